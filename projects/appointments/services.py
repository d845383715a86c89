"""A DOE's appointment for a period, and the seats in its team."""

from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.invitations import usable_invitations, void_invitations_of, void_invitations_to
from projects.access.periods import proponent_transaction
from projects.access.rules import Access, Right, project_transaction
from projects.access.seats import (
    doe_member_transaction,
    has_verified,
    record_leaving_seat,
    team_lead_transaction,
)
from projects.accounts.models import User
from projects.appointments.models import CURRENT_STATES, Appointment, Seat
from projects.audit.services import log_action
from projects.common.errors import input_error, require_reason
from projects.english import in_english
from projects.notifications.services import (
    delete_notifications,
    notify,
    owners_of,
    retract_notification,
)
from projects.organisations.models import Organisation
from projects.periods.models import Period


def current_appointment(period: Period) -> Appointment | None:
    """Offered or accepted: its `state` says which."""
    return period.appointments.filter(state__in=CURRENT_STATES).select_related("doe").first()


def appointable() -> QuerySet[Organisation]:
    does = Organisation.objects.filter(kind=Organisation.Kind.DOE)
    return does if settings.DEMO else does.filter(is_example=False)


def appoint(actor: User, period: Period, doe: Organisation, reason: str = "") -> Appointment:
    """Offer the period to a DOE. Replacing a DOE that has accepted needs a reason."""
    with proponent_transaction(actor, period, Right.MANAGE) as (access, period):
        project = access.project
        if not appointable().filter(pk=doe.pk).exists():
            raise input_error(
                _("DOE"),
                _("%(doe)s can't be appointed.") % {"doe": doe},
                _("Choose a DOE from the list."),
                "doe",
            )
        current = current_appointment(period)
        if current and current.doe == doe:
            return current
        _require_open(period)
        if current:
            _end(actor, current, reason)
        appointment = Appointment.objects.create(period=period, doe=doe)
        log_action(actor, project, "Appointed DOE", period, after={"DOE": doe.name}, reason=reason)
        task = "validate a design for" if period.is_design else "verify"
        text = (
            f"{project.organisation} asks you to {task} "
            f"{period.start:%d/%m/%Y} to {period.end:%d/%m/%Y}."
        )
        staff = doe.users.exclude(standing=User.Standing.GUEST)
        notify(staff, project, f"offer:{appointment.pk}", text, reverse("home"))
        return appointment


def withdraw(actor: User, appointment: Appointment, reason: str = "") -> None:
    with project_transaction(actor, appointment.period.project_id, Right.MANAGE):
        appointment = Appointment.objects.get(pk=appointment.pk)
        if appointment.state in CURRENT_STATES:
            _require_open(appointment.period)
            _end(actor, appointment, reason)


def _require_open(period: Period) -> None:
    if not period.is_open:
        message = _("The period's state is “%(state)s”, so its DOE can't change.") % {
            "state": period.get_state_display()
        }
        raise input_error(
            str(period),
            message,
            _("You can change the DOE only while the period is a draft or has changes requested."),
        )


def _end(actor: User, appointment: Appointment, reason: str) -> None:
    if appointment.state == Appointment.State.ACCEPTED:
        require_reason(reason)
    period = appointment.period
    project = appointment.period.project
    team = [seat.user for seat in appointment.seats.select_related("user")]
    for seat in appointment.seats.all():
        record_leaving_seat(seat)
    _close_offer(appointment, Appointment.State.ENDED)
    for user in team:
        delete_notifications(user, project, period.get_absolute_url())
        void_invitations_of(user)
    before = {"DOE": appointment.doe.name}
    log_action(actor, project, "Withdrew DOE's appointment", period, before=before, reason=reason)
    with in_english():
        text = f"{project.organisation} ended your appointment for {period}: {reason}"
    notify(team, project, f"ended:{appointment.pk}", text, reverse("home"))


def _close_offer(appointment: Appointment, state: Appointment.State) -> None:
    appointment.state = state
    appointment.save()
    retract_notification(appointment.period.project, f"offer:{appointment.pk}")


def _record_answer(
    actor: User, offer: Appointment, state: Appointment.State, reason: str = ""
) -> None:
    _close_offer(offer, state)
    period = offer.period
    action = f"{state.value.capitalize()} appointment"
    log_action(actor, period.project, action, period, after={"DOE": offer.doe.name}, reason=reason)
    with in_english():
        text = f"{offer.doe} {state.value} the appointment for {period}. {reason}".strip()
    url = reverse("verification", args=[period.project_id, period.pk])
    notify(owners_of(period.project), period.project, f"answer:{offer.pk}", text, url)


