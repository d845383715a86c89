"""JSON that every database can store, and that means only one thing."""

import json
import math
from collections.abc import Mapping
from typing import IO, Any

from rest_framework.parsers import BaseParser

from calculations.problems import InputError, KeyPath, Problem

_MOST_BYTES = 10 * 2**20
_MOST_DEPTH = 30
_TOO_DEEP = ("It is nested too deeply.", "Check its brackets.")


class TooLarge(InputError):
    pass


class DocumentParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        data = stream.read(_MOST_BYTES + 1)
        if len(data) > _MOST_BYTES:
            raise TooLarge(Problem("Body", "It is over 10 MB.", "Split it, or upload a file."))
        return load_json(data, "Body")


def load_json(data: bytes | str, place: str) -> Any:
    def without_twins(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        items = dict(pairs)
        if len(items) < len(pairs):
            raise InputError(Problem(place, "A key stands twice.", "Remove one of them."))
        return items

    try:
        document = json.loads(data, object_pairs_hook=without_twins)
    except ValueError as error:
        raise InputError(Problem(place, f"This isn't JSON: {error}.", "Correct it.")) from None
    except RecursionError:
        raise InputError(Problem(place, *_TOO_DEEP)) from None
    _check(document, place, ())
    return document


def _check(item: Any, place: str, path: KeyPath) -> None:
    def refuse(message: str, remedy: str) -> InputError:
        return InputError(Problem(".".join(path) or place, message, remedy, path))

    if len(path) > _MOST_DEPTH:
        raise refuse(*_TOO_DEEP)
    if isinstance(item, dict):
        for key, value in item.items():
            _check(key, place, path)
            _check(value, place, (*path, key))
    elif isinstance(item, list):
        for position, value in enumerate(item):
            _check(value, place, (*path, str(position)))
    elif isinstance(item, float) and not math.isfinite(item):
        raise refuse("It isn't a finite number.", "Give a number, or null for no reading.")
    elif isinstance(item, str) and ("\0" in item or item.encode(errors="ignore").decode() != item):
        raise refuse("The text has a character that isn't printable.", "Remove it.")
