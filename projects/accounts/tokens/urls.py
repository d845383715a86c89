from django.urls import path

from projects.accounts.tokens import views

urlpatterns = [
    path("account/tokens/", views.tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", views.revoke_token, name="revoke_token"),
    path(
        "organisation/tokens/<int:token_id>/revoke/",
        views.revoke_colleagues_token,
        name="revoke_colleagues_token",
    ),
    path(
        "organisation/tokens/revoke-earlier/",
        views.revoke_earlier_tokens,
        name="revoke_earlier_tokens",
    ),
]
