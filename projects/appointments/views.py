"""The buttons of the appointment panel, and of an offer on a DOE's home page."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.organisations import offers_for
from projects.access.pages import project_view, user_of
from projects.access.rules import Access, Right
from projects.appointments import services as appointments
from projects.appointments.forms import AppointmentForm, SeatColleagueForm, SeatInvitationForm
from projects.appointments.models import Appointment, Seat
from projects.common.errors import input_error
from projects.common.forms import posted, show_errors_as_messages, show_errors_on
from projects.invitations import services as invitations
from projects.invitations.views import deliver
from projects.periods.models import Period


def verification_url(period: Period) -> str:
    return reverse("verification", args=[period.project_id, period.pk])


def _cleaned_data(form: forms.Form) -> dict:
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        raise input_error(
            str(form[name].label), str(errors[0]), _("Reload the page and try again.")
        )
    return form.cleaned_data


def _appointment_led_by(access: Access, period_id: int) -> Appointment:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    return access.require_seat(period, Seat.Role.LEAD).appointment


@project_view(Right.MANAGE)
@require_POST
def appoint(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    with show_errors_as_messages(request):
        offer = appointments.appoint(
            access.user, period, **_cleaned_data(AppointmentForm(request.POST))
        )
        messages.success(
            request,
            _("%(doe)s has the offer. You will get a notification when it answers.")
            % {"doe": offer.doe},
        )
    return redirect(verification_url(period))


@project_view(Right.MANAGE)
@require_POST
def withdraw(
    request: HttpRequest, access: Access, period_id: int, appointment_id: int
) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    appointment = get_object_or_404(period.appointments, pk=appointment_id)
    with show_errors_as_messages(request):
        appointments.withdraw(access.user, appointment, posted(request, "reason"))
        messages.success(
            request,
            _("%(doe)s is no longer appointed for %(period)s.")
            % {"doe": appointment.doe, "period": period},
        )
    return redirect(verification_url(period))


@require_POST
def accept_offer(request: HttpRequest, offer_id: int) -> HttpResponse:
    offer = get_object_or_404(offers_for(user_of(request)), pk=offer_id)
    appointments.accept(user_of(request), offer)
    messages.success(request, _("You are the lead verifier. Add the members of your team next."))
    return redirect(verification_url(offer.period))


@require_POST
def decline_offer(request: HttpRequest, offer_id: int) -> HttpResponse:
    offer = get_object_or_404(offers_for(user_of(request)), pk=offer_id)
    with show_errors_as_messages(request):
        appointments.decline(user_of(request), offer, posted(request, "reason"))
        messages.success(
            request, _("You have declined the offer. The proponent gets a notification.")
        )
    return redirect("home")


@project_view(Right.VIEW_RESULTS)
@require_POST
def add_seat(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    appointment = _appointment_led_by(access, period_id)
    form = SeatColleagueForm(access.user, request.POST)
    with show_errors_as_messages(request):
        seat = appointments.add_seat(access.user, appointment, **_cleaned_data(form))
        role = seat.get_role_display().lower()
        messages.success(
            request, _("%(person)s is %(role)s.") % {"person": seat.user, "role": role}
        )
    return redirect(verification_url(appointment.period))


@project_view(Right.VIEW_RESULTS)
@require_POST
def remove_seat(request: HttpRequest, access: Access, period_id: int, seat_id: int) -> HttpResponse:
    appointment = _appointment_led_by(access, period_id)
    seat = get_object_or_404(appointment.seats, pk=seat_id)
    with show_errors_as_messages(request):
        appointments.remove_seat(access.user, seat)
        messages.success(request, _("%(person)s is no longer in the team.") % {"person": seat.user})
        if seat.user == access.user:
            return redirect("home")
    return redirect(verification_url(appointment.period))


@project_view(Right.VIEW_RESULTS)
def invite_to_seat(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    appointment = _appointment_led_by(access, period_id)
    form = SeatInvitationForm(request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            issued = invitations.invite_to_seat(access.user, appointment, **form.cleaned_data)
            return deliver(request, issued, verification_url(appointment.period))
    context = {"form": form, "period": appointment.period}
    return TemplateResponse(request, "projects/appointments/invite_to_seat.html", context)
