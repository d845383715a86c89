from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calculations.programmes import programme_named
from calculations.runs import jobs, storage
from reports.documents.monitoring_report.remarks import with_symbols
from reports.documents.pdf import print_html, render_html
from reports.documents.word_files import store_word_file
from reports.seals.services import key_named
from reports.verification.opinions.models import ReportFile, VerificationReport
from reports.verification.opinions.services import JOB_KIND


def report_html(report: VerificationReport) -> str:
    rules = programme_named(report.content["summary"].get("programme"))
    checklist = [_typeset(section) for section in report.content["checklist"]]
    context = {**report.content, "rules": rules, "checklist": checklist}
    return render_html("reports/verification/opinions/print/report.html", context)


def _typeset(section: dict[str, Any]) -> dict[str, Any]:
    """Only the interpretations hold none of the user's words, so only they get subscripts."""
    if section["key"] != "rulings":
        return section
    lines = [line | {"detail": with_symbols(line["detail"])} for line in section["lines"]]
    return section | {"lines": lines}


@jobs.handles(JOB_KIND)
def _print(attempt: jobs.Attempt) -> Callable[[], object]:
    report = VerificationReport.objects.get(job=attempt.job)
    attempt.report(20, "Laying out the verification report")
    built = print_html(report_html(report))
    word_digest = store_word_file(built)
    if report.opinion_id:
        # Imported here, so that the web server starts without loading pyHanko.
        from reports.seals.pdf import seal_pdf

        built = replace(built, data=seal_pdf(built.data, key_named(report.content.get("seal"))))
    file = ReportFile(
        report=report,
        digest=storage.store(built.data),
        size=len(built.data),
        word_digest=word_digest,
        notes=[*built.notes],
    )
    return lambda: file.save(force_insert=True)
