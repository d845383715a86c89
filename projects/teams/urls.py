from django.urls import include, path

from projects.teams import views

_team = [
    path("", views.team, name="team"),
    path("add/", views.add_member, name="add_member"),
    path("<int:membership_id>/", views.member, name="member"),
    path("<int:membership_id>/remove/", views.remove_member, name="remove_member"),
    path(
        "invitations/<int:invitation_id>/revoke/",
        views.revoke_invitation,
        name="revoke_invitation",
    ),
]

urlpatterns = [path("projects/<int:project_id>/team/", include(_team))]
