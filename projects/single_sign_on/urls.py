from django.urls import path

from projects.single_sign_on import views

urlpatterns = [
    path("account/oidc/", views.start, name="oidc_start"),
    # allauth looks this route up by its name and argument.
    path(
        "account/oidc/callback/",
        views.callback,
        {"provider_id": views.PROVIDER_ID},
        name="openid_connect_callback",
    ),
    path("account/oidc/join/", views.join, name="oidc_join"),
]
