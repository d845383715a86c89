"""The check that a methodology may ask for in each calendar year of a monitoring period."""

from datetime import date
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.assessment.document import assess_year, yearly_section
from calculations.design.results import DesignSection, SectionAssessment
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.common.errors import input_error
from projects.design.document import answers_of
from projects.design.services import save_answers, write_implied
from projects.inputs.stored import stored_inputs
from projects.periods.models import Period
from projects.registration.changes import inputs_for, recording_fixed_changes


def section_for(period: Period) -> DesignSection | None:
    project = period.project
    if not period.has_yearly_check:
        return None
    return yearly_section(project.methodology, answers_of(project), inputs_for(period))


def checks_of(period: Period, inputs: Any = None) -> dict[int, SectionAssessment]:
    """Assess each year's check, answered or not, if the methodology asks for checks."""
    if not period.has_yearly_check:
        return {}
    project = period.project
    saved = dict(period.questionnaires.values_list("key", "answers"))
    design_answers = answers_of(project)
    inputs = inputs or inputs_for(period)
    return {
        year: assessment
        for year in range(period.start.year, period.end.year + 1)
        if (
            assessment := assess_year(
                project.methodology, design_answers, inputs, saved.get(str(year)), year
            )
        )
    }


def save_check(
    actor: User, period: Period, year: int, raw: Any, *, version: int | None = None
) -> None:
    """A day on which a customer's credit ends goes into the inputs, as a change of that date."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.project.periods, pk=period.pk)
        section = section_for(period)
        if section is None or not period.start.year <= year <= period.end.year:
            raise input_error(
                str(period),
                _("This period has no check for %(year)s.") % {"year": year},
                _("Choose a year within the period."),
            )
        if not period.is_open:
            message = _("This period's state is “%(state)s”, so its checks are fixed.") % {
                "state": period.get_state_display()
            }
            raise input_error(
                str(period),
                message,
                _(
                    "You can change the checks only while the period is a draft or has "
                    "changes requested."
                ),
            )
        save_answers(access, period, section, raw, key=str(year), version=version)
        for implied in checks_of(period, stored_inputs(access.project))[year].implied:
            day = min(date.fromisoformat(implied.value), period.end)
            with recording_fixed_changes(access, day, f"{section.title} for {year}."):
                write_implied(access, [implied])
