from django.http import FileResponse
from django.shortcuts import get_object_or_404

from projects.access.rules import Access
from projects.common.downloads import download_stored
from projects.periods.models import Period
from reports.documents.word_files import download_word_file
from reports.verification.opinions.jobs import report_html
from reports.verification.opinions.services import reports_for


def download_report(access: Access, period: Period, report_id: int) -> FileResponse:
    report = get_object_or_404(reports_for(access, period), pk=report_id, file__isnull=False)
    return download_stored(report.file.digest, report.file_name, "application/pdf")


def download_report_as_word(access: Access, period: Period, report_id: int) -> FileResponse:
    report = get_object_or_404(reports_for(access, period), pk=report_id, file__isnull=False)
    return download_word_file(
        report.file.word_digest, report.file.digest, report.file_name, lambda: report_html(report)
    )
