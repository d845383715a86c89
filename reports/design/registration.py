"""Recording a registration, after validation here or in place of it."""

from datetime import date

from django.utils import timezone

from calculations.problems import InputError, Problem
from projects.access import Right, writing
from projects.design.changes import registration_of
from projects.design.document import design_period
from projects.design.fixed import differing, fixed_values
from projects.design.models import Registration
from projects.edits import apply_edit, refusal, require_reason
from projects.people.models import User
from projects.periods.models import Period
from projects.plant.inputs import needed_inputs, problems_in
from projects.portfolio.models import Project
from reports.submissions.models import Submission


def validated_version(project: Project) -> Submission | None:
    design = design_period(project)
    return design.opinion.submission if design and design.state == Period.State.VERIFIED else None


def obstacles(project: Project) -> list[Problem]:
    design = design_period(project)
    if version := validated_version(project):
        rows = differing(version.edition.content["design"]["fixed"], fixed_values(project))
        remedy = "Put that back, register, and then change it with a date and a reason."
        return [
            Problem(row["label"], f"It was validated as “{row['old'] or 'not given'}”.", remedy)
            for row in rows
        ]
    if design and not design.is_open:
        message = f"Its state is “{design.get_state_display()}”."
        return [Problem("Design", message, "Only a validated design can be registered.")]
    if problems_in(project, needed_inputs(project)):
        message = "They are unfinished, and registration locks them."
        return [Problem("Parameters", message, "Finish what the Overview tab lists.")]
    return []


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
    """For a project that is registered already, it corrects these three and needs a reason."""
    with writing(actor, project.pk, Right.MANAGE) as access:
        project = access.project
        details = {"reference_number": reference_number.strip(), "pdd_version": pdd_version.strip()}
        for key in (key for key, text in details.items() if not text):
            raise refusal(key.replace("_", " ").capitalize(), "It is missing.", "Enter it.", key)
        # Somewhere it is tomorrow already.
        if (registered_on - timezone.localdate()).days > 1:
            remedy = "Record the registration once it has happened."
            raise refusal("Date of registration", "It is in the future.", remedy, "registered_on")
        registration = registration_of(project)
        if registration:
            require_reason(reason)
        elif found := obstacles(project):
            raise InputError(*found)
        else:
            validated = validated_version(project)
            registration = Registration(
                project=project,
                fixed=fixed_values(project),
                validated_version=validated.version if validated else None,
            )
        action = "Corrected registration" if registration.pk else "Recorded registration"
        day = {"registered_on": registered_on}
        apply_edit(actor, project, registration, day, version=version, action=action, reason=reason)
        apply_edit(actor, project, project, details, version=None, action=action, reason=reason)
        return registration
