"""The pages that ask for an analysis and show its outcome."""

import json
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from calculations.analysis.materiality import materiality
from calculations.runs import storage
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS
from projects.common.downloads import csv_download
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.listing import page_or_export
from projects.periods.models import Period
from reports.verification.review import analyses
from reports.verification.review.analyses import Kind, analyses_of
from reports.verification.review.forms import SampleForm, SourceValuesForm, TrialForm
from reports.verification.review.listings import ranking_listing, sample_listing
from reports.verification.review.source_checks import record_source_values
from reports.verification.review.summary import errors_in_words
from reports.verification.review.views.context import desk_context
from reports.verification.submissions.models import Submission
from reports.verification.submissions.visible import submissions_for

_MOST_LISTED = 30


def _desk(access: Access, period_id: int, kind: Kind) -> tuple[Period, dict[str, Any]]:
    """With the team's analyses of this kind, and the last of those of its latest version."""
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    appointment = access.require_seat(period).appointment
    submission = submissions_for(access).filter(appointment=appointment).first()
    context = desk_context(access, period, submission)
    asked = analyses_of(appointment, kind)
    if submission:
        run = submission.calculation.run
        context["threshold"] = materiality(run.summary["ER"], run.result.span, run.result.rules)
        context["analysis"] = asked.filter(submission=submission).first()
    return period, context | {"asked": asked}


def _reload_page(request: HttpRequest) -> HttpResponse:
    """A page may ask for its own analysis as it loads, through htmx."""
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Refresh": "true"})
    return redirect(request.get_full_path())


@project_view(Right.VIEW_RESULTS)
def ranking(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period, context = _desk(access, period_id, Kind.RANKING)
    if request.method == "POST":
        with show_errors_as_messages(request):
            analyses.request_ranking(access.user, period)
        return _reload_page(request)
    if outcome := getattr(context.get("analysis"), "outcome", None):
        context["rows"] = ranking_listing(request, outcome.content)
    return page_or_export(request, "reports/verification/review/ranking.html", context)


@project_view(Right.VIEW_RESULTS)
def recalculation(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period, context = _desk(access, period_id, Kind.RECALCULATION)
    if request.method == "POST":
        with show_errors_as_messages(request):
            analyses.request_recalculation(access.user, period)
        return _reload_page(request)
    return TemplateResponse(request, "reports/verification/review/recalculation.html", context)


@project_view(Right.VIEW_RESULTS)
def trial(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period, context = _desk(access, period_id, Kind.TRIAL)
    if submission := context["submission"]:
        chosen = request.GET.get("input", "")
        form = TrialForm(request.POST or None, submission.calculation.run.case, chosen)
        if form.is_valid():
            with show_errors_on(form):
                analysis = analyses.request_trial(access.user, period, form.variations)
                return redirect(f"{request.path}?shown={analysis.pk}#trial-{analysis.pk}")
        listed = list(context["asked"][:_MOST_LISTED])
        # A repeated trial is the earlier one, which may lie further back.
        shown = context["asked"].filter(pk=_number(request, "shown") or 0).first()
        context |= {
            "form": form,
            "trial_count": context["asked"].count(),
            "trials": listed if shown in (None, *listed) else [shown, *listed],
        }
    return TemplateResponse(request, "reports/verification/review/try_value.html", context)


@project_view(Right.VIEW_RESULTS)
def sample(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period, context = _desk(access, period_id, Kind.SAMPLE)
    form = SampleForm(request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            analysis = analyses.request_sample(access.user, period, **form.cleaned_data)
            return redirect(analysis.sample_url)
    context |= {"form": form, **_errors_context(context["submission"])}
    return TemplateResponse(request, "reports/verification/review/sample.html", context)


def _errors_context(submission: Submission | None) -> dict[str, Any]:
    """The sum of the errors in this version, over all of the team's samples."""
    if submission is None:
        return {}
    analysis = analyses.sample_errors_of(submission.appointment).get(submission)
    outcome = getattr(analysis, "outcome", None)
    return {"error_analysis": analysis, "verdict": outcome and errors_in_words(outcome.content)}


@project_view(Right.VIEW_RESULTS)
def drawn(
    request: HttpRequest, access: Access, period_id: int, analysis_id: int
) -> HttpResponseBase:
    period, context = _desk(access, period_id, Kind.SAMPLE)
    if request.method == "POST":
        access.require_seat(period, *VERIFIERS)
    context["analysis"] = analysis = get_object_or_404(context["asked"], pk=analysis_id)
    if hasattr(analysis, "outcome"):
        rows = sample_listing(request, analysis)
        lines = [row["line"] for row in rows.page]
        if request.method == "POST":
            # A filter or an order may put other rows on the page than those that were sent.
            sent = (
                row["line"] for row in rows.rows if f"shown-{row['line'].position}" in request.POST
            )
            lines = list({line.position: line for line in (*lines, *sent)}.values())
        form = SourceValuesForm(request.POST or None, lines)
        if form.is_valid():
            values = form.changed_values()
            with show_errors_on(form):
                record_source_values(access.user, period, analysis.pk, values)
                messages.success(request, _("The values at source are saved."))
                return redirect(request.get_full_path())
            if hasattr(form, "conflict"):
                form.catch_up()
        shown = [row | form.controls(row["line"]) for row in rows.page]
        context |= {"rows": rows, "shown_rows": shown, "form": form}
        context |= _errors_context(analysis.submission)
    context["desk_tab"] = "desk_sample"
    return page_or_export(request, "reports/verification/review/sample_readings.html", context)


def _number(request: HttpRequest, key: str) -> int | None:
    text = request.GET.get(key, "")
    if text and not (text.isascii() and text.isdigit() and len(text) < 10):
        raise Http404
    return int(text) if text else None


def _versions_to_compare(
    request: HttpRequest, versions: list[Submission]
) -> tuple[Submission, Submission] | None:
    """The versions that are asked for or else, of those that this user sees, the last two."""
    by_number = {submission.version: submission for submission in versions}
    first = _number(request, "from")
    second = _number(request, "to")
    if {first, second} - {None, *by_number}:
        raise Http404
    second = second or max(by_number, default=0)
    first = first or max((number for number in by_number if number < second), default=second)
    return None if first == second else (by_number[first], by_number[second])


@project_view(Right.VIEW_RESULTS)
def comparison(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    versions = list(submissions_for(access).filter(period=period))
    context = desk_context(access, period, None) | {"versions": versions}
    if pair := _versions_to_compare(request, versions):
        old, new = pair
        if request.method == "POST":
            analyses.request_comparison(access.user, period, old.version, new.version)
            return _reload_page(request)
        context |= {
            "old": old,
            "new": new,
            "pair": pair,
            "analysis": analyses.comparison_of(old, new),
        }
    return TemplateResponse(request, "reports/verification/review/comparison.html", context)


@project_view(Right.VIEW_RESULTS)
def comparison_csv(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    pair = _versions_to_compare(request, list(submissions_for(access).filter(period=period)))
    outcome = getattr(pair and analyses.comparison_of(*pair), "outcome", None)
    if pair is None or outcome is None:
        raise Http404
    old, new = pair
    name = f"changes-period-{period.number}-version-{old.version}-to-{new.version}.csv"
    return csv_download(json.loads(storage.load(outcome.content["table_digest"])), name)
