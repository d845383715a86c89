"""Who may change a grid factor. A change moves the figures of every project that uses it."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from projects.access.rules import Right, projects_for
from projects.accounts.models import User
from projects.grid_factors.models import GridFactor
from projects.project.models import Project

# Gives the names of a project's grid factors. Inputs are read in a layer above this one.
FactorsUsedBy = Callable[[Project], set[str]]


def may_change_grid_factor(user: User, factor: GridFactor, factors_used_by: FactorsUsedBy) -> bool:
    """An administrator may, and so may a user who can edit every project that uses the factor."""
    if user.is_administrator:
        return True
    others = Project.objects.filter(organisation=factor.organisation_id)
    others = others.exclude(pk__in=projects_for(user, Right.EDIT))
    return not any(factor.name in factors_used_by(project) for project in others)


def require_right_to_change_grid_factor(
    user: User, factor: GridFactor, factors_used_by: FactorsUsedBy
) -> None:
    if not may_change_grid_factor(user, factor, factors_used_by):
        # The message names no project, since the user may not know of it.
        raise PermissionDenied(
            _(
                "A project that you can't edit uses this grid factor. Ask an administrator of"
                " your organisation to change it, or add a new factor."
            )
        )
