"""What the sender of an invitation sees, and the page that its link opens."""

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from projects.access.pages import user_of
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.invitations import services as invitations
from projects.invitations.forms import JoinForm
from projects.invitations.models import Invitation


def deliver(request: HttpRequest, issued: invitations.IssuedInvitation, back: str) -> HttpResponse:
    """By e-mail or else as a link to copy, which is shown this once."""
    if issued.send():
        messages.success(
            request,
            _("The invitation is on its way to %(email)s.") % {"email": issued.invitation.email},
        )
        return redirect(back)
    response = TemplateResponse(
        request, "projects/invitations/link.html", {"issued": issued, "back": back}
    )
    add_never_cache_headers(response)
    return response


@login_not_required
@never_cache
@sensitive_post_parameters()
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    invited = invitations.usable(secret)
    if invited is None:
        return TemplateResponse(request, "projects/invitations/invalid_link.html", status=404)
    account = invitations.account_for(invited)
    form = None
    if account is None and not request.user.is_authenticated:
        form = JoinForm(request.POST or None)
        if form.is_valid():
            with show_errors_on(form):
                name = form.cleaned_data["name"]
                password = form.cleaned_data["password"]
                user = invitations.join(secret, name, password)
                auth.login(request, user, settings.AUTHENTICATION_BACKENDS[0])
                return _welcome(request, invited)
    elif request.method == "POST" and request.user.is_authenticated:
        with show_errors_as_messages(request):
            return _welcome(request, invitations.accept(user_of(request), secret))
    context = {"invitation": invited, "form": form, "is_mine": account == request.user}
    return TemplateResponse(request, "projects/invitations/invitation.html", context)


def _welcome(request: HttpRequest, used: Invitation) -> HttpResponse:
    messages.success(
        request,
        _("You have joined %(destination)s as %(role_name)s.")
        % {"destination": used.destination, "role_name": used.role_name},
    )
    return redirect(used.project or "home")
