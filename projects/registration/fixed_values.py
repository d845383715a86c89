"""What registration fixes, as text that can be kept and compared."""

from collections.abc import Mapping
from typing import Any, TypedDict

from calculations.assessment.parameters import Parameter, fixed_inputs
from calculations.cases.document import hash_document
from calculations.inputs import fields as f
from calculations.inputs.conditions import state_of
from calculations.problems import KeyPath
from projects.grid_factors.models import GridFactor
from projects.input_forms.controls import split_unit
from projects.inputs.monitored import monitored_in
from projects.inputs.stored import stored_inputs
from projects.project.models import Project
from projects.readings.models import Series
from projects.readings.pushed.rollup import current_feeds

_JOINT = "\x1f"
_NOTES = ("basis", "source", "reason")
ESTIMATE = "estimate"


class Value(TypedDict):
    label: str
    text: str


class Row(TypedDict):
    key: str
    label: str
    old: str
    new: str


Fixed = dict[str, Value]


def path_of(key: str) -> KeyPath:
    """The path within the inputs. Empty for what is kept elsewhere."""
    first, *rest = key.split(_JOINT)
    return tuple(rest) if first == "inputs" else ()


def fixed_values(project: Project) -> Fixed:
    days = f"{project.crediting_start:%d/%m/%Y} to {project.crediting_end:%d/%m/%Y}"
    found: Fixed = {"crediting": {"label": "Crediting period", "text": days}}
    if estimate := project.frame.get(ESTIMATE):
        found[ESTIMATE] = {"label": "Ex ante estimate", "text": _text(estimate)}
    for each in fixed_inputs(project.methodology, stored_inputs(project)):
        is_option = isinstance(each.field, f.Choice | f.Flag)
        text = state_of(each.field, each.value) or "" if is_option else _text(each.value)
        found[_JOINT.join(each.path)] = {"label": each.label, "text": text}
        if behind := _data_behind(project, each):
            label, text = f"{each.label}, its data", f"SHA-256 {hash_document(behind)[:16]}…"
            found[_JOINT.join(("data", *each.path))] = {"label": label, "text": text}
    return found


def _text(raw: Any) -> str:
    """The same for a value from a case file, and for what its form writes back."""
    if isinstance(raw, list):
        return ", ".join(map(_text, raw))
    if not isinstance(raw, Mapping):
        return " ".join(split_unit(str(raw))).removesuffix(" fraction").strip()
    parts = []
    for key in sorted(raw, key=lambda key: (key in _NOTES, key)):
        value = raw[key]
        text = " ".join(value.split()) if key in _NOTES else _text(value)
        text = text.casefold() if key == "ipcc" else text
        parts.append(text if key in ("value", "by_year") else f"{key}: {text}")
    return "; ".join(parts)


def _data_behind(project: Project, each: Parameter) -> dict[str, Any]:
    """Historical readings and grid factors are edited elsewhere, so their content counts too."""
    if each.holds("grid_factor"):
        factors = GridFactor.objects.filter(organisation=project.organisation_id)
        factor = factors.filter(name=each.value["grid_factor"]).first()
        return {"inputs": factor.inputs, "files": factor.files} if factor else {}
    if not each.holds("series"):
        return {}
    series = Series.objects.get(pk=each.value["series"])
    feeds = current_feeds(project.pk).filter(series=series)
    return {
        "feeds": [[d.upload.digest, d.upload.options, d.column, d.unit] for d in feeds],
        "options": series.options,
        "adjustments": [a.inputs for a in series.adjustments.filter(withdrawal_reason="")],
    }


def baselines_of(project: Project) -> dict[str, bool]:
    """For each series of historical readings, by its name, whether any are loaded."""
    found = [m for m in monitored_in(project).values() if m.field.reach is f.Reach.ALL]
    feeds = current_feeds(project.pk).values_list("series", flat=True) if found else ()
    return {each.name: each.series.pk in feeds for each in found if not each.series.purpose}


def differing(old: Fixed, new: Fixed) -> list[Row]:
    rows: list[Row] = []
    for key, value in (old | new).items():
        before, after = (side[key]["text"] if key in side else "" for side in (old, new))
        if before != after:
            rows.append({"key": key, "label": value["label"], "old": before, "new": after})
    return rows
