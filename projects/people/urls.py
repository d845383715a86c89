from django.urls import include, path

from projects.people import appointment_views as doe
from projects.people import invitation_views, organisation_views, team_views, two_factor

_period = [
    path("appoint/", doe.appoint, name="appoint"),
    path("<int:appointment_id>/withdraw/", doe.withdraw, name="withdraw_appointment"),
    path("invite/", doe.invite_to_seat, name="invite_to_seat"),
    path("seats/", doe.add_seat, name="add_seat"),
    path("seats/<int:seat_id>/remove/", doe.remove_seat, name="remove_seat"),
]
_team = [
    path("", team_views.team, name="team"),
    path("add/", team_views.add_member, name="add_member"),
    path("<int:membership_id>/", team_views.member, name="member"),
    path("<int:membership_id>/remove/", team_views.remove_member, name="remove_member"),
    path(
        "invitations/<int:invitation_id>/revoke/",
        team_views.revoke_invitation,
        name="revoke_invitation",
    ),
]
_organisation = [
    path("", organisation_views.organisation, name="organisation"),
    path("two-factor/", two_factor.requirement, name="require_totp"),
    path("people/<int:user_id>/", organisation_views.person, name="person"),
    path("people/<int:user_id>/deactivate/", organisation_views.deactivate, name="deactivate"),
    path("people/<int:user_id>/reactivate/", organisation_views.reactivate, name="reactivate"),
    path(
        "invitations/<int:invitation_id>/revoke/",
        organisation_views.revoke_invitation,
        name="revoke_organisation_invitation",
    ),
]

urlpatterns = [
    path("projects/<int:project_id>/team/", include(_team)),
    path("projects/<int:project_id>/periods/<int:period_id>/doe/", include(_period)),
    path("organisation/", include(_organisation)),
    path("offers/<int:offer_id>/accept/", doe.accept_offer, name="accept_offer"),
    path("offers/<int:offer_id>/decline/", doe.decline_offer, name="decline_offer"),
    path("invitations/<slug:secret>/", invitation_views.invitation, name="invitation"),
]
