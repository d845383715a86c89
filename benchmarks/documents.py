"""All documents of one period, against WeasyPrint alone on the report's HTML."""

from collections.abc import Iterator
from pathlib import Path

from weasyprint import HTML

from benchmarks import measuring
from benchmarks.plant import Plant
from benchmarks.portal import new_user, time_calculation, wait_for_jobs
from benchmarks.servers import worker
from projects.accounts.models import User
from projects.cases.importing import import_case
from reports.documents.jobs import document_inputs_of
from reports.documents.models import Edition
from reports.documents.monitoring_report.report import report_html
from reports.documents.services import request_draft
from reports.workbook import build_workbook


def _time_documents(owner: User, plant: Plant, folder: Path) -> tuple[float, Edition]:
    project = import_case(owner, plant.case(folder))
    time_calculation(owner, project, plant.reductions(folder))

    def build() -> Edition:
        edition = request_draft(owner, project.periods.get())
        wait_for_jobs([edition.job], pause=0.05)
        return edition

    seconds, edition = measuring.timed(build)
    kinds = set(edition.documents.values_list("kind", flat=True))
    measuring.require(kinds == {"report", "workbook", "package"}, "A document is missing.")
    return seconds, edition


def _time_weasyprint(edition: Edition) -> float:
    html = report_html(document_inputs_of(edition))
    seconds, _ = measuring.timed(
        lambda: HTML(string=html).write_pdf(pdf_variant="pdf/a-3b", presentational_hints=True)
    )
    return seconds


def run(folder: Path, scale: float) -> Iterator[measuring.ResultRow]:
    owner = new_user()
    plant = Plant(measuring.scaled(365, scale))
    with worker():
        _, warm_up = _time_documents(owner, Plant(1, seed=1), folder)
        seconds, edition = _time_documents(owner, plant, folder)
    _time_weasyprint(warm_up)
    alone = _time_weasyprint(edition)
    measured = f"{measuring.duration(seconds)}; WeasyPrint {measuring.duration(alone)}"
    yield measuring.at_most("All documents of one period", measured, seconds / alone, 1.5)
    workbook, _ = measuring.timed(build_workbook, edition.calculation.run.result)
    yield measuring.ResultRow(
        f"Of that, the workbook of {plant.reading_count:,} readings",
        measuring.duration(workbook),
        f"{workbook / alone:.2f}× the time",
    )
