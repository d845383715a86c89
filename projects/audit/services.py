from collections.abc import Mapping
from typing import Any

from django.db import models

from calculations.inputs.conditions import named_items
from projects.audit.models import LogEntry, LogHead
from projects.english import in_english
from projects.people.models import User


def chain_of(owner: models.Model) -> str:
    return f"{owner._meta.model_name}:{owner.pk}"


def flatten(raw: Any, prefix: str = "") -> dict[str, str]:
    """Nested values as text, each under its dotted path."""
    if not isinstance(raw, Mapping | list):
        return {prefix: str(raw)} if raw not in (None, "") else {}
    flat: dict[str, str] = {}
    for key, item in named_items(raw):
        flat |= flatten(item, f"{prefix}.{key}" if prefix else key)
    return flat


def differences(before: Any, after: Any) -> tuple[dict[str, str], dict[str, str]]:
    old, new = flatten(before), flatten(after)
    return (
        {key: value for key, value in old.items() if new.get(key) != value},
        {key: value for key, value in new.items() if old.get(key) != value},
    )


@in_english()
def record(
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
