"""Tonnes that this period gives back for an error in a verified one."""

from collections.abc import Iterator

from calculations.runs.filters import day, tonnes
from projects.give_backs.models import GiveBack
from projects.periods.balance import give_backs_in
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure, done_by

CODE = "give_back"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    for position, stated in enumerate(give_backs_in(inquiry.run)):
        days = f"{day(stated.start)} to {day(stated.end)}"
        lines = [
            f"{tonnes(stated.tonnes)} t come off this claim for an error in the verified days "
            f"{days}.",
            f"Reason: {stated.reason}",
        ]
        title = f"Given back for an error in {days}"
        yield disclosure(CODE, f"{days} {position}", title, lines, -stated.tonnes)
    yield from _withdrawn(inquiry)


def _withdrawn(inquiry: Inquiry) -> Iterator[Disclosure]:
    given = GiveBack.objects.filter(project__in=[*inquiry.renewed, inquiry.project])
    withdrawn = given.exclude(withdrawal_reason="")
    due = withdrawn.filter(due_from__lte=inquiry.period.end).select_related("author")
    for record in due.filter(due_from__gt=inquiry.verified_until):
        days = f"{day(record.start)} to {day(record.end)}"
        action = f"{tonnes(record.tonnes)} t were given back"
        lines = [
            done_by(action, record.author.name, record.created_at, record.reason),
            f"This was withdrawn. Reason: {record.withdrawal_reason}",
        ]
        title = f"A give-back for {days} was withdrawn"
        yield disclosure(CODE, f"withdrawn {record.pk}", title, lines, record.tonnes)
