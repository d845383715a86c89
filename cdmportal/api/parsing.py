"""JSON that every database can store, and that means only one thing."""

import json
import math
from collections.abc import Mapping
from typing import IO, Any

from rest_framework.parsers import BaseParser

from calculations.problems import InputError, KeyPath, Problem

_MAX_BYTES = 10 * 2**20
_MAX_DEPTH = 30
_TOO_DEEP = "The JSON is nested too deeply."
_TOO_DEEP_REMEDY = "Check the brackets in the JSON."


class BodyTooLarge(InputError):
    pass


class StrictJsonParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        data = stream.read(_MAX_BYTES + 1)
        if len(data) > _MAX_BYTES:
            raise BodyTooLarge(
                Problem(
                    "Body",
                    "The request's body is larger than 10 MB.",
                    "Split the data into several requests, or upload a file.",
                )
            )
        return load_json(data, "Body")


def load_json(data: bytes | str, place: str) -> Any:
    def refuse_duplicate_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        items = dict(pairs)
        if len(items) < len(pairs):
            raise InputError(
                Problem(
                    place, "A JSON object has the same key twice.", "Remove one of the two keys."
                )
            )
        return items

    try:
        document = json.loads(data, object_pairs_hook=refuse_duplicate_keys)
    except ValueError as error:
        raise InputError(
            Problem(place, f"The text isn't JSON: {error}.", "Correct the JSON.")
        ) from None
    except RecursionError:
        raise InputError(Problem(place, _TOO_DEEP, _TOO_DEEP_REMEDY)) from None
    _check_storable(document, place, ())
    return document


def _check_storable(item: Any, place: str, path: KeyPath) -> None:
    def error_here(message: str, remedy: str) -> InputError:
        return InputError(Problem(".".join(path) or place, message, remedy, path))

    if len(path) > _MAX_DEPTH:
        raise error_here(_TOO_DEEP, _TOO_DEEP_REMEDY)
    if isinstance(item, dict):
        for key, value in item.items():
            _check_storable(key, place, path)
            _check_storable(value, place, (*path, key))
    elif isinstance(item, list):
        for position, value in enumerate(item):
            _check_storable(value, place, (*path, str(position)))
    elif isinstance(item, float) and not math.isfinite(item):
        raise error_here(
            "The value isn't a finite number.", "Send a number, or null if there is no reading."
        )
    elif isinstance(item, str) and ("\0" in item or item.encode(errors="ignore").decode() != item):
        raise error_here("The text has a character that isn't printable.", "Remove the character.")
