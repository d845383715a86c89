"""An input's value in words that never change, for a checklist item's key and fingerprint.

A conclusion counts only while its item keeps both. So they can't be made from the labels that the
pages show, which a release may reword.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from calculations.analysis.stated import Wording
from calculations.inputs import fields as f
from calculations.inputs.conditions import state_of


@cache
def _labels() -> dict[str, Mapping[str, str]]:
    return yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))


@dataclass(frozen=True, kw_only=True)
class FixedWording(Wording):
    """An option or input that release 0.1.0 didn't have is written as its key."""

    # A methodology's key, or "adjustment", "meter" or "grid_factor".
    subject: str

    def of(self, field: f.Field, raw: Any) -> str:
        labels = _labels().get(self.subject, {})
        if isinstance(field, f.Choice):
            option = state_of(field, raw) or ""
            return labels.get(f"{field.key}={option}", option) if option in field.options else ""
        if isinstance(field, f.Group):
            children = tuple(
                replace(child, label=labels.get(f"{field.key}.{child.key}", child.key))
                for child in field.fields
            )
            field = replace(field, fields=children)
        return super().of(field, raw)
