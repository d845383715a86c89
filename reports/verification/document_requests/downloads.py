from django.http import FileResponse
from django.shortcuts import get_object_or_404

from projects.access.rules import Access
from projects.common.downloads import download_stored
from projects.periods.models import Period
from reports.verification.document_requests.models import RequestedFile
from reports.verification.document_requests.visible import requests_for


def download_requested_file(access: Access, period: Period, file_id: int) -> FileResponse:
    visible = RequestedFile.objects.filter(message__request__in=requests_for(access, period))
    file = get_object_or_404(visible, pk=file_id)
    return download_stored(file.digest, file.file_name)
