"""Fixed values lock at registration or at the first verification, whichever comes first."""

from projects.periods.models import VERIFIED_STATES, Period
from projects.project.models import Project
from projects.registration.fixed_values import (
    ESTIMATE,
    ChangedValue,
    FixedValues,
    changed_values,
    fixed_values,
)
from projects.registration.models import Registration, SubmittedValues


def is_first_given(key: str) -> bool:
    """Whether this value may be left out at first: the estimate, or an explanation."""
    return key == ESTIMATE or key.endswith("_reason")


def keep_submitted_values(period: Period) -> None:
    """Call this at submission. A value may be edited while the DOE is still at work."""
    project = period.project
    if period.is_design or holder_of_lock(project):
        SubmittedValues.objects.filter(period=period).delete()
    else:
        SubmittedValues.objects.update_or_create(
            period=period, defaults={"fixed": fixed_values(project)}
        )


def _first_verified(project: Project) -> SubmittedValues | None:
    verified = SubmittedValues.objects.filter(
        period__project=project, period__state__in=VERIFIED_STATES
    )
    return verified.order_by("period__start").first()


def _stored_holder(project: Project) -> Registration | SubmittedValues | None:
    return _first_verified(project) or Registration.objects.filter(project=project).first()


def holder_of_lock(project: Project) -> Registration | SubmittedValues | None:
    """Return the record that holds the locked values. Call this before a write that may alter one.

    Release 0.1.0 kept no values with a submission, so such a project locks its present ones.
    """
    if holder := _stored_holder(project):
        return holder
    verified = project.periods.filter(state__in=VERIFIED_STATES).first()
    if verified is None:
        return None
    return SubmittedValues.objects.create(period=verified, fixed=fixed_values(project))


def locked_values(project: Project) -> FixedValues:
    """Return the values as they were locked, or nothing if they aren't."""
    holder = _stored_holder(project)
    return dict(holder.fixed) if holder else {}


def unrecorded_in_submission(period: Period) -> list[ChangedValue]:
    """Return what differs in a period that was submitted before the values were locked."""
    submitted = SubmittedValues.objects.filter(period=period).first()
    first = _first_verified(period.project) if submitted else None
    if submitted is None or first is None:
        return []
    changes = period.project.changes.all()
    recorded = {(row["key"], row["new"]) for change in changes for row in change.rows}
    return [
        row
        for row in changed_values(first.fixed, submitted.fixed)
        if (row["key"], row["new"]) not in recorded
        and (row["old"] or not is_first_given(row["key"]))
    ]
