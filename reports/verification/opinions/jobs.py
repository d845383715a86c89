from collections.abc import Callable

from calculations.runs import jobs, storage
from reports.documents.pdf import print_html, render_html
from reports.verification.opinions.models import ReportFile, VerificationReport
from reports.verification.opinions.services import JOB_KIND


@jobs.handles(JOB_KIND)
def _print(attempt: jobs.Attempt) -> Callable[[], object]:
    report = VerificationReport.objects.get(job=attempt.job)
    attempt.report(20, "Laying out the verification report")
    built = print_html(
        render_html("reports/verification/opinions/print/report.html", report.content)
    )
    file = ReportFile(
        report=report, digest=storage.store(built.data), size=len(built.data), notes=[*built.notes]
    )
    return lambda: file.save(force_insert=True)
