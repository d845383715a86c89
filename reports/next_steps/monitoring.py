"""A proponent's way through a monitoring period. The Verification page has the last word."""

from collections.abc import Iterator

from django.db.models import Max, Min
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.inputs.fields import Reach
from projects.access.rules import Access
from projects.appointments.services import current_appointment
from projects.cases.calculating import is_current
from projects.inputs.monitored import monitored_in
from projects.periods.answers import warning_answers_of
from projects.periods.balance import latest_result
from projects.periods.models import Period
from projects.readings.pushed.rollup import filed_feeds
from reports.documents.narrative import passages_of
from reports.next_steps.steps import Step
from reports.verification.findings.models import Finding
from reports.verification.submissions.readiness import candidate_of, yearly
from reports.verification.submissions.states import CLOSED, WITH_DOE


def monitoring_steps(access: Access, period: Period | None) -> Iterator[Step]:
    project, periods = access.project, list(access.periods())
    if periods:
        yield Step(_("Open a monitoring period"), project.get_absolute_url(), is_done=True)
    waiting = Finding.objects.filter(period__project=project, state=Finding.State.OPEN)
    asked = set(waiting.exclude(period__state__in=CLOSED).values_list("period", flat=True))
    for each in (each for each in ([period] if period else periods) if each.pk in asked):
        yield _step(each, _("Answer the findings on %(period)s"), "findings", has_subpages=True)
    period = period or next((each for each in periods if each.is_open), None)
    if period and period.is_open:
        yield from _open_period(period)
    elif period and period.state in WITH_DOE:
        yield _step(period, _("Wait for the DOE's review of %(period)s"), "verification")
    elif period and period.state == Period.State.VERIFIED and period.opinion.certified_tonnes:
        yield _step(period, _("Record the issuance for %(period)s"), "verification")
    elif following := next((each for each in periods if each.is_open), None):
        yield _step(following, _("Go on with %(period)s"), "period")
    elif not periods or periods[-1].end < project.crediting_end:
        title = _("Open the next period") if periods else _("Open a monitoring period")
        yield Step(title, reverse("new_period", args=[project.pk]))


def _step(
    period: Period,
    title: str,
    page: str,
    is_done: bool = False,
    *,
    is_optional: bool = False,
    has_subpages: bool = False,
) -> Step:
    url = reverse(page, args=[period.project_id, period.pk])
    pages = (url,) if has_subpages else ()
    return Step(title % {"period": period}, url, is_done, is_optional, pages)


def _open_period(period: Period) -> Iterator[Step]:
    result = latest_result(period)
    summary = result.run.summary if result and is_current(result) else None
    is_loaded = summary is not None or _has_readings(period)
    yield _step(period, _("Load the readings of %(period)s"), "period_readings", is_loaded)
    if period.has_yearly_check:
        is_checked = not any(yearly.check(candidate_of(period)))
        yield _step(period, _("Make the yearly check"), "yearly_check", is_checked)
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
    span, monitored = period.span, monitored_in(period.project)
    return bool(monitored) and all(
        key in edges
        and (
            found.field.reach is Reach.ALL
            or edges[key][0] <= span.start < span.end <= edges[key][1]
        )
        for key, found in monitored.items()
        if not found.series.purpose
    )
