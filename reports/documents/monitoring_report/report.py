"""Gather what the monitoring report's templates show, and print it."""

import re
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from typing import Any

from calculations.cases.case import read_declared
from calculations.equations import Node, Span, walk
from calculations.inputs.values import Values
from calculations.inputs.wording import reworded
from calculations.problems import Problems
from calculations.results.result import FIGURES, Result
from calculations.results.whole_tonnes import claim_by_year
from reports.documents.content import BuiltDocument, Material
from reports.documents.drawings.charts import monthly_chart, monthly_rows
from reports.documents.monitoring_report import headline
from reports.documents.monitoring_report.calendar_years import year_rows
from reports.documents.monitoring_report.cards import cards_of
from reports.documents.monitoring_report.deviations import deviations_context
from reports.documents.monitoring_report.diagram import diagram_of, sites_of
from reports.documents.monitoring_report.exhibits import exhibits_by_figure
from reports.documents.monitoring_report.meters import meters_of
from reports.documents.monitoring_report.monthly import (
    monthly_columns,
    monthly_tables,
)
from reports.documents.monitoring_report.outline import outline_context
from reports.documents.monitoring_report.parameters import Parameter, parameters_of
from reports.documents.monitoring_report.remarks import (
    ABNORMAL_OPERATION,
    Typography,
    check_results,
    with_symbols,
)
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
    terms = methodology.wording.terms(inputs)
    details = content.get("details", {})
    printed = {parameter.path for parameter in (*fixed, *monitored)}
    outline = outline_context(material)
    places = _places(outline["sections"], fixed, monitored)
    context = {
        **outline,
        **_remarks(material, terms),
        **_texts_applied(result),
        **_results(result, Steps(result, methodology.wording, places)),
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
        "crediting": _crediting(material, crediting),
        "sites": sites_of(inputs),
        "panels": diagram_of(methodology, inputs, monitored),
        "years": year_rows(result, frame, Span.of_days(*crediting_days, result.span.zone)),
        "meters": list(meters.values()),
        "fixed": cards_of(material, fixed, meters, columns),
        "monitored": cards_of(material, monitored, meters, columns),
        "monthly_tables": monthly_tables(result, columns),
        "statements": statements_of(methodology.inputs, frame, inputs, printed, terms).items(),
        "files": material.case["sha256"].items(),
        "workbook_refusal": workbook_refusal,
    }
    return render_html("reports/documents/monitoring_report/report.html", context)


def _remarks(material: Material, terms: Mapping[str, str]) -> dict[str, Any]:
    result, answers = material.result, material.content.get("answers", {})
    typeset = Typography(result)
    of_estimate = (remark for remark in result.remarks if remark.path[:1] == ("estimate",))
    return deviations_context(result, typeset) | {
        "remarks": check_results(result, answers, typeset),
        "abnormal_operation": [r.text for r in result.remarks if r.code == ABNORMAL_OPERATION],
        "blockers": sum(remark.level == "blocker" for remark in result.remarks),
        "increase_answers": [answers[r.key] for r in of_estimate if answers.get(r.key)],
        "rulings": [
            {"title": typeset(ruling.title), "text": with_symbols(reworded(ruling.text, terms))}
            for ruling in result.rulings
        ],
    }


def _crediting(material: Material, dates: Values) -> dict[str, Any]:
    period, content = material.result.span, material.content
    first_day, last_day = dates.get("start", date), dates.get("end", date)
    # A bare case, or a project that joined the portal part-way, doesn't know its earlier periods.
    uncovered_from = first_day if content.get("period_number") == 1 else period.first_day
    if previous_end := content.get("previous_end"):
        uncovered_from = date.fromisoformat(previous_end) + timedelta(days=1)
    unreported = Span.of_days(uncovered_from, period.first_day - timedelta(days=1), period.zone)
    return {
        "first_day": first_day,
        "last_day": last_day,
        "years": round(((last_day - first_day).days + 1) / 365.25, 1),
        "unreported": None if unreported.is_empty else unreported,
    }


def _texts_applied(result: Result) -> dict[str, Any]:
    labels = [node.label for node in result.nodes if node.label]
    tools = {tool for label in labels for tool in re.findall(r"TOOL[0-9]+", label.equation)}
    has_methane = any(label.symbol.startswith("GWP") for label in labels)
    has_gauge = any(node.unit.text.endswith("(g)") for node in result.nodes)
    return {"tools": sorted(tools), "has_methane": has_methane, "has_gauge_pressure": has_gauge}


def _places(
    sections: dict[str, Any], fixed: list[Parameter], monitored: list[Parameter]
) -> dict[Node, str]:
    """Where the report prints each input."""
    return {
        leaf: sections[key]["number"] + (f", point {parameter.point}" if parameter.point else "")
        for key, parameters in (("fixed", fixed), ("monitored", monitored))
        for parameter in parameters
        for leaf in parameter.leaves
    }


def _results(result: Result, steps: Steps) -> dict[str, Any]:
    derivations = steps.by_figure()
    exhibits = exhibits_by_figure(result, nodes_by_figure(result))
    claimed = claim_by_year(result)
    return {
        "names": FIGURES,
        "claim": headline.claim_line(result),
        "totals": headline.total_lines(result),
        "claimed": claimed,
        "vintages": list(zip(result.vintages, claimed.values(), strict=True)),
        "negative_balance": result.balance_deducted,
        "eras": [
            (name, sum(tonnes for year, tonnes in claimed.items() if int(year) in years))
            for name, years in _ERAS.items()
        ],
        "figures": {
            symbol: {
                "symbol": symbol,
                "name": FIGURES[symbol],
                "total": result.totals[symbol].value,
                "derivation": derivations[symbol],
                "exhibits": exhibits[symbol],
            }
            for symbol in FIGURES
        },
        "chart": monthly_chart(result),
        "months": monthly_rows(result),
        "estimate": _estimate(result, steps),
    }


def _estimate(result: Result, steps: Steps) -> dict[str, Any] | None:
    if result.estimate is None:
        return None
    estimated, achieved = result.estimate.value, result.totals["ER"].value
    sources = (leaf.detail.get("source") for leaf in result.estimate.inputs())
    return {
        "value": estimated,
        "difference": achieved - estimated,
        "percent": 100 * (achieved - estimated) / estimated if estimated > 0 else None,
        "source": "; ".join(dict.fromkeys(filter(None, sources))).rstrip("."),
        "derivation": steps.of_estimate(result.estimate),
        "joined_years": _joined_years(result.estimate),
    }


def _joined_years(estimate: Node) -> list[Span]:
    """The crediting period's first and last part years, if the estimate takes them as one year."""
    for node in walk([estimate]):
        if node.op == "add" and all(arg.op == "days_in" for arg in node.args):
            return [Span(**arg.detail) for arg in node.args]
    return []
