"""Checking inputs against their declarations."""

from typing import Any

from calculations.cases.document import as_text
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, prune
from calculations.inputs.parse import parse
from calculations.problems import KeyPath, Problems


def validated_inputs(
    group: f.Group, raw: Any, path: KeyPath, *, drop_unneeded: bool = False
) -> Any:
    """Check a group that stands alone and must be complete, such as a meter, and return it."""
    raw = prune(Scope(group, raw)) if drop_unneeded else as_text(raw)
    problems = Problems()
    parse(group, raw, path, problems)
    problems.raise_if_any()
    return raw
