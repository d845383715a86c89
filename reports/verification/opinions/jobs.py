from collections.abc import Callable
from dataclasses import replace

from calculations.programmes import programme_named
from calculations.runs import jobs, storage
from reports.documents.pdf import print_html, render_html
from reports.documents.word_files import store_word_file
from reports.seals.services import key_named
from reports.verification.opinions.models import ReportFile, VerificationReport
from reports.verification.opinions.services import JOB_KIND


def report_html(report: VerificationReport) -> str:
    rules = programme_named(report.content["summary"].get("programme"))
    context = {**report.content, "rules": rules}
    return render_html("reports/verification/opinions/print/report.html", context)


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
