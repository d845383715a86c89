from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from calculations.problems import InputError
from projects.accounts.forms import email_field
from projects.invitations.services import invite_administrator
from projects.organisations.models import Organisation
from projects.organisations.services import create_organisation

_NAME = "Operators of the portal"


class Command(BaseCommand):
    help = "Print the invitation link of an operator, who uses the console and sees no project."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("address", metavar="EMAIL")

    def handle(self, *, address: str, **options: Any) -> None:
        kind = Organisation.Kind.OPERATOR
        try:
            email = email_field().clean(address)
            with transaction.atomic():
                operators = Organisation.objects.filter(kind=kind, is_example=False).first()
                issued = invite_administrator(operators or create_organisation(_NAME, kind), email)
        except ValidationError:
            raise CommandError(f"“{address}” isn't an e-mail address.", returncode=2) from None
        except InputError as error:
            raise CommandError(str(error), returncode=2) from None
        self.stdout.write(
            f"Give this link to {issued.invitation.email}, to operate the portal. "
            f"It works once, until {issued.invitation.expires_at:%d/%m/%Y %H:%M} UTC."
        )
        self.stdout.write(issued.link)
