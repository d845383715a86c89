"""All three documents of one run, for a worker and for the command line alike."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from calculations.problems import InputError
from calculations.results.result import Result
from reports.documents.content import BuiltDocument, Material
from reports.documents.monitoring_report.report import build_report
from reports.documents.package.build import build_package
from reports.workbook import build_workbook
from reports.workbook.layout import Layout

T = TypeVar("T")
Progress = Callable[[int, str], object]


def build_documents(
    material: Material, progress: Progress = lambda *_: None
) -> dict[str, BuiltDocument]:
    """Return the documents by kind. If there can be no workbook, the other two say why."""
    progress(10, "Writing the workbook")
    workbook, refusal = _unless_refused(build_workbook, material.result)
    progress(45, "Laying out the monitoring report")
    report = build_report(material, refusal)
    progress(85, "Packing the verification package")
    package = build_package(material, report.data, workbook, refusal)
    refusals = (refusal,) if refusal else ()
    documents = {"report": replace(report, notes=(*report.notes, *refusals))}
    if workbook is not None:
        documents["workbook"] = BuiltDocument(workbook)
    documents["package"] = BuiltDocument(package, refusals)
    return documents


def build_report_alone(material: Material) -> BuiltDocument:
    """Laying the workbook out shows whether there can be one, in far less time than writing it."""
    _, refusal = _unless_refused(Layout, material.result)
    return build_report(material, refusal)


def _unless_refused(make: Callable[[Result], T], result: Result) -> tuple[T | None, str]:
    try:
        return make(result), ""
    except InputError as error:
        return None, f"There is no workbook for this run. {error}"
