from django.contrib import messages
from django.db.models import Value
from django.db.models.functions import Concat
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from projects.access.pages import user_of
from projects.accounts.tokens import oversight, services
from projects.accounts.tokens.forms import TokenForm
from projects.common.forms import show_errors_on
from projects.common.listing import Column, Listing, page_or_export

_COLUMNS = (
    Column(
        "name",
        gettext_lazy("Name"),
        lambda token: token,
        stored=Concat("name", Value(" "), "prefix"),
    ),
    Column("scope", gettext_lazy("Scope"), lambda token: token.get_scope_display(), stored="scope"),
    Column(
        "project", gettext_lazy("Project"), lambda token: token.project, stored="project__title"
    ),
    Column(
        "used", gettext_lazy("Last used"), lambda token: token.last_used_on, stored="last_used_on"
    ),
    Column("until", gettext_lazy("Last day"), lambda token: token.last_day, stored="last_day"),
    Column(
        "revoked",
        gettext_lazy("Revoked"),
        lambda token: token.revoked_at,
        has_heading=False,
        stored="revoked_at",
    ),
)


@never_cache
def tokens(request: HttpRequest) -> HttpResponseBase:
    user = user_of(request)
    secret = ""
    form = TokenForm(user, request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            values = form.cleaned_data
            project_id = values["project"] and values["project"].pk
            _token, secret = services.create_token(
                user, values["name"], values["scope"], project_id, values["last_day"]
            )
            form = TokenForm(user)
    # A redirect would have to carry the secret in the session or a cookie.
    listing = Listing(request, "tokens", user.tokens.select_related("project"), _COLUMNS)
    context: dict[str, object] = {"form": form, "secret": secret, "tokens": listing}
    context["earlier_tokens"] = oversight.tokens_before_two_factor(user.organisation)
    return page_or_export(request, "projects/accounts/tokens/list.html", context)


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    services.revoke_token(user_of(request), token_id)
    messages.success(request, _("The token is revoked."))
    return redirect("tokens")


@require_POST
def revoke_colleagues_token(request: HttpRequest, token_id: int) -> HttpResponse:
    oversight.revoke_colleagues_token(user_of(request), token_id)
    messages.success(request, _("The token is revoked."))
    return redirect("organisation")


@require_POST
def revoke_earlier_tokens(request: HttpRequest) -> HttpResponse:
    count = oversight.revoke_tokens_before_two_factor(user_of(request))
    messages.success(request, _("Tokens revoked: %(count)d.") % {"count": count})
    return redirect("organisation")
