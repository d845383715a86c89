"""Recording a registration, after validation here or in place of it."""

from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.problems import InputError, Problem
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.common.errors import Conflict, input_error, require_reason
from projects.design.document import design_period
from projects.inputs.stored import needed_inputs, problems_in
from projects.periods.models import Period
from projects.project.models import Project
from projects.registration.changes import registration_of
from projects.registration.fixed_values import baselines_of, changed_values, fixed_values
from projects.registration.models import Registration
from projects.registration.wording import shown_changes
from reports.verification.submissions.models import Submission


def validated_version(project: Project) -> Submission | None:
    design = design_period(project)
    return design.opinion.submission if design and design.state == Period.State.VERIFIED else None


def registration_problems(project: Project) -> list[Problem]:
    design = design_period(project)
    if version := validated_version(project):
        rows = changed_values(version.edition.content["design"]["fixed"], fixed_values(project))
        remedy = _(
            "Restore the validated value and register the project. "
            "Then change the value, with a date and a reason."
        )
        message = _("This value has changed since it was validated as “%(value)s”.")
        return [
            Problem(row["label"], message % {"value": row["old"] or _("not given")}, remedy)
            for row in shown_changes(project, rows)
        ]
    if design and not design.is_open:
        message = _("The design's state is “%(state)s”.") % {"state": design.get_state_display()}
        return [Problem(_("Design"), message, _("Only a validated design can be registered."))]
    if problems_in(project, needed_inputs(project)):
        message = _("The parameters are unfinished, and registration locks them.")
        return [
            Problem(
                _("Parameters"), message, _("Enter the missing inputs that the Overview tab lists.")
            )
        ]
    message = _("This baseline series has no readings, and registration locks its readings.")
    empty = (name for name, is_loaded in baselines_of(project).items() if not is_loaded)
    return [
        Problem(name, message, _("Load the readings on the Readings tab first.")) for name in empty
    ]


def register(
    actor: User,
    project: Project,
    reference_number: str,
    registered_on: date,
    pdd_version: str,
    *,
    version: int | None = None,
    reason: str = "",
) -> Registration:
    """Record the registration. If one is already recorded, correct it, which needs a reason."""
    with project_transaction(actor, project.pk, Right.MANAGE) as access:
        project = access.project
        details = {"reference_number": reference_number.strip(), "pdd_version": pdd_version.strip()}
        names = {"reference_number": _("Reference number"), "pdd_version": _("PDD version")}
        for key, name in names.items():
            if not details[key]:
                raise input_error(
                    name,
                    _("This value is missing."),
                    _("Enter the value from the registration."),
                    key,
                )
        # Allow one day, because the user's time zone may be ahead of the server's.
        if (registered_on - timezone.localdate()).days > 1:
            remedy = _("Record the registration once it has happened.")
            raise input_error(
                _("Date of registration"), _("The date is in the future."), remedy, "registered_on"
            )
        registration = registration_of(project)
        if registration:
            require_reason(reason)
        elif problems := registration_problems(project):
            raise InputError(*problems)
        else:
            validated = validated_version(project)
            registration = Registration(
                project=project,
                fixed=fixed_values(project),
                validated_version=validated.version if validated else None,
            )
        action = "Corrected registration" if registration.pk else "Recorded registration"
        day = {"registered_on": registered_on}
        if registration.pk:
            _check_and_raise_version(registration, {**details, **day}, version)
        apply_edit(actor, project, registration, day, version=None, action=action, reason=reason)
        apply_edit(actor, project, project, details, version=None, action=action, reason=reason)
        return registration


def _check_and_raise_version(
    registration: Registration, submitted: dict[str, object], version: int | None
) -> None:
    """The project holds two of the three values, but the registration's version covers all."""
    project = registration.project
    stored = {
        "reference_number": project.reference_number,
        "pdd_version": project.pdd_version,
        "registered_on": registration.registered_on,
    }
    if stored == submitted:
        return
    if version not in (None, registration.version):
        raise Conflict(registration.version, stored, submitted)
    registration.version += 1
    registration.save(update_fields=["version"])
