from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from projects.accounts import two_factor
from projects.accounts.models import User


class Command(BaseCommand):
    help = "Remove the authenticator and recovery codes of someone who has lost them."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")

    def handle(self, *, email: str, **options: Any) -> None:
        user = User.objects.filter(email=email.strip().lower()).first()
        if user is None or not two_factor.reset(user):
            message = f"No account “{email}” has two-factor sign-in. Check the address."
            raise CommandError(message, returncode=2)
        self.stdout.write(f"{user.email} can sign in with the password, and set up new codes.")
