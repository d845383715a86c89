"""What registration fixes, as text that can be kept and compared."""

from collections.abc import Mapping
from typing import Any, TypedDict

from calculations.assessment.parameters import Parameter, fixed_inputs, parameters
from calculations.cases.document import hash_document
from calculations.design.draft_inputs import DraftInputs
from calculations.inputs import fields as f
from calculations.inputs.conditions import state_of
from calculations.problems import KeyPath
from projects.grid_factors.models import GridFactor
from projects.input_forms.controls import split_unit
from projects.inputs.factors import factor_in
from projects.inputs.monitored import SeriesTree, monitored_in
from projects.inputs.stored import stored_inputs
from projects.project.models import Project
from projects.readings.models import Series
from projects.readings.pushed.rollup import current_feeds

_KEY_SEPARATOR = "\x1f"
_NOTES = ("basis", "source", "reason")
ESTIMATE = "estimate"


class FixedValue(TypedDict):
    label: str
    text: str


class ChangedValue(TypedDict):
    key: str
    label: str
    old: str
    new: str


FixedValues = dict[str, FixedValue]


def path_of(key: str) -> KeyPath:
    """Return the key's path within the inputs, which is empty for a value stored elsewhere."""
    first, *rest = key.split(_KEY_SEPARATOR)
    return tuple(rest) if first == "inputs" else ()


def fixed_values(project: Project) -> FixedValues:
    days = f"{project.crediting_start:%d/%m/%Y} to {project.crediting_end:%d/%m/%Y}"
    values: FixedValues = {"crediting": {"label": "Crediting period", "text": days}}
    if estimate := project.frame.get(ESTIMATE):
        parts = (
            f"{part['start']} to {part['end']}: {_text(part['reductions'])}"
            for part in project.frame.get("estimate_parts", ())
        )
        text = "; ".join([_text(estimate), *parts])
        values[ESTIMATE] = {"label": "Ex ante estimate", "text": text}
    if project.cap_year:
        values["cap_year"] = {"label": "Year that a cap covers", "text": project.cap_year}
    stored = stored_inputs(project)
    for parameter in fixed_inputs(project.methodology, stored):
        is_option = isinstance(parameter.field, f.Choice | f.Flag)
        text = (
            state_of(parameter.field, parameter.value) or ""
            if is_option
            else _text(parameter.value)
        )
        values[_KEY_SEPARATOR.join(parameter.path)] = {"label": parameter.label, "text": text}
        if data := _data_behind(project, parameter):
            # The label is stored with the registration, so it is never translated.
            values[_KEY_SEPARATOR.join(("data", *parameter.path))] = {
                "label": f"{parameter.label}, its data",
                "text": f"SHA-256 {hash_document(data)[:16]}…",
            }
    return values | _factors(project, stored)


def _text(raw: Any) -> str:
    """Return one text for a value, whether it comes from a case file or from its form."""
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


def _data_behind(project: Project, parameter: Parameter) -> dict[str, Any]:
    """Historical readings and grid factors are edited elsewhere, so their content counts too."""
    if parameter.holds("grid_factor"):
        factors = GridFactor.objects.filter(organisation=project.organisation_id)
        factor = factors.filter(name=parameter.value["grid_factor"]).first()
        return {"inputs": factor.inputs, "files": factor.files} if factor else {}
    if not parameter.holds("series"):
        return {}
    tree = SeriesTree(project.series.all())
    return _readings_of(tree, tree.by_id[int(parameter.value["series"])])


def _readings_of(tree: SeriesTree, series: Series) -> dict[str, Any]:
    """Unused keys are left out, so that the hashes which registrations hold stay valid."""
    feeds = current_feeds(series.project_id).filter(series=series)
    readings: dict[str, Any] = {
        "feeds": [
            [feed.upload.digest, feed.upload.options, feed.title, feed.unit] for feed in feeds
        ],
        "options": series.options,
        "adjustments": [
            adjustment.inputs for adjustment in series.adjustments.filter(withdrawal_reason="")
        ],
    }
    for keys, part in tree.parts(series):
        readings[" ".join(keys)] = _readings_of(tree, part)
    return readings


def _factors(project: Project, stored: dict[str, Any]) -> FixedValues:
    """A stated factor is fixed, although the readings that it multiplies are monitored."""
    values: FixedValues = {}
    for parameter in parameters(
        project.methodology, DraftInputs.of(project.methodology.inputs, stored)
    ):
        if parameter.is_metered and (factor := factor_in(parameter.value)):
            text = f"readings × {_text(factor)}"
            values[_KEY_SEPARATOR.join(parameter.path)] = {"label": parameter.label, "text": text}
    for key, monitored in monitored_in(project, with_wholes=True).items():
        if monitored.whole and monitored.factor:
            values[f"factor{_KEY_SEPARATOR}{key}"] = {
                "label": monitored.name,
                "text": f"readings × {_text(monitored.factor)}",
            }
    return values


def baselines_of(project: Project) -> dict[str, bool]:
    """For each series of historical readings, by its name, whether any are loaded."""
    historical = [
        monitored
        for monitored in monitored_in(project).values()
        if monitored.field.reach is f.Reach.ALL
    ]
    feeds = current_feeds(project.pk).values_list("series", flat=True) if historical else ()
    return {
        monitored.name: monitored.series.pk in feeds
        for monitored in historical
        if not monitored.is_cross_check
    }


def changed_values(old: FixedValues, new: FixedValues) -> list[ChangedValue]:
    rows: list[ChangedValue] = []
    for key, value in (old | new).items():
        before, after = (side[key]["text"] if key in side else "" for side in (old, new))
        if before != after:
            rows.append({"key": key, "label": value["label"], "old": before, "new": after})
    return rows
