from django.urls import include, path

from projects.accounts import two_factor
from projects.organisations import views

_organisation = [
    path("", views.organisation, name="organisation"),
    path("two-factor/", two_factor.requirement, name="require_totp"),
    path("people/<int:user_id>/", views.person, name="person"),
    path("people/<int:user_id>/deactivate/", views.deactivate, name="deactivate"),
    path("people/<int:user_id>/reactivate/", views.reactivate, name="reactivate"),
    path(
        "invitations/<int:invitation_id>/revoke/",
        views.revoke_invitation,
        name="revoke_organisation_invitation",
    ),
]

urlpatterns = [path("organisation/", include(_organisation))]
