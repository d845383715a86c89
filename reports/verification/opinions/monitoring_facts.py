"""What a version's run says of its monitoring, which the verification report states again."""

from calculations.cases.case import read_declared
from calculations.problems import Problems
from calculations.runs.models import Run
from reports.documents.filters import unit
from reports.documents.monitoring_report.monthly import monthly_columns
from reports.documents.monitoring_report.parameters import parameters_of
from reports.documents.monitoring_report.remarks import finding_of
from reports.verification.opinions.shapes import MonitoringFacts
from reports.verification.review.items import key_of


def monitoring_facts(run: Run) -> MonitoringFacts:
    result = run.result
    return {
        "late_calibrations": [
            {
                "meter": late.meter,
                "days": str(late.span),
                "percent": late.percent,
                "tonnes": late.effect,
            }
            for late in result.late_calibrations
        ],
        "calculated_series": [
            finding_of(remark) for remark in result.remarks if remark.code == "calculated_series"
        ],
    }


def monitored_values(run: Run) -> dict[str, str]:
    """Each series' value for the period as the monitoring report has it, by its checklist key."""
    _methodology, frame, inputs = read_declared(run.case, Problems())
    _fixed, monitored = parameters_of(run.result, frame, inputs)
    values: dict[str, list[str]] = {}
    for column in monthly_columns(run.result, monitored):
        parameter = column.parameter
        # A calculated series shares its path with the readings that it is made from.
        is_source = not parameter.is_made and any(
            other.is_made and other.path == parameter.path for other in monitored
        )
        if not is_source:
            summary = "in total" if column.is_amount else "on average"
            value = f"{column.cells[-1]} {unit(column.unit)} {summary}"
            values.setdefault(key_of(parameter.path), []).append(value)
    return {key: "; ".join(texts) for key, texts in values.items()}
