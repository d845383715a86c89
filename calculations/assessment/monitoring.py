"""The monitoring plan: each monitored input with its frequency, unit, meters and QA/QC."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from calculations.assessment.parameters import Parameter, parameters
from calculations.design.draft_inputs import DraftInputs, as_mapping
from calculations.design.results import DesignTable, SectionAssessment
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.conditions import named_items
from calculations.inputs.values import Values
from calculations.metering.terms import subscripted
from calculations.methodologies.base import Methodology

KEY = "monitoring"
INPUTS_TABLE = "Monitored inputs"
GENERAL_CHECKS = "The QA/QC for all readings applies."
_TERM_ROLES = {
    "add": "added",
    "subtract": "subtracted",
    "lowest": "the lowest counts",
    "highest": "the highest counts",
}
_GENERAL = (
    f.Text(
        "responsibilities",
        "Who measures, checks and reports",
        help="Name the role that does each task, from reading the meters to approving the report.",
    ),
    f.Text(
        "quality",
        "QA/QC for all readings",
        help="Describe the cross-checks, and what is done about gaps in the readings.",
    ),
    f.Text(
        "archiving",
        "How data are kept",
        help="Data must be kept until two years after crediting ends.",
    ),
)
_PROCEDURES = f.Group(
    "procedures",
    "QA/QC for single inputs",
    (),
    required=False,
    help="Needed only for inputs that have their own checks.",
)


def _monitored(methodology: Methodology, inputs: DraftInputs) -> list[Parameter]:
    """The monitored inputs, including those that must be monitored but have one value for now."""
    return [
        parameter
        for parameter in parameters(methodology, inputs)
        if isinstance(parameter.field, f.Number)
        and (parameter.is_monitored or (parameter.field.frequency and not parameter.is_historical))
    ]


def _rows(
    parameter: Parameter,
    procedures: Mapping[str, Any],
    meters: Mapping[str, Any],
    is_term: bool = False,
) -> Iterator[list[str]]:
    """The input's row, and then one for each of its terms."""
    yield _row(parameter, procedures, meters, is_term)
    assert isinstance(parameter.field, f.Number)
    for number, (key, term) in enumerate(_terms(parameter.value), 1):
        column = as_mapping(next(iter(term.get("parts") or []), term))
        title = term.get("name") or column.get("column") or column.get("closing") or number
        field = replace(parameter.field, symbol=subscripted(parameter.field.symbol, str(number)))
        label = f"{parameter.label}: {title} ({_TERM_ROLES[key]})"
        as_input = replace(parameter, field=field, value=term, label=label)
        yield from _rows(as_input, {}, meters, is_term=True)


def _terms(raw: Any) -> list[tuple[str, Mapping[str, Any]]]:
    """Each term with the key of its list. A draft's lists may hold anything."""
    return [
        (key, as_mapping(term))
        for key in _TERM_ROLES
        for _, term in named_items(as_mapping(raw).get(key))
    ]


def _row(
    parameter: Parameter, procedures: Mapping[str, Any], meters: Mapping[str, Any], is_term: bool
) -> list[str]:
    """A series' `unit` and `meter` or `meters` are read from the keys beside its `series`."""
    field = parameter.field
    raw = as_mapping(parameter.value)
    assert isinstance(field, f.Number)
    names = [str(name) for name in raw.get("meters") or filter(None, [raw.get("meter")])]
    part = as_mapping(next(iter(raw.get("parts") or []), raw))
    notes = [_calibration(name, as_mapping(meters.get(name))) for name in names]
    if factor := raw.get("times"):
        factor = as_mapping(factor).get("value", factor)
        notes.append(f"Calculated, not measured: the readings are multiplied by {factor}.")
    if raw.get("check_meter"):
        notes.append("Compared with a check meter.")
    if raw.get("invoices"):
        notes.append("Compared with invoices.")
    if not (parameter.is_monitored or is_term):
        notes.append("One stated value applies until it is changed.")
    notes.append(str(procedures.get(parameter.key) or ""))
    source = str(raw.get("source") or ("IPCC default" if "ipcc" in raw else ""))
    if _terms(raw):
        source = "Made from the rows below"
    return [
        parameter.label,
        field.symbol,
        str(part.get("unit") or " or ".join(unit or "fraction" for unit in field.kind.units)),
        field.frequency or ("Yearly" if parameter.holds("by_year") else "With each reading"),
        ", ".join(names) or source,
        " ".join(filter(None, notes)) or GENERAL_CHECKS,
    ]


def _calibration(name: str, meter: Mapping[str, Any]) -> str:
    error = meter.get("max_error")
    interval = meter.get("calibration_interval")
    error = as_mapping(error).get("value", error)
    if not (error and interval):
        return ""
    return f"{name} is accurate to {error}, and is calibrated every {interval}."


def planned_monitoring(
    methodology: Methodology, inputs_raw: Any, design_raw: Any, meters: Mapping[str, Any]
) -> Iterator[tuple[Parameter, list[list[str]]]]:
    """Each monitored input, with its rows of the table "Monitored inputs"."""
    procedures = as_mapping(as_mapping(as_mapping(design_raw).get(KEY)).get(_PROCEDURES.key))
    for parameter in _monitored(methodology, DraftInputs.of(methodology.inputs, inputs_raw)):
        yield parameter, list(_rows(parameter, procedures, meters))


def monitoring_part(methodology: Methodology, inputs: DraftInputs) -> Part:
    monitored = _monitored(methodology, inputs)

    def judge(values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        general = [[field.label, values.text(field.key)] for field in _GENERAL]
        outcome.tables.append(DesignTable("Organisation", ["Subject", "Plan"], general))
        procedures = values.group("procedures").items if values.has("procedures") else {}
        rows = [row for each in monitored for row in _rows(each, procedures, context.meters)]
        headings = ["Input", "Symbol", "Unit", "Frequency", "Meter or source", "QA/QC"]
        outcome.tables.append(DesignTable(INPUTS_TABLE, headings, rows))

    hint = "Describe how this input is checked, if that differs from the QA/QC for all readings."
    own = tuple(
        f.Text(parameter.key, parameter.label, required=False, help=hint) for parameter in monitored
    )
    group = [replace(_PROCEDURES, fields=own)] if own else []
    help_text = "Frequencies come from the methodology, and calibration from the meters' records."
    declared = section("monitoring", KEY, "Monitoring plan", help_text, *_GENERAL, *group)
    return Part(declared, judge, judges_unfinished=True)
