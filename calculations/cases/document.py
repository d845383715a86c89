"""case.yaml, to and from plain data in which every single value is text.

YAML's own typing would turn `010` into 8, `12:30` into 750 and a recipient called `no` into
False, so the declarations decide what each value is.
"""

import hashlib
import json
import re
from typing import Any

import yaml

from calculations.problems import InputError, Problem

CASE_FILE = "case.yaml"
# Aliases can multiply a small file without bound.
_MOST_VALUES = 500_000
_MOST_BYTES = 10 * 2**20
_MOST_DEPTH = 30

Document = dict[str, Any]


def load_document(data: bytes, name: str = CASE_FILE) -> Document:
    if len(data) > _MOST_BYTES:
        raise InputError(
            Problem(name, "The file is over 10 MB.", "Move the readings into CSV or Excel files.")
        )
    try:
        tree = yaml.compose(data, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        place = f"{name}, line {error.problem_mark.line + 1}" if error.problem_mark else name
        remedy = "Indent with spaces, not tabs, and put quotes around text that has : , # or %."
        if re.search(rb"(?m)(:|^ *)\xc2\xa0", data):
            remedy = (
                "The file has non-breaking spaces, which often come with pasted text. "
                "Replace them with ordinary spaces."
            )
        elif data.lstrip().startswith(b"```"):
            remedy = "Remove the lines of ``` before and after the case."
        raise InputError(Problem(place, f"The file isn't YAML: {error.problem}.", remedy)) from None
    except yaml.YAMLError as error:
        line = data.count(b"\n", 0, getattr(error, "position", 0)) + 1
        message = "The file has a character that isn't UTF-8 text."
        raise InputError(
            Problem(f"{name}, line {line}", message, "Save the file as UTF-8.")
        ) from None
    except RecursionError:
        raise InputError(
            Problem(name, "The file is nested too deeply.", "Check the file's brackets.")
        ) from None
    if not isinstance(tree, yaml.MappingNode):
        raise InputError(
            Problem(name, "The file isn't a case.", "Start the file with “format: 1”.")
        )
    document: Document = _Flattener(name).plain(tree, 0)
    return document


class _Flattener:
    def __init__(self, name: str) -> None:
        self.name = name
        self.count = 0

    def plain(self, node: yaml.Node, depth: int) -> Any:
        self.count += 1
        if self.count > _MOST_VALUES or depth > _MOST_DEPTH:
            self._refuse(
                node,
                "The case has too many values or levels once its aliases are expanded.",
                "Remove the aliases (*name).",
            )
        if isinstance(node, yaml.SequenceNode):
            return [self.plain(item, depth + 1) for item in node.value]
        if isinstance(node, yaml.ScalarNode):
            if "\0" in node.value or any("\ud800" <= c <= "\udfff" for c in node.value):
                self._refuse(
                    node, "The text has a character that isn't printable.", "Remove the character."
                )
            return node.value
        items: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for key_node, value_node in node.value:
            key = self.plain(key_node, depth + 1)
            value = self.plain(value_node, depth + 1)
            if not isinstance(key, str):
                self._refuse(key_node, "A key must be plain text.", "Check the brackets.")
            if key in items:
                self._refuse(
                    key_node, f"The key “{key}” appears twice.", "Remove one of the two keys."
                )
            if key == "<<" and isinstance(value, dict):
                merged |= value
            else:
                items[key] = value
        return merged | items

    def _refuse(self, node: yaml.Node, message: str, remedy: str) -> None:
        raise InputError(Problem(f"{self.name}, line {node.start_mark.line + 1}", message, remedy))


class _Dumper(yaml.SafeDumper):
    # With no resolvers, text such as 0.7 or 2012-01-01 is written without quotes.
    yaml_implicit_resolvers: dict[Any, Any] = {}

    def ignore_aliases(self, data: Any) -> bool:
        return True


def dump_document(document: Document) -> bytes:
    text: str = yaml.dump(
        as_text(document),
        Dumper=_Dumper,
        default_flow_style=None,
        sort_keys=False,
        allow_unicode=True,
        width=100,
    )
    return text.encode()


def as_text(raw: Any) -> Any:
    if isinstance(raw, dict):
        return {str(key): as_text(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [as_text(item) for item in raw]
    if isinstance(raw, bool):
        return str(raw).lower()
    return "" if raw is None else str(raw)


def hash_document(document: Document) -> str:
    """SHA-256 of the document as JSON with sorted keys. Its `sha256` key pins the files."""
    text = json.dumps(as_text(document), sort_keys=True, ensure_ascii=False, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()
