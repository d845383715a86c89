"""To whom a finding can be assigned. `periods` has the transactions of those who write on one."""

from django.db.models import QuerySet

from projects.accounts.models import User
from projects.teams.models import Membership


def assignees(project_id: int) -> QuerySet[User]:
    """The users who can answer a finding."""
    roles = (Membership.Role.OWNER, Membership.Role.EDITOR)
    members = Membership.objects.filter(project=project_id, role__in=roles)
    return User.objects.filter(pk__in=members.values("user"), is_active=True)
