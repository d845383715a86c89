"""A DOE's appointment for a period, and the seats in its team."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import (
    IdField,
    NameField,
    ReasonField,
    ReasonSerializer,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.views import ApiView, VerificationView, operation
from projects.access.organisations import offers_for
from projects.access.rules import Right
from projects.appointments import services as appointments
from projects.appointments.models import Appointment, Seat
from projects.common.errors import input_error
from projects.organisations.models import Organisation


class DoeSerializer(StrictModelSerializer):
    class Meta:
        model = Organisation
        fields = ("id", "name")


class SeatSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    name = NameField(source="user")
    email = serializers.EmailField(
        write_only=True, help_text="The e-mail address of a colleague at the DOE."
    )
    role = serializers.ChoiceField(Seat.Role.choices)


class AppointmentSerializer(StrictModelSerializer):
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
    proponent = NameField(source="period.project.organisation")
    period = serializers.IntegerField(source="period_id")
    review = serializers.ChoiceField(("validation", "verification"), source="period.review")
    start = serializers.DateField(source="period.start")
    end = serializers.DateField(source="period.end")


class WithdrawalSerializer(StrictSerializer):
    reason = ReasonField()


class AppointingSerializer(WithdrawalSerializer):
    doe = IdField()


class DoesView(ApiView):
    read_right = Right.VIEW_PROJECT

    @operation(list_of=DoeSerializer)
    def get(self) -> Any:
        """List the DOEs that can be appointed."""
        return appointments.appointable()


class AppointmentsView(VerificationView):
    write_right = Right.MANAGE

    @operation(list_of=AppointmentSerializer)
    def get(self) -> Any:
        """List the period's appointments, newest first. A DOE sees only its own."""
        visible = self.period.appointments.select_related("doe").prefetch_related("seats__user")
        if self.access.is_doe:
            visible = visible.filter(seats__in=self.access.seats)
        return visible.order_by("-pk")

    @operation(request=AppointingSerializer, response=AppointmentSerializer, status=201)
    def post(self) -> Any:
        """Offer the period to a DOE. Replacing a DOE that has accepted needs a reason."""
        doe = get_object_or_404(appointments.appointable(), pk=self.validated_data["doe"])
        return appointments.appoint(self.user, self.period, doe, self.validated_data["reason"])


class AppointmentWithdrawalView(VerificationView):
    write_right = Right.MANAGE

    @operation(request=WithdrawalSerializer)
    def post(self, appointment_id: int) -> None:
        """End an appointment. Ending an accepted appointment needs a reason."""
        appointment = get_object_or_404(self.period.appointments, pk=appointment_id)
        appointments.withdraw(self.user, appointment, self.validated_data["reason"])


class SeatsView(VerificationView):
    @operation(request=SeatSerializer, response=SeatSerializer, status=201)
    def post(self) -> Any:
        """As lead verifier, add a colleague to the team, or change a team member's role."""
        appointment = self.access.require_seat(self.period, Seat.Role.LEAD).appointment
        colleague = appointment.doe.users.filter(email=self.validated_data["email"].lower()).first()
        if colleague is None:
            raise input_error(
                "email",
                "No colleague has this e-mail address.",
                "Invite the person to your organisation in the portal first.",
                "email",
            )
        return appointments.add_seat(self.user, appointment, colleague, self.validated_data["role"])


class SeatView(VerificationView):
    @operation()
    def delete(self, seat_id: int) -> None:
        """As lead verifier, take someone out of the team."""
        appointment = self.access.require_seat(self.period, Seat.Role.LEAD).appointment
        appointments.remove_seat(self.user, get_object_or_404(appointment.seats, pk=seat_id))


class OffersView(ApiView):
    @operation(list_of=OfferSerializer)
    def get(self) -> Any:
        """List the appointments that wait for your DOE's answer."""
        return offers_for(self.user).select_related("period__project__organisation").order_by("pk")


class AcceptanceView(ApiView):
    @operation(response=OfferSerializer)
    def post(self, offer_id: int) -> Any:
        """Accept an appointment, and become its lead verifier."""
        return appointments.accept(self.user, get_object_or_404(offers_for(self.user), pk=offer_id))


class DeclineView(ApiView):
    @operation(request=ReasonSerializer)
    def post(self, offer_id: int) -> None:
        """Decline an appointment."""
        offer = get_object_or_404(offers_for(self.user), pk=offer_id)
        appointments.decline(self.user, offer, self.validated_data["reason"])


urlpatterns = [
    path("does/", DoesView.as_view(), name="api-does"),
    path("offers/", OffersView.as_view(), name="api-offers"),
    path("offers/<int:offer_id>/accept/", AcceptanceView.as_view(), name="api-accept-offer"),
    path("offers/<int:offer_id>/decline/", DeclineView.as_view(), name="api-decline-offer"),
]
period_urlpatterns = [
    path("appointments/", AppointmentsView.as_view(), name="api-appointments"),
    path(
        "appointments/<int:appointment_id>/withdraw/",
        AppointmentWithdrawalView.as_view(),
        name="api-withdraw-appointment",
    ),
    path("seats/", SeatsView.as_view(), name="api-seats"),
    path("seats/<int:seat_id>/", SeatView.as_view(), name="api-seat"),
]
