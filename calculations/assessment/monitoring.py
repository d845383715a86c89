"""The monitoring plan: each monitored input with its frequency, unit, meters and QA/QC."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculations.assessment.parameters import Parameter, parameters
from calculations.design.given import Given, mapping
from calculations.design.outcome import Outcome, Table
from calculations.design.rules import Context, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.base import Methodology

KEY = "monitoring"
_GENERAL = (
    f.Text(
        "responsibilities",
        "Who measures, checks and reports",
        help="By role, from reading the meters to approving the report.",
    ),
    f.Text("quality", "QA/QC for all readings", help="Cross-checks, and what is done about gaps."),
    f.Text("archiving", "How data are kept", help="Until two years after crediting ends."),
)
_PROCEDURES = f.Group(
    "procedures",
    "QA/QC for single inputs",
    (),
    required=False,
    help="Only where an input has checks of its own.",
)


def _monitored(methodology: Methodology, inputs: Given) -> list[Parameter]:
    """With those that the methodology wants monitored, though one value is stated for now."""
    return [
        each
        for each in parameters(methodology, inputs)
        if isinstance(each.field, f.Number)
        and (each.is_monitored or (each.field.frequency and not each.is_historical))
    ]


def _row(each: Parameter, procedures: Mapping[str, Any], meters: Mapping[str, Any]) -> list[str]:
    """A series' `unit` and `meter` or `meters` are read if they stand beside its `series`."""
    field, raw = each.field, mapping(each.value)
    assert isinstance(field, f.Number)
    names = [str(name) for name in raw.get("meters") or filter(None, [raw.get("meter")])]
    part = mapping(next(iter(raw.get("parts") or []), raw))
    notes = [_calibration(name, mapping(meters.get(name))) for name in names]
    notes += ["Compared with a check meter."] if raw.get("check_meter") else []
    notes += ["Compared with invoices."] if raw.get("invoices") else []
    notes += [] if each.is_monitored else ["One stated value stands until it is changed."]
    notes.append(str(procedures.get(each.key) or ""))
    source = str(raw.get("source") or ("IPCC default" if "ipcc" in raw else ""))
    return [
        each.label,
        field.symbol,
        str(part.get("unit") or " or ".join(u or "fraction" for u in field.kind.units)),
        field.frequency or ("Yearly" if each.holds("by_year") else "With each reading"),
        ", ".join(names) or source,
        " ".join(filter(None, notes)) or "As for all readings.",
    ]


def _calibration(name: str, meter: Mapping[str, Any]) -> str:
    error, interval = meter.get("max_error"), meter.get("calibration_interval")
    error = mapping(error).get("value", error)
    if not (error and interval):
        return ""
    return f"{name} is accurate to {error}, and is calibrated every {interval}."


def monitoring_part(methodology: Methodology, inputs: Given) -> Part:
    monitored = _monitored(methodology, inputs)

    def judge(values: Values, context: Context, outcome: Outcome) -> None:
        general = [[field.label, values.text(field.key)] for field in _GENERAL]
        outcome.tables.append(Table("Organisation", ["Subject", "Plan"], general))
        procedures = values.group("procedures").items if values.has("procedures") else {}
        rows = [_row(each, procedures, context.meters) for each in monitored]
        headings = ["Input", "Symbol", "Unit", "Frequency", "Meter or source", "QA/QC"]
        outcome.tables.append(Table("Monitored inputs", headings, rows))

    hint = "How it is checked, if not as for all readings."
    own = tuple(f.Text(each.key, each.label, required=False, help=hint) for each in monitored)
    group = [replace(_PROCEDURES, fields=own)] if own else []
    help_text = "Frequencies come from the methodology, and calibration from the meters' records."
    declared = section("monitoring", KEY, "Monitoring plan", help_text, *_GENERAL, *group)
    return Part(declared, judge, judges_unfinished=True)
