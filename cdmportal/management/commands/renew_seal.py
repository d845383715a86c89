from typing import Any

from django.core.management.base import BaseCommand

from reports.seals.services import renew_seal


class Command(BaseCommand):
    help = "Seal with a new key from now on, such as after a backup has leaked."

    def handle(self, **options: Any) -> None:
        self.stdout.write(f"The new key's fingerprint is {renew_seal().fingerprint}.")
