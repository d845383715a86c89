from allauth.account import views as account
from django.urls import include, path, re_path

from cdmportal.operations.health import health
from cdmportal.operations.metrics import metrics
from projects.accounts.sign_in import account_page

# Only the parts of allauth that we use: accounts come by invitation, with a fixed address.
_accounts = [
    path("sign-in/", account.login, name="account_login"),
    path("sign-out/", account.logout, name="account_logout"),
    path("confirm/", account.reauthenticate, name="account_reauthenticate"),
    path("two-factor/", include("allauth.mfa.urls")),
    path("inactive/", account.account_inactive, name="account_inactive"),
    path("password/", account_page, name="account_change_password"),
    path("password/reset/", account.password_reset, name="account_reset_password"),
    path("password/reset/sent/", account.password_reset_done, name="account_reset_password_done"),
    re_path(
        r"^password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        account.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
    path(
        "password/reset/done/",
        account.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
]

handler500 = "cdmportal.operations.outages.server_error"
urlpatterns = [
    path("health/", health, name="health"),
    path("metrics/", metrics, name="metrics"),
    path("console/", include("cdmportal.console.urls")),
    path("account/", include(_accounts)),
    path("help/", include("cdmportal.help.urls")),
    path("", include("cdmportal.api.urls")),
    path("", include("cdmportal.dashboard.urls")),
    path("", include("projects.urls")),
    path("", include("reports.urls")),
]
