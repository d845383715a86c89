from typing import Any, cast

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from projects.access import projects_for
from projects.people.models import User
from projects.tokens import services
from projects.tokens.models import Token
from projects.web.forms import DayInput, refusals_on
from projects.web.guard import user_of
from projects.web.listing import Column, Listing, page_or_export

_COLUMNS = (
    Column("name", gettext_lazy("Name"), lambda token: token),
    Column("scope", gettext_lazy("Scope"), lambda token: token.get_scope_display()),
    Column("project", gettext_lazy("Project"), lambda token: token.project),
    Column("used", gettext_lazy("Last used"), lambda token: token.last_used_on),
    Column("until", gettext_lazy("Last day"), lambda token: token.last_day),
    Column("revoked", gettext_lazy("Revoked"), lambda token: token.revoked_at, has_heading=False),
)


class TokenForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("Name"),
        max_length=100,
        help_text=gettext_lazy("The program that will hold it."),
    )
    scope = forms.ChoiceField(
        label=gettext_lazy("Scope"),
        choices=Token.Scope.choices,
        help_text=gettext_lazy(
            "“Load readings” suits a plant historian: it reaches no parameter or result."
        ),
    )
    project: forms.Field = forms.ModelChoiceField(
        None,
        label=gettext_lazy("Project"),
        help_text=gettext_lazy("Choose one to keep the token out of the others."),
        required=False,
        empty_label=gettext_lazy("All of my projects"),
    )
    last_day = forms.DateField(
        label=gettext_lazy("Last day"),
        required=False,
        widget=DayInput(),
        help_text=gettext_lazy("Without one, it works until you revoke it."),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data)
        cast(forms.ModelChoiceField, self.fields["project"]).queryset = projects_for(user)


@never_cache
def tokens(request: HttpRequest) -> HttpResponseBase:
    user, secret = user_of(request), ""
    form = TokenForm(user, request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            given = form.cleaned_data
            project_id = given["project"] and given["project"].pk
            _token, secret = services.create_token(
                user, given["name"], given["scope"], project_id, given["last_day"]
            )
            form = TokenForm(user)
    # A redirect would have to carry the secret in the session or a cookie.
    listing = Listing(request, "tokens", user.tokens.select_related("project"), _COLUMNS)
    context = {"form": form, "secret": secret, "tokens": listing}
    return page_or_export(request, "tokens/list.html", context)


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    services.revoke_token(user_of(request), token_id)
    messages.success(request, _("The token is revoked."))
    return redirect("tokens")