def accept(actor: User, appointment: Appointment) -> Appointment:
    """Whoever accepts is the lead verifier."""
    with doe_member_transaction(actor, appointment) as offer:
        _record_answer(actor, offer, Appointment.State.ACCEPTED)
        give_seat(actor, offer, actor, Seat.Role.LEAD)
    appointment.state = offer.state
    return offer


def decline(actor: User, appointment: Appointment, reason: str) -> None:
    with doe_member_transaction(actor, appointment) as offer:
        require_reason(reason)
        _record_answer(actor, offer, Appointment.State.DECLINED, reason)


def add_seat(actor: User, appointment: Appointment, user: User, role: str) -> Seat:
    """Seat a colleague, or change the role of one who is seated."""
    with team_lead_transaction(actor, appointment) as appointment:
        return give_seat(actor, appointment, user, role)


def remove_seat(actor: User, seat: Seat) -> None:
    with team_lead_transaction(actor, seat.appointment) as appointment:
        take_seat(actor, get_object_or_404(appointment.seats, pk=seat.pk))


def give_seat(actor: User, appointment: Appointment, user: User, role: str) -> Seat:
    """The caller holds the project's lock, and has checked the right."""
    period = appointment.period
    role = Seat.Role(role)
    if not appointment.doe.users.filter(pk=user.pk, is_active=True).exists():
        message = _("Only people of %(doe)s can be in its team.") % {"doe": appointment.doe}
        raise input_error(_("Team"), message, _("Choose a colleague."), "user")
    seat = appointment.seats.filter(user=user).first()
    if seat and seat.role == role:
        return seat
    before = {"role": Seat.Role(seat.role).label} if seat else {}
    if seat:
        _require_another_lead(seat)
        record_leaving_seat(seat)
    if role == Seat.Role.TECHNICAL_REVIEWER and has_verified(user, period):
        message = _("%(person)s has been a verifier of this period, so can't review that work.") % {
            "person": user
        }
        raise input_error(
            _("Team"), message, _("Choose someone who took no part in the verification."), "user"
        )
    seat, _is_new = Seat.objects.update_or_create(
        appointment=appointment, user=user, defaults={"role": role}
    )
    void_invitations_of(user)
    after = {"role": role.label}
    with in_english():
        subject = f"{user.name_and_email}, {period}"
        text = f"You are {role.label.lower()} for {period}."
    log_action(actor, period.project, "Seated in DOE's team", subject, before=before, after=after)
    if user != actor:
        url = period.get_absolute_url()
        notify([user], period.project, f"seat:{seat.pk}:{role.value}", text, url)
    return seat


def take_seat(actor: User, seat: Seat) -> None:
    """The caller holds the project's lock, and has checked the right."""
    period = seat.appointment.period
    _require_another_lead(seat)
    record_leaving_seat(seat)
    seat.delete()
    delete_notifications(seat.user, period.project, period.get_absolute_url())
    void_invitations_of(seat.user)
    void_invitations_to(seat.user, appointment=seat.appointment)
    with in_english():
        subject = f"{seat.user.name_and_email}, {period}"
        before = {"role": seat.get_role_display()}
    log_action(actor, period.project, "Removed from DOE's team", subject, before=before)


def is_only_lead(seat: Seat) -> bool:
    leads = seat.appointment.seats.filter(role=Seat.Role.LEAD, user__is_active=True)
    return seat.role == Seat.Role.LEAD and not leads.exclude(pk=seat.pk).exists()


def _require_another_lead(seat: Seat) -> None:
    if is_only_lead(seat):
        raise input_error(
            _("Team"),
            _("The team must always have a lead verifier."),
            _("Make someone else a lead verifier first."),
        )


def appointment_context(access: Access, period: Period) -> dict[str, Any]:
    """The appointment's panel, under one key so that it can join any page's context."""
    appointment = current_appointment(period)
    own_seat = access.seat_in(period)
    is_lead = own_seat is not None and own_seat.role == Seat.Role.LEAD
    panel: dict[str, Any] = {"appointment": appointment, "seat": own_seat, "is_lead": is_lead}
    if appointment:
        panel["seats"] = appointment.seats.select_related("user").order_by("pk")
    if access.is_proponent:
        panel["earlier"] = period.appointments.exclude(state__in=CURRENT_STATES).select_related(
            "doe"
        )
    if access.can(Right.MANAGE) and period.is_open:
        panel["may_appoint"] = True
        panel["does"] = appointable().exclude(pk=appointment.doe_id if appointment else 0)
    if appointment and is_lead:
        staff = appointment.doe.users.filter(is_active=True)
        panel["colleagues"] = staff.exclude(seats__appointment=appointment)
        panel["invitations"] = usable_invitations().filter(appointment=appointment)
        panel["roles"] = Seat.Role.choices
    return {"doe_panel": panel}
