"""A DOE's appointment for a period, and the seats in its team."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import Id, Person, Reason, ReasonSerializer, Record, StrictSerializer
from cdmportal.api.views import ApiView, VerificationView, operation
from projects.access.rules import Right, offers_for
from projects.appointments import services as appointments
from projects.appointments.models import Appointment, Seat
from projects.common.errors import input_error
from projects.organisations.models import Organisation


class DoeSerializer(Record):
    class Meta:
        model = Organisation
        fields = ("id", "name")


class SeatSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    name = Person(source="user")
    email = serializers.EmailField(write_only=True, help_text="A colleague's.")
    role = serializers.ChoiceField(Seat.Role.choices)


class AppointmentSerializer(Record):
    doe = DoeSerializer()
    seats = SeatSerializer(many=True)

    class Meta:
        model = Appointment
        fields = ("id", "period", "doe", "state", "seats")


class OfferSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    state = serializers.ChoiceField(Appointment.State.choices)
    project = serializers.IntegerField(source="period.project_id")
    title = serializers.CharField(source="period.project.title")
    proponent = Person(source="period.project.organisation")
    period = serializers.IntegerField(source="period_id")
    review = serializers.ChoiceField(("validation", "verification"), source="period.review")
    start = serializers.DateField(source="period.start")
    end = serializers.DateField(source="period.end")


class WithdrawalSerializer(StrictSerializer):
    reason = Reason()


class AppointingSerializer(WithdrawalSerializer):
    doe = Id()


class DoesView(ApiView):
    to_read = Right.VIEW_PROJECT

    @operation(lists=DoeSerializer)
    def get(self) -> Any:
        """List the DOEs that can be appointed."""
        return appointments.appointable()


class AppointmentsView(VerificationView):
    to_change = Right.MANAGE

    @operation(lists=AppointmentSerializer)
    def get(self) -> Any:
        """List the period's appointments, newest first. A DOE sees only its own."""
        found = self.period.appointments.select_related("doe").prefetch_related("seats__user")
        if self.access.membership is None:
            found = found.filter(seats__in=self.access.seats)
        return found.order_by("-pk")

    @operation(takes=AppointingSerializer, gives=AppointmentSerializer, status=201)
    def post(self) -> Any:
        """Offer the period to a DOE. Replacing one that has accepted needs a reason."""
        doe = get_object_or_404(appointments.appointable(), pk=self.given["doe"])
        return appointments.appoint(self.user, self.period, doe, self.given["reason"])


class AppointmentWithdrawalView(VerificationView):
    to_change = Right.MANAGE

    @operation(takes=WithdrawalSerializer)
    def post(self, appointment_id: int) -> None:
        """End an appointment. One that was accepted needs a reason."""
        appointment = get_object_or_404(self.period.appointments, pk=appointment_id)
        appointments.withdraw(self.user, appointment, self.given["reason"])


class SeatsView(VerificationView):
    @operation(takes=SeatSerializer, gives=SeatSerializer, status=201)
    def post(self) -> Any:
        """As lead verifier, seat a colleague, or change the role of one who is seated."""
        appointment = self.access.require_seat(self.period, Seat.Role.LEAD).appointment
        colleague = appointment.doe.users.filter(email=self.given["email"].lower()).first()
        if colleague is None:
            raise input_error(
                "email", "No colleague has it.", "Invite them in the portal.", "email"
            )
        return appointments.add_seat(self.user, appointment, colleague, self.given["role"])


class SeatView(VerificationView):
    @operation()
    def delete(self, seat_id: int) -> None:
        """As lead verifier, take someone out of the team."""
        appointment = self.access.require_seat(self.period, Seat.Role.LEAD).appointment
        appointments.remove_seat(self.user, get_object_or_404(appointment.seats, pk=seat_id))


class OffersView(ApiView):
    @operation(lists=OfferSerializer)
    def get(self) -> Any:
        """List the appointments that wait for your DOE's answer."""
        return offers_for(self.user).select_related("period__project__organisation").order_by("pk")


class AcceptanceView(ApiView):
    @operation(gives=OfferSerializer)
    def post(self, offer_id: int) -> Any:
        """Accept an appointment, and become its lead verifier."""
        return appointments.accept(self.user, get_object_or_404(offers_for(self.user), pk=offer_id))


class DeclineView(ApiView):
    @operation(takes=ReasonSerializer)
    def post(self, offer_id: int) -> None:
        """Decline an appointment."""
        offer = get_object_or_404(offers_for(self.user), pk=offer_id)
        appointments.decline(self.user, offer, self.given["reason"])


urlpatterns = [
    path("does/", DoesView.as_view(), name="api-does"),
    path("offers/", OffersView.as_view(), name="api-offers"),
    path("offers/<int:offer_id>/accept/", AcceptanceView.as_view(), name="api-accept-offer"),
    path("offers/<int:offer_id>/decline/", DeclineView.as_view(), name="api-decline-offer"),
]
in_period = [
    path("appointments/", AppointmentsView.as_view(), name="api-appointments"),
    path(
        "appointments/<int:appointment_id>/withdraw/",
        AppointmentWithdrawalView.as_view(),
        name="api-withdraw-appointment",
    ),
    path("seats/", SeatsView.as_view(), name="api-seats"),
    path("seats/<int:seat_id>/", SeatView.as_view(), name="api-seat"),
]
