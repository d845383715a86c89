"""A version's disclosures, and the list that each user is shown."""

from dataclasses import dataclass

from django.utils import timezone

from calculations.runs.models import Job
from projects.access.rules import Access, lock_project, projects_for
from projects.common.read_cache import cached_while_unchanged
from projects.english import in_english
from projects.periods.balance import latest_result
from projects.periods.models import Calculation, Period
from projects.project.models import Project
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.jobs import request_survey
from reports.disclosures.kinds import overlap
from reports.disclosures.lists import known_disclosures, largest_first
from reports.disclosures.models import LateDisclosure
from reports.disclosures.shapes import Disclosure
from reports.verification.submissions import states
from reports.verification.submissions.models import Submission
from reports.verification.submissions.visible import WITH_RECORDS, submissions_for


@dataclass(frozen=True)
class ShownDisclosures:
    disclosures: list[Disclosure]
    calculation: Calculation
    # None while the proponent is still at work on the result.
    version: Submission | None = None
    # The job that is bringing the list up to date.
    job: Job | None = None


def disclosures_of(submission: Submission) -> list[Disclosure]:
    """Those frozen into the version, and any overlap that arose while the DOE had it."""
    edition = submission.edition
    # A design has none, nor has a version that was submitted under release 0.1.0.
    if "disclosures" not in edition.content:
        return []
    period = submission.period
    if period.state in states.WITH_DOE and period.submissions.first() == submission:
        _record_late_overlap(submission)
    return largest_first(_recorded(submission))


def _recorded(submission: Submission) -> list[Disclosure]:
    late = LateDisclosure.objects.filter(edition=submission.edition_id)
    return [*submission.edition.content["disclosures"], *(each.disclosure for each in late)]


@in_english()
def _record_late_overlap(submission: Submission) -> None:
    """It is stored, so that the other project can't take it back by changing its own data."""
    calculation = submission.calculation
    for found in overlap.find(Inquiry(calculation, calculation.run)):
        if _is_known(found, submission):
            return
        with lock_project(submission.period.project_id):
            if not _is_known(found, submission):
                found["subject"] = f"late {len(_recorded(submission))}"
                found["title"] += " (found after submission)"
                found["text"] += f"\nThis was found on {timezone.now():%d/%m/%Y}."
                LateDisclosure.objects.create(edition=submission.edition, disclosure=found)


def _is_known(found: Disclosure, submission: Submission) -> bool:
    return any(
        set(found["grounds"]) <= set(each["grounds"])
        and (found["tonnes"] or 0) <= (each["tonnes"] or 0)
        for each in _recorded(submission)
        if each["code"] == overlap.CODE
    )


def shown_to(
    access: Access, period: Period, calculation: Calculation | None = None
) -> ShownDisclosures | None:
    """The period's list or, with `calculation`, that of one of its results."""
    if period.is_design:
        return None
    is_at_work = access.is_proponent and period.is_open
    if is_at_work and (latest := _if_latest(calculation) if calculation else latest_result(period)):
        job, disclosures = _of_open_period(period.project_id, latest.pk)
        return ShownDisclosures(disclosures, latest, job=job)
    versions = submissions_for(access).filter(period=period)
    version = (versions.filter(calculation=calculation) if calculation else versions).first()
    return shown_in(version) if version else None


def _if_latest(calculation: Calculation) -> Calculation | None:
    later = Calculation.objects.filter(period=calculation.period_id, pk__gt=calculation.pk)
    return None if later.filter(job__state=Job.State.DONE).exists() else calculation


def shown_in(version: Submission) -> ShownDisclosures | None:
    if "disclosures" not in version.edition.content:
        return None
    disclosures = _of_version(version.period.project_id, version.pk)
    return ShownDisclosures(disclosures, version.calculation, version)


@cached_while_unchanged
def _of_open_period(project_id: int, calculation_id: int) -> tuple[Job | None, list[Disclosure]]:
    calculations = Calculation.objects.select_related("job__run", "period__project")
    calculation = calculations.get(pk=calculation_id)
    return request_survey(calculation), known_disclosures(calculation)


@cached_while_unchanged
def _of_version(project_id: int, submission_id: int) -> list[Disclosure]:
    return disclosures_of(Submission.objects.select_related(*WITH_RECORDS).get(pk=submission_id))


def overlapping_projects(access: Access, shown: ShownDisclosures) -> list[Project]:
    """Only those that this user may see anyway."""
    if not any(each["code"] == overlap.CODE for each in shown.disclosures):
        return []
    shared = overlap.shared_with_others(Inquiry(shown.calculation, shown.calculation.run))
    return list(projects_for(access.user).filter(pk__in=list(shared)))
