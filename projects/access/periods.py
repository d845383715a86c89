"""The transactions with which each write to a period's verification begins.

Each is named for who may enter it. It takes the project's lock, then checks the user, and yields
the period as it is once the lock is held.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from django.shortcuts import get_object_or_404

from projects.access.rules import Access, Right, project_transaction
from projects.access.seats import VERIFIERS, record_as_verifier, require_technical_reviewer
from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.periods.models import Period


@contextmanager
def _period_transaction(
    actor: User, period: Period, right: Right = Right.VIEW_RESULTS
) -> Iterator[tuple[Access, Period]]:
    with project_transaction(actor, period.project_id, right) as access:
        yield access, get_object_or_404(access.periods_and_design(), pk=period.pk)


@contextmanager
def proponent_transaction(
    actor: User, period: Period, right: Literal[Right.EDIT, Right.MANAGE]
) -> Iterator[tuple[Access, Period]]:
    """For a member of the proponent's team who has `right`."""
    with _period_transaction(actor, period, right) as (access, period):
        yield access, period


@contextmanager
def doe_team_transaction(actor: User, period: Period) -> Iterator[tuple[Access, Period, Seat]]:
    """For any seat in the period's DOE team. This work doesn't make the user a verifier."""
    with _period_transaction(actor, period) as (access, period):
        yield access, period, access.require_seat(period)


@contextmanager
def verifier_transaction(actor: User, period: Period) -> Iterator[tuple[Access, Period, Seat]]:
    """For a verifier or lead verifier, who can then never be the period's technical reviewer."""
    with _period_transaction(actor, period) as (access, period):
        seat = access.require_seat(period, *VERIFIERS)
        record_as_verifier(actor, period)
        yield access, period, seat


@contextmanager
def lead_verifier_transaction(actor: User, period: Period) -> Iterator[tuple[Access, Period, Seat]]:
    """For a lead verifier, who can then never be the period's technical reviewer."""
    with _period_transaction(actor, period) as (access, period):
        seat = access.require_seat(period, Seat.Role.LEAD)
        record_as_verifier(actor, period)
        yield access, period, seat


@contextmanager
def technical_reviewer_transaction(
    actor: User, period: Period
) -> Iterator[tuple[Access, Period, Seat]]:
    """For a technical reviewer who has never been a verifier of the period."""
    with _period_transaction(actor, period) as (access, period):
        yield access, period, require_technical_reviewer(access, period)


def require_editor_or_verifier(access: Access, period: Period) -> Seat | None:
    """Returns a verifier's seat, or None for an owner or editor."""
    if access.is_doe:
        return access.require_seat(period, *VERIFIERS)
    access.require(Right.EDIT)
    return None


@contextmanager
def editor_or_verifier_transaction(
    actor: User, period: Period
) -> Iterator[tuple[Access, Period, Seat | None]]:
    """For an owner or editor, who has no seat, or for a verifier or lead verifier."""
    with _period_transaction(actor, period) as (access, period):
        seat = require_editor_or_verifier(access, period)
        if seat:
            record_as_verifier(actor, period)
        yield access, period, seat


@contextmanager
def editor_or_doe_team_transaction(actor: User, period: Period) -> Iterator[tuple[Access, Period]]:
    """For an owner or editor, or for any seat in the period's DOE team."""
    with _period_transaction(actor, period) as (access, period):
        if access.is_proponent:
            access.require(Right.EDIT)
        else:
            access.require_seat(period)
        yield access, period


@contextmanager
def any_reader_transaction(actor: User, period: Period) -> Iterator[tuple[Access, Period]]:
    """For anyone who sees the period. Use it only to queue a job that shows frozen data."""
    with project_transaction(
        actor, period.project_id, Right.VIEW_RESULTS, even_if_archived=True
    ) as access:
        yield access, get_object_or_404(access.periods_and_design(), pk=period.pk)
