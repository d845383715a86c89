from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from calculations.problems import InputError
from projects.accounts.forms import email_field
from projects.invitations.services import invite_administrator
from projects.organisations.models import CLIENT_KINDS, Organisation
from projects.organisations.services import create_organisation


class Command(BaseCommand):
    help = "Create an organisation, and print the invitation link of its first administrator."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--kind", required=True, choices=[kind.value for kind in CLIENT_KINDS])
        parser.add_argument("--administrator", required=True, metavar="EMAIL")
        parser.add_argument(
            "--existing", action="store_true", help="only invite: the organisation exists already"
        )

    def handle(
        self, *, name: str, kind: str, administrator: str, existing: bool, **options: Any
    ) -> None:
        try:
            email = email_field().clean(administrator)
            with transaction.atomic():
                organisation = _find(name, kind) if existing else create_organisation(name, kind)
                issued = invite_administrator(organisation, email)
        except ValidationError:
            raise CommandError(
                f"“{administrator}” isn't an e-mail address.", returncode=2
            ) from None
        except InputError as error:
            raise CommandError(str(error), returncode=2) from None
        self.stdout.write(
            f"Give this link to {issued.invitation.email}, to administer {organisation}. "
            f"It works once, until {issued.invitation.expires_at:%d/%m/%Y %H:%M} UTC."
        )
        self.stdout.write(issued.link)


def _find(name: str, kind: str) -> Organisation:
    organisation = Organisation.objects.filter(name__iexact=name, kind=kind).first()
    if organisation is None:
        raise CommandError(
            f"No {kind} is called “{name}”. Check the name and --kind.", returncode=2
        )
    return organisation
