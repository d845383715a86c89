"""What a role in an organisation allows. It gives no access to the organisation's projects."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.organisations.models import Organisation


def offers_for(user: User) -> QuerySet[Appointment]:
    """The appointments that this user may accept or decline for their DOE."""
    offers = Appointment.objects.filter(doe=user.organisation_id, state=Appointment.State.OFFERED)
    return offers if user.is_active and not user.is_guest else offers.none()


def require_member(user: User) -> Organisation:
    if user.is_guest:
        raise PermissionDenied(
            _(
                "You are a guest of %(organisation)s, so you can't do this. Ask an "
                "administrator to make you a member."
            )
            % {"organisation": user.organisation}
        )
    return user.organisation


def require_administrator(user: User) -> Organisation:
    if not (user.is_administrator and user.is_active):
        raise PermissionDenied(_("Only an administrator of your organisation can do this."))
    return user.organisation


def require_proponent_member(user: User) -> Organisation:
    """Any member of a proponent organisation may start projects and add grid factors."""
    if user.organisation.kind != Organisation.Kind.PROPONENT:
        raise PermissionDenied(_("Only a project proponent can do this."))
    return require_member(user)


@contextmanager
def lock_organisation(actor: User) -> Iterator[Organisation]:
    with transaction.atomic():
        yield Organisation.objects.select_for_update(no_key=True).get(pk=actor.organisation_id)


@contextmanager
def administrator_transaction(actor: User) -> Iterator[Organisation]:
    """Holds the organisation's lock, and checks the right once it is held."""
    with lock_organisation(actor) as organisation:
        require_administrator(User.objects.get(pk=actor.pk))
        yield organisation
