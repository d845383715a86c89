"""Every total that was ever stated as verified outside the portal, as the log tells of it."""

from dataclasses import dataclass, field
from datetime import date

from calculations.runs.filters import tonnes
from projects.audit.models import LogEntry
from projects.project.models import Project
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.wording import author_of, done_by

_TOTAL = "recorded_reductions"


@dataclass
class LoggedPeriod:
    """A period as the log tells of it. It may since have been removed."""

    start: str = ""
    end: str = ""
    totals: list[float] = field(default_factory=list)
    edits: list[str] = field(default_factory=list)
    has_total: bool = False
    # Each first and last day that the period had while it had a total.
    days_with_total: list[tuple[date, date]] = field(default_factory=list)

    def apply(self, entry: LogEntry) -> None:
        self.start = entry.after.get("start", self.start)
        self.end = entry.after.get("end", self.end)
        old, new = (side.get(_TOTAL) for side in (entry.before, entry.after))
        if old or new:
            self.has_total = bool(new)
        if self.has_total:
            days = date.fromisoformat(self.start), date.fromisoformat(self.end)
            self.days_with_total.append(days)
        if new:
            self.totals.append(float(new))
        if old and new:
            self.note(f"Changed from {tonnes(float(old))} t to {tonnes(float(new))} t", entry)
        elif new:
            self.note(f"Entered as {tonnes(float(new))} t", entry)
        elif old:
            self.note(f"The total of {tonnes(float(old))} t was removed", entry)

    def note(self, action: str, entry: LogEntry) -> None:
        self.edits.append(done_by(action, author_of(entry), entry.at, entry.reason or None))


def logged_periods(inquiry: Inquiry, project: Project) -> list[LoggedPeriod]:
    """Replay the log, in which a period is known by its number at the time."""
    numbered: list[LoggedPeriod] = []
    every: list[LoggedPeriod] = []
    for entry in inquiry.log(
        "Opened period", "Imported period", "Changed period", "Removed period", of=project
    ):
        number = entry.subject.removeprefix("Period ")
        position = int(number) - 1 if number.isdecimal() else -1
        is_new = "start" in entry.after and not entry.before
        if is_new and position >= 0:
            every.append(LoggedPeriod())
            numbered.insert(position, every[-1])
        if not 0 <= position < len(numbered):
            continue
        if entry.action == "Removed period":
            numbered.pop(position).note("The period was removed", entry)
        else:
            numbered[position].apply(entry)
    return every
