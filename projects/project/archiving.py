"""Put a project into the archive, where it is read-only, and take it out again."""

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.runs.models import Job
from projects.access.archiving import archive_transaction
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.services import chain_of, log_action
from projects.common.errors import input_error
from projects.notifications.services import EMAIL_JOB
from projects.periods.models import Period
from projects.project.models import Project

_WITH_DOE = (
    Period.State.SUBMITTED,
    Period.State.RESUBMITTED,
    Period.State.UNDER_REVIEW,
    Period.State.TECHNICAL_REVIEW,
)


def archive(actor: User, project: Project) -> Project:
    with archive_transaction(actor, project) as project:
        if not project.is_archived:
            _require_no_work_under_way(project)
            project.archived_at = timezone.now()
            project.save(update_fields=["archived_at"])
            log_action(actor, project, "Archived project", project)
        return project


def unarchive(actor: User, project: Project) -> Project:
    with archive_transaction(actor, project) as project:
        if project.is_archived:
            project.archived_at = None
            project.save(update_fields=["archived_at"])
            log_action(actor, project, "Took project out of the archive", project)
        return project


def _require_no_work_under_way(project: Project) -> None:
    """Or else an owner could stop a DOE from giving its opinion."""
    periods = Period.with_design.filter(project=project)
    if period := periods.filter(state__in=_WITH_DOE).first():
        message = _("The project can't be archived while this is with its DOE.")
        remedy = _("Wait for the DOE's decision, or withdraw the submission.")
        raise input_error(str(period), message, remedy)
    if period := periods.filter(appointments__state=Appointment.State.OFFERED).first():
        message = _("The project can't be archived while a DOE has an offer to answer.")
        raise input_error(str(period), message, _("Withdraw the offer on the Verification tab."))
    jobs = Job.objects.filter(owner=chain_of(project)).exclude(kind=EMAIL_JOB)
    if jobs.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING)).exists():
        message = _("The project can't be archived while one of its jobs is under way.")
        raise input_error(_("Jobs"), message, _("Wait for the job to end, or cancel it."))
