"""Create a project, and change its details, estimate and opening balance."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any, Unpack

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.cases.estimate_parts import check_parts
from calculations.cases.frame import FRAME
from calculations.inputs import fields as f
from calculations.inputs.parse import parse
from calculations.methodologies import methodology_named
from calculations.problems import InputError, Problem, Problems
from projects.access.organisations import require_proponent_member
from projects.accounts.models import User
from projects.audit.edits import Edit, apply_edit
from projects.common.errors import input_error
from projects.inputs.validation import validated_inputs
from projects.periods.balance import stated_balance, verified_after
from projects.periods.models import DESIGN_NUMBER, Period
from projects.project.models import Project
from projects.registration.changes import edit_transaction
from projects.registration.models import Renewal
from projects.teams.models import Membership

# The keys of a case's frame that a project holds for all its periods.
PROJECT_FRAME = f.Group(
    "",
    "Estimate",
    tuple(
        field
        for field in FRAME.fields
        if field.key in ("estimate", "estimate_parts", "negative_balance", "cap_year")
    ),
    checks=(check_parts,),
)
_CHECKED_DETAILS = ("methodology_key", "timezone", "crediting_start", "crediting_end")
# The project's field that shows a problem with this key of the frame.
_FIELD_AT = {"crediting_period": "crediting_end", "methodology": "methodology_key"}


def create_project(actor: User, details: Mapping[str, Any]) -> Project:
    """`details` are fields of Project. Whoever creates it is its owner."""
    project = Project(organisation=require_proponent_member(actor))
    _check(details)
    with transaction.atomic():
        key = methodology_named(details["methodology_key"]).key
        changes = {**details, "methodology_key": key}
        apply_edit(actor, project, project, changes, version=None, action="Created project")
        Membership.objects.create(project=project, user=actor, role=Membership.Role.OWNER)
    return project


def update_project(
    actor: User, project: Project, details: Mapping[str, Any], **edit: Unpack[Edit]
) -> Project:
    with edit_transaction(actor, project, **edit) as (project, save):
        merged = {name: getattr(project, name) for name in _CHECKED_DETAILS} | dict(details)
        if merged["methodology_key"] != project.methodology_key:
            message = _("A project's methodology can't change.")
            raise input_error(
                _("Methodology"), message, _("Start another project."), "methodology_key"
            )
        _check(merged)
        _check_periods(project, merged)
        _check_renewals(project, merged)
        save(project, details, action="Changed details")
        design = Period.with_design.filter(project=project, number=DESIGN_NUMBER)
        design.update(start=project.crediting_start, end=project.crediting_end)
        return project


def frame_for(project: Project) -> f.Group:
    """The keys of PROJECT_FRAME that bear on the project's methodology."""
    if project.methodology.follows_cap_year:
        return PROJECT_FRAME
    fields = tuple(field for field in PROJECT_FRAME.fields if field.key != "cap_year")
    return replace(PROJECT_FRAME, fields=fields)


def save_frame(actor: User, project: Project, raw: dict[str, Any], **edit: Unpack[Edit]) -> Project:
    with edit_transaction(actor, project, **edit) as (project, save):
        changes = {"frame": validated_inputs(PROJECT_FRAME, raw, ())}
        is_moved = stated_balance(changes["frame"]) != stated_balance(project.frame)
        if is_moved and verified_after(project, date.min):
            message = _(
                "The balance can't change, because a verified period's claim depends on it."
            )
            raise input_error(
                _("Opening balance"),
                message,
                _("Keep the opening balance as it is."),
                "negative_balance",
            )
        _check_cap_year(project, changes["frame"])
        save(project, changes, action="Changed estimate or opening balance")
        return project


def _check_cap_year(project: Project, frame: Mapping[str, Any]) -> None:
    """Under two kinds of year, a cut year would never be closed, and a cap could count twice."""
    if Project(frame=frame).cap_year == project.cap_year:
        return
    submitted = project.periods.exclude(submitted=None).exclude(state=Period.State.REJECTED)
    if period := next((period for period in submitted if not period.is_open), None):
        message = _("%(period)s was submitted with this kind of year, so it can't change.")
        raise input_error(
            _("Year that a cap covers"),
            message % {"period": period},
            _("Keep the setting. It can be chosen again when the crediting period is renewed."),
            "cap_year",
        )


def _check(details: Mapping[str, Any]) -> None:
    """Check the details by the rules for a case's frame."""
    days = {"start": details["crediting_start"], "end": details["crediting_end"]}
    frame = {
        "format": 1,
        "methodology": details["methodology_key"],
        "timezone": details["timezone"],
    }
    problems = Problems()
    parse(FRAME, frame | {"crediting_period": days, "monitoring_period": days}, (), problems)
    with problems.at(("methodology",)):
        methodology_named(details["methodology_key"])
    field_problems = [
        Problem(
            problem.place,
            problem.message,
            problem.remedy,
            (_FIELD_AT.get(problem.path[0], problem.path[0]),),
        )
        for problem in problems.collected
        if problem.path[0] != "monitoring_period"
    ]
    if field_problems:
        raise InputError(*field_problems)


def _check_renewals(project: Project, details: Mapping[str, Any]) -> None:
    for side, edge in (("predecessor", "crediting_end"), ("successor", "crediting_start")):
        moved = [key for key in (edge, "timezone") if details[key] != getattr(project, key)]
        if moved and Renewal.objects.filter(**{side: project}).exists():
            message = _("Another crediting period meets this one, so some hours could count twice.")
            raise input_error(
                _("Renewal"), message, _("Keep the date and the time zone as they are."), moved[0]
            )


def _check_periods(project: Project, details: Mapping[str, Any]) -> None:
    # An imported history may reach back into earlier crediting periods.
    periods = list(project.periods.exclude(is_imported=True, start__lt=project.crediting_start))
    start: date = details["crediting_start"]
    if periods and (periods[0].start < start or periods[-1].end > details["crediting_end"]):
        message = _("The monitoring periods run from %(first)s to %(last)s.") % {
            "first": periods[0].start,
            "last": periods[-1].end,
        }
        raise input_error(
            _("Crediting period"),
            message,
            _("Choose a crediting period that includes all these days."),
            "crediting_end",
        )
    if details["timezone"] != project.timezone and any(period.submitted_id for period in periods):
        message = _(
            "A period has been submitted, and another time zone would count some hours twice."
        )
        raise input_error(_("Time zone"), message, _("Keep the time zone."), "timezone")
