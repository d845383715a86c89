"""An operator starts an organisation. From then on, its own administrators run it."""

from django.conf import settings
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.access.operators import require_operator
from projects.accounts.models import User
from projects.common.errors import input_error
from projects.invitations.models import Invitation
from projects.invitations.services import IssuedInvitation, invite_administrator
from projects.organisations.models import CLIENT_KINDS, Organisation
from projects.organisations.services import create_organisation


@transaction.atomic
def start_organisation(operator: User, name: str, kind: str, email: str) -> IssuedInvitation:
    require_operator(operator)
    organisation = create_organisation(name, kind, operator)
    if settings.DEMO:
        # The demo's operator has a public password, so what it starts is void outside the demo.
        organisation.is_example = True
        organisation.save(update_fields=["is_example"])
    return invite_administrator(organisation, email, operator)


@transaction.atomic
def invite_again(operator: User, organisation_id: int, email: str) -> IssuedInvitation:
    """Only until someone has joined, since an administrator can take over colleagues' projects."""
    require_operator(operator)
    clients = Organisation.objects.select_for_update(no_key=True).filter(kind__in=CLIENT_KINDS)
    organisation = get_object_or_404(clients, pk=organisation_id)
    if organisation.users.exists():
        message = _("%(organisation)s has an administrator already.") % {
            "organisation": organisation
        }
        raise input_error(_("Invitation"), message, _("Ask that person to send the invitation."))
    # No earlier link may stay, which the operator could use once the organisation has projects.
    earlier = Invitation.objects.pending().filter(organisation=organisation)
    earlier.update(state=Invitation.State.REVOKED)
    return invite_administrator(organisation, email, operator)
