"""The job that works out an outlook. It makes no run, so it can never be submitted.

Its id comes from the period's case and the day. So its id says whether it is out of date.
"""

import uuid
from collections.abc import Callable
from dataclasses import asdict
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.shortcuts import get_object_or_404
from django.utils import timezone

from calculations import ENGINE_VERSION
from calculations.cases.document import hash_document
from calculations.runs import jobs
from calculations.runs.models import Job
from calculations.runs.storage import StoredFiles
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import chain_of
from projects.cases.build import case_for
from projects.common.read_cache import cached_while_unchanged
from projects.periods.models import Period
from reports.outlook.days_so_far import calculate_so_far
from reports.outlook.figures import figures_of
from reports.outlook.shapes import Outlook

JOB_KIND = "outlook"


def last_day_so_far(period: Period) -> date:
    """The period's last day that is over, on the plant's clock."""
    today = timezone.localdate(timezone=ZoneInfo(period.project.timezone))
    return min(period.end, today - timedelta(days=1))


def _job_id(period: Period, input_hash: str, last_day: date) -> uuid.UUID:
    name = f"{JOB_KIND}:{period.project_id}:{period.pk}:{input_hash}:{last_day}:{ENGINE_VERSION}"
    return uuid.uuid5(uuid.NAMESPACE_OID, name)


@cached_while_unchanged
def _input_hash(project_id: int, period_id: int) -> str:
    return hash_document(case_for(Period.objects.select_related("project").get(pk=period_id)))


def outlook_job(period: Period, last_day: date) -> Job | None:
    """The job for the period's inputs as they are now, if one was asked for."""
    job_id = _job_id(period, _input_hash(period.project_id, period.pk), last_day)
    return Job.objects.filter(pk=job_id).first()


def request_outlook(actor: User, period: Period) -> Job:
    """Queue the job, unless it is under way or done. A failed one is tried again."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.project.periods, pk=period.pk)
        case = case_for(period)
        last_day = last_day_so_far(period)
        job_id = _job_id(period, hash_document(case), last_day)
        if job := Job.objects.filter(pk=job_id).first():
            jobs.retry(job)
            job.refresh_from_db()
            return job
        payload = {"period": period.pk, "case": case, "last_day": last_day.isoformat()}
        return jobs.enqueue(JOB_KIND, chain_of(access.project), payload, job_id)


def earlier_outlook_job(period: Period) -> Job | None:
    """The last finished job for the period's days, whatever its inputs were."""
    finished = Job.objects.filter(
        kind=JOB_KIND, owner=chain_of(period.project), state=Job.State.DONE
    )
    days = {"start": period.start.isoformat(), "end": period.end.isoformat()}
    latest_first = finished.order_by("-created_at")
    return next((job for job in latest_first if job.payload["days"] == days), None)


def outlook_in(job: Job | None) -> Outlook | None:
    return job.payload["outlook"] if job and job.state == Job.State.DONE else None


@jobs.handles(JOB_KIND)
def _work_out(attempt: jobs.Attempt) -> Callable[[], None]:
    job = attempt.job
    case, period_id = job.payload["case"], job.payload["period"]
    attempt.report(20, "Calculating the days so far")
    last_day = date.fromisoformat(job.payload["last_day"])
    result, problems = calculate_so_far(case, StoredFiles(case["sha256"]), last_day)
    outlook: Outlook = {
        "figures": figures_of(result) if result else None,
        "problems": [asdict(problem) for problem in problems],
    }

    def write() -> None:
        # Without its case, the job keeps no file from being cleared out.
        payload = {"period": period_id, "days": case["monitoring_period"], "outlook": outlook}
        Job.objects.filter(pk=job.pk).update(payload=payload)
        earlier = Job.objects.filter(
            kind=JOB_KIND, owner=job.owner, state=Job.State.DONE, created_at__lt=job.created_at
        )
        replaced = [each.pk for each in earlier if each.payload["period"] == period_id]
        Job.objects.filter(pk__in=replaced).delete()

    return write
