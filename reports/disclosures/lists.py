"""A calculation's whole list of disclosures, largest first."""

import time
from collections.abc import Iterable

from django.db import connection

from calculations.runs import jobs
from calculations.runs.models import Job
from projects.english import in_english
from projects.periods.balance import latest_result
from projects.periods.models import Calculation, Period
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.jobs import request_survey
from reports.disclosures.kinds import (
    before_registration,
    claimed_before,
    deleted_project,
    design_rejected,
    earlier_project,
    give_back,
    no_meter,
    outside_total,
    overlap,
    rejected_period,
    unregistered,
    unverified_before_renewal,
)
from reports.disclosures.models import Survey
from reports.disclosures.shapes import Disclosure
from reports.disclosures.surveying import basis_of, survey

# These open no file and calculate nothing, so they are found anew each time.
_QUICK_KINDS = (
    overlap,
    earlier_project,
    deleted_project,
    claimed_before,
    rejected_period,
    unverified_before_renewal,
    unregistered,
    before_registration,
    design_rejected,
    outside_total,
    give_back,
    no_meter,
)
_LONGEST_WAIT_SECONDS = 25
_POLL_SECONDS = 0.1


def largest_first(disclosures: Iterable[Disclosure]) -> list[Disclosure]:
    """By size, whichever way they move the claim. Those with no figure come last."""
    return sorted(disclosures, key=lambda each: (each["tonnes"] is None, -abs(each["tonnes"] or 0)))


def known_disclosures(calculation: Calculation) -> list[Disclosure]:
    """For a page, which shows the progress of `request_survey` beside them."""
    stored = Survey.objects.filter(calculation=calculation).first()
    return _with_quick(Inquiry(calculation, calculation.run), stored.disclosures if stored else [])


def complete_disclosures(calculation: Calculation) -> list[Disclosure]:
    """For a calculation that is current. Call `wait_for_worker` before.

    If the survey is still out of date, what it lacks is listed without tonnes.
    """
    inquiry = Inquiry(calculation, calculation.run)
    stored = Survey.objects.filter(calculation=calculation).first()
    surveyed = stored.disclosures if stored else []
    if stored is None or stored.basis != basis_of(inquiry):
        known = {(each["code"], each["subject"]) for each in surveyed}
        now = survey(inquiry, calculation.run.result, may_calculate=False)
        surveyed += [each for each in now if (each["code"], each["subject"]) not in known]
    return _with_quick(inquiry, surveyed)


@in_english()
def _with_quick(inquiry: Inquiry, surveyed: list[Disclosure]) -> list[Disclosure]:
    quick = (disclosure for kind in _QUICK_KINDS for disclosure in kind.find(inquiry))
    return largest_first([*quick, *surveyed])


def wait_for_worker(period: Period) -> None:
    """Let a worker finish an open period's calculation and survey, if that takes only seconds."""
    if period.is_design or not period.is_open:
        return
    deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
    if latest := period.calculations.select_related("job").first():
        _wait_for(latest.job, deadline)
    if (calculation := latest_result(period)) and (job := request_survey(calculation)):
        _wait_for(job, deadline)


def _wait_for(job: Job, deadline: float) -> None:
    # No worker sees a job whose transaction hasn't ended.
    if connection.in_atomic_block:
        return
    while job.is_active and time.monotonic() < deadline and jobs.has_live_worker():
        time.sleep(_POLL_SECONDS)
        job.refresh_from_db(fields=["state"])
