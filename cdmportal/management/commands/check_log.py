import json
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from projects.audit.checking import Anchor, check_chains


class Command(BaseCommand):
    help = "Check the hash chain of every audit log."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--anchors",
            type=Path,
            metavar="FILE",
            help="also check the last hashes saved in FILE and, if the logs are intact, update it",
        )

    def handle(self, *, anchors: Path | None, **options: Any) -> None:
        verdicts = list(
            check_chains(_read_anchors(anchors) if anchors and anchors.exists() else {})
        )
        if broken := [str(verdict) for verdict in verdicts if verdict.fault]:
            raise CommandError("\n".join(["The audit log is broken.", *broken]))
        if anchors:
            _write_anchors(
                anchors, {verdict.chain: (verdict.sequence, verdict.hash) for verdict in verdicts}
            )
        entries = sum(verdict.sequence for verdict in verdicts)
        self.stdout.write(f"Sound. Logs: {len(verdicts):,}. Entries: {entries:,}.")


def _read_anchors(path: Path) -> dict[str, Anchor]:
    try:
        noted = json.loads(path.read_text()).items()
        return {chain: (int(sequence), str(digest)) for chain, (sequence, digest) in noted}
    except (OSError, ValueError, TypeError, AttributeError):
        message = f"{path} isn't a readable file of anchors. Name one that this command wrote."
        raise CommandError(message, returncode=2) from None


def _write_anchors(path: Path, anchors: dict[str, Anchor]) -> None:
    draft = path.with_name(f"{path.name}.new")
    try:
        draft.write_text(json.dumps(anchors, indent=1))
        draft.replace(path)
    except OSError as error:
        message = f"The log is sound, but {path} can't be written: {error.strerror}."
        raise CommandError(message, returncode=2) from None
