"""Roles on the proponent's side of a project. Each request reads them anew: they act at once."""

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.access.invitations import void_invitations_of, void_invitations_to
from projects.access.rules import Right, project_transaction, removal_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.english import in_english
from projects.notifications.services import delete_notifications, notify
from projects.plant.models import Facility, Recipient
from projects.project.models import Project
from projects.teams.models import Membership

Served = Facility | Recipient | None


def set_role(
    actor: User, project: Project, user: User, role: str, served: Served = None
) -> Membership:
    """Change a member's role, or give one to a colleague. Anyone else needs an invitation."""
    with project_transaction(actor, project.pk, Right.MANAGE) as access:
        project = access.project
        is_colleague = user.organisation_id == project.organisation_id
        if not is_colleague and not project.memberships.filter(user=user).exists():
            message = _("Only people of %(organisation)s can be added directly.") % {
                "organisation": project.organisation
            }
            raise input_error(_("Team"), message, _("Send this person an invitation."), "user")
        return give_role(actor, project, user, role, served)


def remove_member(actor: User, membership: Membership) -> None:
    with removal_transaction(actor, membership) as access:
        take_role(actor, get_object_or_404(access.project.memberships, pk=membership.pk))


def check_role(project: Project, user: User | None, role: str, served: Served) -> None:
    """`user` is None for someone who has no account yet."""
    if user and not User.objects.filter(pk=user.pk, is_active=True).exists():
        raise input_error(
            _("Team"),
            _("That account is deactivated."),
            _("Ask an administrator of that person's organisation to reactivate it."),
            "email",
        )
    if user and user.organisation.is_operator:
        message = _("That account is an operator's, and an operator sees no project data.")
        raise input_error(_("Team"), message, _("Use another address."), "email")
    if user and user.organisation.is_doe:
        message = _("That account belongs to a DOE, and nobody can be on both sides of a project.")
        raise input_error(_("Team"), message, _("Appoint the DOE for a period instead."), "email")
    if user and role == Membership.Role.OWNER and user.organisation_id != project.organisation_id:
        message = _("An owner must belong to %(organisation)s.") % {
            "organisation": project.organisation
        }
        raise input_error(_("Role"), message, _("Choose the role of editor instead."), "role")
    if role != Membership.Role.DATA_PROVIDER:
        if served:
            message = _("Only a data provider is limited to one facility or recipient.")
            raise input_error(
                _("Role"),
                message,
                _("Choose the role of data provider, or choose “No limit”."),
                "served",
            )
    elif not served or not type(served).objects.filter(project=project, pk=served.pk).exists():
        message = _("A data provider serves one of the project's facilities or recipients.")
        raise input_error(_("Role"), message, _("Choose the facility or recipient."), "served")


def served_fields(served: Served) -> dict[str, Served]:
    return {
        "facility": served if isinstance(served, Facility) else None,
        "recipient": served if isinstance(served, Recipient) else None,
    }


def give_role(
    actor: User, project: Project, user: User, role: str, served: Served = None
) -> Membership:
    """The caller holds the project's lock, and has checked the right."""
    role = Membership.Role(role)
    check_role(project, user, role, served)
    old = project.memberships.filter(user=user).first()
    if old and (old.role, old.served) == (role, served):
        return old
    if old:
        _require_another_owner(old)
    new, _is_new = Membership.objects.update_or_create(
        project=project, user=user, defaults={"role": role, **served_fields(served)}
    )
    void_invitations_of(user)
    if role == Membership.Role.DATA_PROVIDER:
        delete_notifications(user, project)
    action, before = ("Changed role", _logged(old)) if old else ("Added to team", {})
    log_action(actor, project, action, user.name_and_email, before=before, after=_logged(new))
    if user != actor:
        with in_english():
            text = f"Your role is now {role.label.lower()}."
            url = project.get_absolute_url()
        notify([user], project, f"role:{new.pk}:{role.value}", text, url)
    return new


def take_role(actor: User, membership: Membership) -> None:
    """The caller holds the project's lock, and has checked the right."""
    user = membership.user
    project = membership.project
    _require_another_owner(membership)
    membership.delete()
    delete_notifications(user, project)
    void_invitations_of(user)
    void_invitations_to(user, project=project)
    log_action(actor, project, "Removed from team", user.name_and_email, before=_logged(membership))


def is_only_owner(membership: Membership) -> bool:
    owners = membership.project.memberships.filter(role=Membership.Role.OWNER, user__is_active=True)
    is_owner = membership.role == Membership.Role.OWNER
    return is_owner and not owners.exclude(pk=membership.pk).exists()


def _require_another_owner(membership: Membership) -> None:
    if is_only_owner(membership):
        message = _("A project must always have an owner.")
        raise input_error(_("Team"), message, _("Make someone else an owner first."), "role")


def _logged(membership: Membership) -> dict[str, object]:
    return {"role": Membership.Role(membership.role).label, "serves": membership.served}
