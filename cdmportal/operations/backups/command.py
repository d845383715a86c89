from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from calculations.problems import InputError
from calculations.runs.storage import StorageUnavailable
from cdmportal.operations.backups.archive import ArchiveSummary


class ArchiveCommand(BaseCommand):
    """Exits with 2 if it did nothing, and with 1 if it finished but met damaged records."""

    requires_system_checks = ()
    action: Callable[[Path], ArchiveSummary]
    past_tense: str

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, metavar="FILE", help="the backup, a zip file")

    def handle(self, *, path: Path, **options: Any) -> None:
        try:
            summary = self.action(path)
        except (InputError, StorageUnavailable) as error:
            raise CommandError(str(error), returncode=2) from None
        except DatabaseError as error:
            message = f"The database reported an error, and nothing was changed: {error}"
            raise CommandError(message, returncode=2) from None
        counts = f"{summary.rows:,} records and {summary.files:,} files"
        self.stdout.write(f"{self.past_tense} {counts}.")
        if summary.damage:
            raise CommandError("\n".join(["The portal's data was damaged:", *summary.damage]))
