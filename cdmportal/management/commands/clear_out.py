from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from calculations.runs.storage import StorageUnavailable
from cdmportal.operations.backups.schema import is_migration_due
from cdmportal.operations.clearing import clear_out, plan_clear_out


class Command(BaseCommand):
    help = "Clear out expired sessions, stale caches and unused files. Workers do this daily."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="count, and change nothing")

    def handle(self, *, dry_run: bool, **options: Any) -> None:
        if is_migration_due():
            raise CommandError(
                "The database is empty, or belongs to an earlier version of the portal. "
                "Check CDMPORTAL_DATA_DIR and DATABASE_URL, or run `cdmportal migrate`.",
                returncode=2,
            )
        try:
            plan = plan_clear_out() if dry_run else clear_out()
        except StorageUnavailable as error:
            raise CommandError(str(error), returncode=2) from None
        if dry_run:
            self.stdout.write("Nothing was changed. A real run would give these counts.")
        days = settings.SET_ASIDE_TIME.days
        self.stdout.write(
            f"Expired sessions deleted: {plan.expired_sessions:,}\n"
            f"Stale caches and unfinished files deleted: {len(plan.stale):,}\n"
            f"Refused uploads discarded: {len(plan.refused_uploads):,}\n"
            f"Unused files set aside: {len(plan.to_set_aside):,}\n"
            f"Files that were set aside and are in use again: {len(plan.to_put_back):,}\n"
            f"Unused files deleted after {days} days aside: {len(plan.to_delete):,}"
        )
