from typing import Any

from django.db import models

from projects.accounts.models import User
from projects.audit.models import LogEntry, LogHead
from projects.common.differences import differences
from projects.english import in_english


def chain_of(owner: models.Model) -> str:
    return f"{owner._meta.model_name}:{owner.pk}"


@in_english()
def log_action(
    actor: User | None,
    owner: models.Model,
    action: str,
    subject: object,
    *,
    before: Any = None,
    after: Any = None,
    reason: str = "",
) -> None:
    """Add to a project's or organisation's log. The caller holds the lock on that row.

    No `actor` means a command run on the server. The log is in English, so a subject or a lazy
    label becomes text only here.
    """
    chain = chain_of(owner)
    # Going on from the head keeps the gap in sight if entries were removed.
    last = (
        LogHead.objects.filter(chain=chain).first()
        or LogEntry.objects.filter(chain=chain).only("sequence", "hash").first()
    )
    old, new = differences(before, after)
    entry = LogEntry(
        chain=chain,
        sequence=last.sequence + 1 if last else 1,
        actor=actor.name_and_email if actor else "The server's command line",
        action=action,
        subject=str(subject),
        before=old,
        after=new,
        reason=reason,
        previous_hash=last.hash if last else "",
    )
    entry.hash = entry.content_hash()
    entry.save()
    LogHead(chain=chain, sequence=entry.sequence, hash=entry.hash).save()
