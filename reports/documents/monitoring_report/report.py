"""Gather what the monitoring report's templates show, and print it."""

from datetime import UTC, date, datetime
from typing import Any

from calculations.cases.case import read_declared
from calculations.equations import Span
from calculations.inputs.adjustments import KINDS
from calculations.problems import Problems
from calculations.results.result import FIGURES, Result
from calculations.results.whole_tonnes import claim_by_year
from reports.documents.content import BuiltDocument, Material
from reports.documents.drawings.charts import monthly_chart, monthly_rows
from reports.documents.monitoring_report import headline
from reports.documents.monitoring_report.calendar_years import year_rows
from reports.documents.monitoring_report.diagram import sites_of
from reports.documents.monitoring_report.exhibits import exhibits_by_figure
from reports.documents.monitoring_report.meters import Meter, meters_of
from reports.documents.monitoring_report.monthly import (
    MonthlyColumn,
    monthly_columns,
    monthly_tables,
)
from reports.documents.monitoring_report.outline import outline_context
from reports.documents.monitoring_report.parameters import Parameter, parameters_of
from reports.documents.monitoring_report.registers import register_tables
from reports.documents.monitoring_report.statements import statements_of
from reports.documents.monitoring_report.steps import Steps, nodes_by_figure
from reports.documents.pdf import print_html, render_html

_ERAS = {
    "Before 2013": range(2013),
    "2013 to 2020": range(2013, 2021),
    "From 2021": range(2021, 9999),
}


def build_report(material: Material, workbook_refusal: str = "") -> BuiltDocument:
    return print_html(report_html(material, workbook_refusal))


def report_html(material: Material, workbook_refusal: str = "") -> str:
    result, content = material.result, material.content
    methodology, frame, inputs = read_declared(material.case, Problems())
    fixed, monitored = parameters_of(result, frame, inputs)
    meters = meters_of(material.case, [*monitored, *fixed], result.span)
    columns = monthly_columns(result, monitored)
    crediting = frame.group("crediting_period")
    crediting_days = (crediting.get("start", date), crediting.get("end", date))
    details = content.get("details", {})
    printed = {parameter.path for parameter in (*fixed, *monitored)}
    context = {
        **outline_context(material),
        **_remarks(material),
        **_results(result),
        "result": result,
        "title": result.title or "Untitled project",
        "content": content,
        "details": details,
        "participants": details.get("participants", "").strip() or details.get("organisation", ""),
        "version": material.version_name,
        "is_draft": content.get("version") is None,
        "date": content.get("date") or datetime.now(UTC).date().isoformat(),
        "hashes": headline.hash_lines(result, content),
        "methodology": methodology,
        "crediting": crediting_days,
        "years": year_rows(result, frame, Span.of_days(*crediting_days, result.span.zone)),
        "sites": sites_of(inputs, monitored),
        "has_recipients": bool(inputs.entries("recipients")),
        "meters": list(meters.values()),
        "fixed": [_card(material, parameter, meters, columns) for parameter in fixed],
        "monitored": [_card(material, parameter, meters, columns) for parameter in monitored],
        "monthly_tables": monthly_tables(result, columns),
        "statements": statements_of(methodology.inputs, frame, inputs, printed).items(),
        "files": material.case["sha256"].items(),
        "workbook_refusal": workbook_refusal,
    }
    return render_html("reports/documents/monitoring_report/report.html", context)


def _card(
    material: Material, parameter: Parameter, meters: dict[str, Meter], columns: list[MonthlyColumn]
) -> dict[str, Any]:
    path, subject = parameter.path, "input:" + ".".join(parameter.path[1:])
    evidence = material.content.get("evidence", ())
    return {
        "parameter": parameter,
        "registers": register_tables(material.result, parameter),
        "meters": [meters[name] for name in parameter.meters],
        "columns": [column for column in columns if column.parameter is parameter],
        "evidence": [file["file_name"] for file in evidence if file["subject"] == subject],
        "deviations": sum(change.path == path for change in material.result.adjustments),
        "warnings": sum(
            remark.level != "note" and remark.path[: len(path)] == path
            for remark in material.result.remarks
        ),
    }


def _remarks(material: Material) -> dict[str, Any]:
    result, answers = material.result, material.content.get("answers", {})
    rows = [
        (remark, answers.get(remark.key, ""))
        for level in ("blocker", "warning", "note")
        for remark in result.remarks
        if remark.level == level
    ]
    # An adjustment's remark says what was done, and is printed with the adjustment.
    done = {remark.path: remark.text for remark in result.remarks if remark.code == "deviation"}
    return {
        "deviations": [
            {
                "change": change,
                "kind": KINDS[change.kind].partition(":")[0],
                "text": done.get((*change.path, "adjustments", str(change.position))),
            }
            for change in result.adjustments
        ],
        "calculated": [remark for remark, _ in rows if remark.code == "calculated_series"],
        "late_calibrations": [remark for remark, _ in rows if remark.code == "late_calibration"],
        "remarks": [(r, a) for r, a in rows if (r.code, r.level) != ("deviation", "note")],
        "blockers": sum(remark.level == "blocker" for remark, _ in rows),
        "increase_answers": [a for r, a in rows if a and r.path[:1] == ("estimate",)],
    }


def _results(result: Result) -> dict[str, Any]:
    nodes, steps = nodes_by_figure(result), Steps(result)
    exhibits = exhibits_by_figure(result, nodes)
    claimed = claim_by_year(result)
    return {
        "names": FIGURES,
        "claim": headline.claim_line(result),
        "totals": headline.total_lines(result),
        "claimed": claimed,
        "eras": [
            (name, sum(tonnes for year, tonnes in claimed.items() if int(year) in years))
            for name, years in _ERAS.items()
        ],
        "figures": {
            symbol: {
                "symbol": symbol,
                "name": FIGURES[symbol],
                "total": result.totals[symbol].value,
                "steps": steps.of(nodes[symbol]),
                "exhibits": exhibits[symbol],
            }
            for symbol in FIGURES
        },
        "chart": monthly_chart(result),
        "months": monthly_rows(result),
        "estimate": _estimate(result),
    }


def _estimate(result: Result) -> dict[str, Any] | None:
    if result.estimate is None:
        return None
    estimated, achieved = result.estimate.value, result.totals["ER"].value
    sources = (leaf.detail.get("source") for leaf in result.estimate.inputs())
    return {
        "value": estimated,
        "difference": achieved - estimated,
        "percent": 100 * (achieved - estimated) / estimated if estimated > 0 else None,
        "source": "; ".join(dict.fromkeys(filter(None, sources))),
        "steps": Steps(result).of([result.estimate]),
    }
