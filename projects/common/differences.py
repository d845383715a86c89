"""Nested values as flat text, and what differs between two of them."""

from collections.abc import Mapping
from typing import Any

from calculations.inputs.conditions import named_items


def flatten(raw: Any, prefix: str = "") -> dict[str, str]:
    """Return nested values as text, each under its dotted path."""
    if not isinstance(raw, Mapping | list):
        return {prefix: str(raw)} if raw not in (None, "") else {}
    flat: dict[str, str] = {}
    for key, item in named_items(raw):
        flat |= flatten(item, f"{prefix}.{key}" if prefix else key)
    return flat


def differences(before: Any, after: Any) -> tuple[dict[str, str], dict[str, str]]:
    old = flatten(before)
    new = flatten(after)
    return (
        {key: value for key, value in old.items() if new.get(key) != value},
        {key: value for key, value in new.items() if old.get(key) != value},
    )
