"""Invitations: links that expire, work once, and never open an account that already exists."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.problems import InputError
from projects.access.invitations import inviter_transaction, usable_invitations
from projects.access.organisations import administrator_transaction
from projects.access.rules import Right, lock_project, project_transaction
from projects.access.seats import team_lead_transaction
from projects.accounts.models import User, digest_of
from projects.appointments.models import Appointment, Seat
from projects.appointments.services import give_seat
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.english import in_english
from projects.invitations.models import Invitation
from projects.notifications.mail import send_mail
from projects.organisations.models import Organisation
from projects.organisations.services import give_organisation_role
from projects.project.models import Project
from projects.teams.models import Membership
from projects.teams.services import Served, check_role, give_role, served_fields

LIFETIME = timedelta(days=7)


@dataclass(frozen=True)
class IssuedInvitation:
    """The only moment at which an invitation's secret is known."""

    invitation: Invitation
    secret: str

    @property
    def link(self) -> str:
        return settings.SITE_URL + reverse("invitation", args=[self.secret])

    @in_english()
    def send(self) -> bool:
        """Not a job, whose record would have to hold the secret."""
        body = render_to_string("projects/invitations/invitation.txt", {"issued": self})
        subject = f"Invitation to {self.invitation.destination}"
        return settings.SENDS_EMAIL and send_mail(self.invitation.email, subject, body)


def invite_to_project(
    actor: User, project: Project, email: str, role: str, served: Served = None
) -> IssuedInvitation:
    with project_transaction(actor, project.pk, Right.MANAGE) as access:
        invitation = Invitation(
            organisation=access.project.organisation,
            project=access.project,
            role=Membership.Role(role).value,
            **served_fields(served),
        )
        return _issue(actor, invitation, email)


def invite_to_seat(
    actor: User, appointment: Appointment, email: str, role: str
) -> IssuedInvitation:
    with team_lead_transaction(actor, appointment) as appointment:
        invitation = Invitation(
            organisation=appointment.doe,
            project=appointment.period.project,
            appointment=appointment,
            role=Seat.Role(role).value,
        )
        return _issue(actor, invitation, email)


def invite_to_organisation(actor: User, email: str, standing: str) -> IssuedInvitation:
    with administrator_transaction(actor) as organisation:
        invitation = Invitation(organisation=organisation, role=User.Standing(standing).value)
        return _issue(actor, invitation, email)


@transaction.atomic
def invite_administrator(
    organisation: Organisation, email: str, operator: User | None = None
) -> IssuedInvitation:
    """The caller has checked the right. No `operator` means the server's command line."""
    organisation = _lock_organisation(organisation.pk)
    invitation = Invitation(organisation=organisation, role=User.Standing.ADMINISTRATOR.value)
    return _issue(operator, invitation, email)


def _issue(sender: User | None, invitation: Invitation, email: str) -> IssuedInvitation:
    """A new link replaces any that the address has to the same place."""
    secret = secrets.token_urlsafe(32)
    invitation.email = email.strip().lower()
    invitation.sender = sender
    invitation.digest = digest_of(secret)
    invitation.expires_at = timezone.now() + LIFETIME
    _check_invitee(invitation, account_for(invitation))
    earlier = Invitation.objects.pending().filter(
        email=invitation.email,
        organisation=invitation.organisation,
        project=invitation.project,
        appointment=invitation.appointment,
    )
    earlier.update(state=Invitation.State.REVOKED)
    invitation.save()
    _log_invitation(sender, invitation, "Invited")
    return IssuedInvitation(invitation, secret)


def _check_invitee(invitation: Invitation, user: User | None) -> None:
    """Whether the invitation can be for this account, or for a new one."""
    project = invitation.project
    appointment = invitation.appointment
    if project and not appointment:
        check_role(project, user, invitation.role, invitation.served)
        is_already_member = project.memberships.filter(user__email=invitation.email).exists()
    elif user is None:
        return
    elif user.organisation_id != invitation.organisation_id or not user.is_active:
        message = _("That address has an account, but not an active one of %(organisation)s.") % {
            "organisation": invitation.organisation
        }
        remedy = _(
            "Each account belongs to one organisation. Reactivate the account, or use "
            "another address."
        )
        raise input_error(_("E-mail"), message, remedy, "email")
    elif appointment:
        is_already_member = appointment.seats.filter(user=user).exists()
    else:
        highest_first = User.Standing.values
        offered_rank = highest_first.index(invitation.role)
        is_already_member = highest_first.index(user.standing) <= offered_rank
    if is_already_member:
        message = _("%(email)s is already in %(destination)s.") % {
            "email": invitation.email,
            "destination": invitation.destination,
        }
        raise input_error(
            _("E-mail"),
            message,
            _("To change this person's role, use the list of people."),
            "email",
        )


