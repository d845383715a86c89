"""Phrases that several kinds of disclosure share."""

from collections.abc import Iterable
from datetime import datetime

from projects.audit.models import LogEntry
from reports.disclosures.shapes import Disclosure

_MOST_LISTED = 12


def disclosure(
    code: str, subject: object, title: str, lines: Iterable[str], tonnes: float | None
) -> Disclosure:
    return {
        "code": code,
        "subject": str(subject),
        "title": title,
        "text": "\n".join(filter(None, lines)),
        # Rounding to a gram drops binary noise, and adding zero drops the sign of a zero.
        "tonnes": None if tonnes is None else round(tonnes, 6) + 0.0,
    }


def done_by(action: str, author: str, at: datetime, reason: str | None = None) -> str:
    """`reason` is None for an action that needs none."""
    text = f"{action} by {author} on {at:%d/%m/%Y}."
    if reason is None:
        return text
    return f"{text} Reason: {reason.strip()}" if reason.strip() else f"{text} No reason was given."


def author_of(entry: LogEntry) -> str:
    """The name without the e-mail address, because reports are published."""
    return entry.actor.rpartition(" <")[0] or entry.actor


def before_and_after(label: str, before: str, after: str) -> str:
    before, after = (text.replace("\n", "; ") or "not given" for text in (before, after))
    return f"{label}. Before: {before}. After: {after}."


def blocked_in_words(blockers: list[str]) -> list[str]:
    lead_in = "Before the change, this blocked the submission, so the tonnes are the whole claim:"
    return [lead_in, *shortened(blockers)] if blockers else []


def shortened(lines: Iterable[str]) -> list[str]:
    """The first and the last of many lines."""
    distinct = list(dict.fromkeys(lines))
    if len(distinct) <= _MOST_LISTED:
        return distinct
    half = _MOST_LISTED // 2
    omitted = f"({len(distinct) - _MOST_LISTED:,} more are in the project's log.)"
    return [*distinct[:half], omitted, *distinct[-half:]]
