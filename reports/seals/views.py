"""Whoever is handed a package or a report may have no account, so these pages need none."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse
from django.views.decorators.http import require_safe

from projects.common.downloads import download
from reports.seals.models import Seal


@login_not_required
@require_safe
def seal(request: HttpRequest) -> HttpResponseBase:
    seals = list(Seal.objects.defer("private_key"))
    return TemplateResponse(request, "reports/seals/seal.html", {"seals": seals})


@login_not_required
@require_safe
def certificate(request: HttpRequest, seal_number: int) -> HttpResponseBase:
    text = get_object_or_404(Seal, number=seal_number).certificate
    return download(text.encode(), f"seal-{seal_number}.crt", "application/x-x509-ca-cert")
