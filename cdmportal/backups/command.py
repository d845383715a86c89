from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from calculations.problems import InputError
from calculations.runs.storage import StorageUnavailable
from cdmportal.backups.archive import Outcome


class ArchiveCommand(BaseCommand):
    """Exits with 2 if it did nothing, and with 1 if it finished but met damaged records."""

    requires_system_checks = ()
    act: Callable[[Path], Outcome]
    done: str

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, metavar="FILE", help="the backup, a zip file")

    def handle(self, *, path: Path, **options: Any) -> None:
        try:
            outcome = self.act(path)
        except (InputError, StorageUnavailable) as error:
            raise CommandError(str(error), returncode=2) from None
        except DatabaseError as error:
            raise CommandError(f"The database refused: {error}", returncode=2) from None
        self.stdout.write(f"{self.done} {outcome.rows:,} records and {outcome.files:,} files.")
        if outcome.faults:
            raise CommandError("\n".join(["The portal's data was damaged:", *outcome.faults]))
