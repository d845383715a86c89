"""The console's tables."""

from typing import Any

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from calculations.runs.models import Job
from projects.access.invitations import usable_invitations
from projects.accounts.models import User
from projects.common.listing import Column, Listing
from projects.organisations.models import CLIENT_KINDS, Organisation

# A job's payload, step and failure quote project data, so they are never read.
_JOB_FIELDS = ("id", "kind", "state", "is_cancelled", "percent", "created_at", "worker_name")
ENDED_JOBS_SHOWN = 500


def _name(job: dict[str, Any]) -> str:
    return str(job["kind"]).replace("_", " ").capitalize()


def _state_name(job: dict[str, Any]) -> str:
    return str(_("Cancelled") if job["is_cancelled"] else Job.State(job["state"]).label)


_JOBS = (
    Column("kind", _("Job"), lambda job: job["name"]),
    Column("id", _("Job number"), lambda job: job["id"], has_heading=False),
    Column("organisation", _("Organisation"), lambda job: job["organisation"]),
    Column("state", _("State"), lambda job: job["state_name"]),
    Column("queued", _("Queued"), lambda job: job["created_at"]),
    Column("worker", _("Worker"), lambda job: job["worker_name"]),
)
_ORGANISATIONS = (
    Column("name", _("Organisation"), lambda organisation: organisation.name),
    Column(
        "kind", _("Kind"), lambda organisation: organisation.get_kind_display(), has_heading=False
    ),
    Column("accounts", _("Accounts"), lambda organisation: organisation.accounts, is_number=True),
    Column("administrator", _("Administrator"), lambda organisation: organisation.administrator),
)


def _job_rows(jobs: QuerySet[Job], most: int | None = None) -> list[dict[str, Any]]:
    names = Organisation.objects.filter(pk=OuterRef("organisation_id")).values("name")
    rows: Any = jobs.values(*_JOB_FIELDS, organisation=Subquery(names))[:most]
    return [row | {"name": _name(row), "state_name": _state_name(row)} for row in rows]


def job_listings(request: HttpRequest) -> dict[str, Listing]:
    is_active = Q(state__in=(Job.State.QUEUED, Job.State.RUNNING))
    active = _job_rows(Job.objects.filter(is_active).order_by("-state", "created_at"))
    ended = _job_rows(Job.objects.exclude(is_active).order_by("-created_at"), ENDED_JOBS_SHOWN)
    return {
        "active": Listing(request, "active-jobs", active, _JOBS, key="active"),
        "ended": Listing(request, "ended-jobs", ended, _JOBS, key="ended"),
    }


def organisation_listing(request: HttpRequest) -> Listing:
    administrators = User.objects.filter(
        organisation=OuterRef("pk"), standing=User.Standing.ADMINISTRATOR, is_active=True
    )
    invited = usable_invitations().filter(organisation=OuterRef("pk"), project=None)
    organisations = Organisation.objects.filter(kind__in=CLIENT_KINDS).annotate(
        accounts=Count("users"),
        administrator=Subquery(administrators.order_by("pk").values("email")[:1]),
        invited=Subquery(invited.values("email")[:1]),
    )
    return Listing(request, "organisations", list(organisations.order_by("name")), _ORGANISATIONS)
