from django.urls import include, path

from projects.appointments import views

_period = [
    path("appoint/", views.appoint, name="appoint"),
    path("<int:appointment_id>/withdraw/", views.withdraw, name="withdraw_appointment"),
    path("invite/", views.invite_to_seat, name="invite_to_seat"),
    path("seats/", views.add_seat, name="add_seat"),
    path("seats/<int:seat_id>/remove/", views.remove_seat, name="remove_seat"),
]

urlpatterns = [
    path("projects/<int:project_id>/periods/<int:period_id>/doe/", include(_period)),
    path("offers/<int:offer_id>/accept/", views.accept_offer, name="accept_offer"),
    path("offers/<int:offer_id>/decline/", views.decline_offer, name="decline_offer"),
]