def revoke(actor: User, invitation: Invitation) -> None:
    with inviter_transaction(actor, invitation):
        pending = Invitation.objects.pending().filter(pk=invitation.pk)
        if pending.update(state=Invitation.State.REVOKED):
            _log_invitation(actor, invitation, "Revoked invitation")


def usable(secret: str) -> Invitation | None:
    return _usable().filter(digest=digest_of(secret)).first()


def usable_for(email: str) -> QuerySet[Invitation]:
    return _usable().filter(email=email)


def _usable() -> QuerySet[Invitation]:
    invitations = usable_invitations()
    # Example accounts can't sign in outside the demo, so their invitations are void there too.
    return invitations if settings.DEMO else invitations.filter(organisation__is_example=False)


def account_for(invitation: Invitation) -> User | None:
    return User.objects.filter(email=invitation.email).first()


def accept(actor: User, secret: str) -> Invitation:
    """For someone who is signed in to the invited account."""
    with _using_invitation(digest_of(secret)) as invitation:
        user = account_for(invitation)
        if user is None or user != actor:
            raise PermissionDenied(_("This invitation is for another e-mail address."))
        _check_invitee(invitation, user)
        _grant(invitation, user)
        return invitation


def join(secret: str, name: str, password: str) -> User:
    """For someone new. The address is the invitation's."""
    return _join(digest_of(secret), name, password)


def join_without_password(invitation: Invitation, name: str) -> User:
    """For someone new, whose address the identity provider has verified to be the invitation's."""
    return _join(invitation.digest, name, None)


def _join(digest: str, name: str, password: str | None) -> User:
    with _using_invitation(digest) as invitation:
        standing = User.Standing.GUEST if invitation.project else User.Standing(invitation.role)
        organisation = invitation.organisation
        email = invitation.email
        try:
            with transaction.atomic():
                user = User.objects.create_user(
                    email, password, name=name, organisation=organisation, standing=standing
                )
        except IntegrityError:
            raise input_error(
                _("E-mail"),
                _("This e-mail address has an account already."),
                _("Sign in, then open the invitation's link again."),
            ) from None
        after = {"standing": standing.value, "invited by": invitation.sender}
        log_action(user, organisation, "Joined", user.name_and_email, after=after)
        _grant(invitation, user)
        return user


@contextmanager
def _using_invitation(digest: str) -> Iterator[Invitation]:
    """Takes the locks under which the invitation, or its sender's right, could change."""
    matching = _usable().filter(digest=digest)
    seen = matching.first()
    if seen is None:
        raise _unusable_link()
    with transaction.atomic():
        _lock_organisation(seen.organisation_id)
        with lock_project(seen.project_id) if seen.project_id else nullcontext():
            invitation = matching.first()
            if invitation is None:
                raise _unusable_link()
            yield invitation
            invitation.state = Invitation.State.USED
            invitation.save(update_fields=["state"])


def _grant(invitation: Invitation, user: User) -> None:
    if invitation.appointment:
        give_seat(user, invitation.appointment, user, invitation.role)
    elif invitation.project:
        give_role(user, invitation.project, user, invitation.role, invitation.served)
    else:
        give_organisation_role(user, user, invitation.role)


def _unusable_link() -> InputError:
    return input_error(
        _("Invitation"), _("This link no longer works."), _("Ask the sender for a new invitation.")
    )


def _lock_organisation(organisation_id: int) -> Organisation:
    return Organisation.objects.select_for_update(no_key=True).get(pk=organisation_id)


@in_english()
def _log_invitation(actor: User | None, invitation: Invitation, action: str) -> None:
    after = {"role": invitation.role_name, "serves": invitation.served}
    log_action(
        actor, invitation.project or invitation.organisation, action, invitation, after=after
    )
