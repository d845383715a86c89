"""A proponent's steps in a period. Only the Verification page decides if it can be submitted."""

from collections.abc import Iterator

from django.db.models import Max, Min
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.inputs.fields import Reach
from projects.appointments.services import current_appointment
from projects.cases.calculating import is_current
from projects.inputs.monitored import monitored_in
from projects.periods.answers import warning_answers_of
from projects.periods.balance import latest_result
from projects.periods.models import Period
from projects.project.models import Project
from projects.readings.pushed.rollup import filed_feeds
from reports.documents.narrative import passages_of
from reports.next_steps.steps import GuideStep
from reports.verification.findings.models import Finding
from reports.verification.submissions.readiness import candidate_of, yearly
from reports.verification.submissions.states import CLOSED, WITH_DOE


def monitoring_steps(project: Project, period_id: int | None) -> Iterator[GuideStep]:
    periods = list(project.periods.all())
    period = next((candidate for candidate in periods if candidate.pk == period_id), None)
    if periods:
        yield GuideStep(_("Open a monitoring period"), project.get_absolute_url(), is_done=True)
    open_findings = Finding.objects.filter(period__project=project, state=Finding.State.OPEN)
    periods_with_findings = set(
        open_findings.exclude(period__state__in=CLOSED).values_list("period", flat=True)
    )
    for candidate in (
        candidate
        for candidate in ([period] if period else periods)
        if candidate.pk in periods_with_findings
    ):
        yield _step(
            candidate, _("Answer the findings on %(period)s"), "findings", has_subpages=True
        )
    period = period or next((candidate for candidate in periods if candidate.is_open), None)
    if period and period.is_open:
        yield from _open_period_steps(period)
    elif period and period.state in WITH_DOE:
        yield _step(period, _("Wait for the DOE's review of %(period)s"), "verification")
    elif period and period.state == Period.State.VERIFIED and period.opinion.certified_tonnes:
        yield _step(period, _("Record the issuance for %(period)s"), "verification")
    elif following := next((candidate for candidate in periods if candidate.is_open), None):
        yield _step(following, _("Go on with %(period)s"), "period")
    elif not periods or periods[-1].end < project.crediting_end:
        title = _("Open the next period") if periods else _("Open a monitoring period")
        yield GuideStep(title, reverse("new_period", args=[project.pk]))


def _step(
    period: Period,
    title: str,
    page: str,
    is_done: bool = False,
    *,
    is_optional: bool = False,
    has_subpages: bool = False,
) -> GuideStep:
    url = reverse(page, args=[period.project_id, period.pk])
    pages = (url,) if has_subpages else ()
    return GuideStep(
        title % {"period": period}, url, is_done=is_done, is_optional=is_optional, pages=pages
    )


def _open_period_steps(period: Period) -> Iterator[GuideStep]:
    result = latest_result(period)
    summary = result.run.summary if result and is_current(result) else None
    is_loaded = summary is not None or _has_readings(period)
    yield _step(period, _("Load the readings of %(period)s"), "period_readings", is_loaded)
    if period.has_yearly_check:
        has_no_fault = not any(yearly.check(candidate_of(period)))
        is_optional = has_no_fault and yearly.is_left_out(period)
        is_checked = has_no_fault and not is_optional
        title = _("Make the yearly check")
        yield _step(period, title, "yearly_check", is_checked, is_optional=is_optional)
    yield _step(period, _("Calculate %(period)s"), "period", summary is not None)
    if result and summary and summary["warnings"]:
        answers = warning_answers_of(period, result)
        is_answered = bool(answers) and all(
            remark.key in answers for remark in result.run.remarks if remark.level != "note"
        )
        yield _step(period, _("Answer the warnings"), "period", is_answered)
    is_written = any(passage.period_id == period.pk for passage in passages_of(period).values())
    yield _step(period, _("Write the report's text"), "report_text", is_written, is_optional=True)
    is_appointed = current_appointment(period) is not None
    yield _step(period, _("Appoint a DOE"), "verification", is_appointed)
    yield _step(period, _("Submit %(period)s"), "verification")


def _has_readings(period: Period) -> bool:
    """Whether each series reaches both ends of the period. Gaps show in the calculation."""
    feeds = filed_feeds(period.project_id).order_by().values_list("series")
    edges = {key: (start, end) for key, start, end in feeds.annotate(Min("start"), Max("end"))}
    span = period.span
    monitored = monitored_in(period.project)
    for series_id, monitored_series in monitored.items():
        if monitored_series.series.purpose:
            continue
        if series_id not in edges:
            return False
        start, end = edges[series_id]
        covers_period = start <= span.start < span.end <= end
        if monitored_series.field.reach is not Reach.ALL and not covers_period:
            return False
    return bool(monitored)
