from django.http import FileResponse
from django.shortcuts import get_object_or_404

from projects.access.rules import Access
from projects.common.downloads import download_stored
from projects.periods.models import Period
from reports.verification.findings.models import Attachment
from reports.verification.findings.visible import messages_for


def download_attachment(access: Access, period: Period, attachment_id: int) -> FileResponse:
    file = get_object_or_404(Attachment, pk=attachment_id, message__in=messages_for(access, period))
    return download_stored(file.digest, file.file_name)
