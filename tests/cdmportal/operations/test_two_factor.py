import base64
import re
import time

import pytest
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from projects.accounts.models import User
from projects.accounts.two_factor import set_requirement
from projects.audit.models import LogEntry
from tests.cdmportal.api.support import api_of
from tests.helpers.people import PASSWORD

SET_UP, ENTER_CODE = reverse("mfa_activate_totp"), reverse("mfa_authenticate")


def with_password(user):
    client = Client()
    response = client.post(reverse("account_login"), {"login": user.email, "password": PASSWORD})
    return client, response.url


def set_up(client):
    """The app's present code, as a function, and the recovery codes."""
    form = client.post(client.get(SET_UP).url, {"password": PASSWORD}, follow=True)
    key = re.search(r"<code[^>]*>(\w{32})<", form.text)[1]
    app = TOTP(base64.b32decode(key), 6, SHA1(), 30)

    def code():
        return app.generate(time.time()).decode()

    page = client.post(SET_UP, {"code": code()}, follow=True)
    return code, re.findall(r"<code>(\d{8})<", page.text)


@pytest.fixture(autouse=True)
def _as_outside_a_transaction(monkeypatch):
    """allauth sends its signals on commit, which the test's own transaction would never reach."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda call: call())


@pytest.fixture
def administrator(cast):
    cast.colleague.standing = User.Standing.ADMINISTRATOR
    cast.colleague.save()
    return cast.colleague


def test_signing_in_takes_a_code_and_each_works_once(cast):
    code, recovery = set_up(with_password(cast.owner)[0])

    for good in (code(), recovery[0]):
        client, step = with_password(cast.owner)
        assert step == ENTER_CODE
        assert "Enter your code" in client.get(step).text
        assert client.get(reverse("projects")).status_code == 302
        client = with_password(cast.owner)[0]
        assert "Incorrect code" in client.post(step, {"code": "12345"}).text
        assert client.post(step, {"code": good}).url == reverse("home")
        assert "Incorrect code" in with_password(cast.owner)[0].post(step, {"code": good}).text


def test_guessing_codes_is_throttled(cast):
    code, _ = set_up(with_password(cast.owner)[0])
    client = with_password(cast.owner)[0]

    for _ in range(5):
        client.post(ENTER_CODE, {"code": "12345"})

    assert "Too many failed" in client.post(ENTER_CODE, {"code": code()}).text


def test_an_organisation_that_requires_it_stops_sessions_but_not_tokens(cast, administrator):
    client, token = with_password(cast.owner)[0], api_of(cast.owner)

    with_password(administrator)[0].post(reverse("require_totp"), {"required": "yes"})

    assert LogEntry.objects.filter(action="Required two-factor sign-in").count() == 1
    assert client.get(reverse("projects")).url == SET_UP
    assert client.post(reverse("tokens"), {"name": "new", "scope": "write"}).url == SET_UP
    assert client.get("/api/v1/projects/").json()["code"] == "forbidden"
    assert client.get(reverse("help")).status_code == 200
    assert token.all("projects/") == []
    assert with_password(cast.stranger)[0].get(reverse("projects")).status_code == 200
    set_up(client)
    assert client.get(reverse("projects")).status_code == 200
    assert "so you can't turn it off" in client.post(reverse("mfa_deactivate_totp")).text


def test_a_session_that_never_showed_a_code_ends_once_it_is_required(cast, administrator):
    earlier = with_password(cast.owner)[0]
    code, _ = set_up(with_password(cast.owner)[0])

    set_requirement(administrator, True)

    assert earlier.get(reverse("projects")).url.startswith(reverse("account_login"))
    again, step = with_password(cast.owner)
    again.post(step, {"code": code()})
    assert again.get(reverse("projects")).status_code == 200


def test_someone_who_joined_by_invitation_can_reach_the_set_up(cast, administrator, client):
    set_requirement(administrator, True)
    client.force_login(cast.owner)

    confirm, _ = client.get(reverse("home"), follow=True).redirect_chain[-1]
    page = client.post(confirm, {"password": PASSWORD}, follow=True)

    assert "Scan this" in page.text


def test_it_can_be_turned_off_where_it_is_optional(cast):
    client = with_password(cast.owner)[0]
    set_up(client)

    assert (
        "Two-factor sign-in is off" in client.post(reverse("mfa_deactivate_totp"), follow=True).text
    )
    assert with_password(cast.owner)[1] == reverse("home")
    assert LogEntry.objects.filter(action="Turned off two-factor sign-in").count() == 1


def test_the_operator_resets_it_for_a_lost_phone(cast):
    set_up(with_password(cast.owner)[0])

    call_command("reset_totp", cast.owner.email)

    assert with_password(cast.owner)[1] == reverse("home")
    assert LogEntry.objects.filter(action="Reset two-factor sign-in").count() == 1
    with pytest.raises(CommandError, match="Check the address"):
        call_command("reset_totp", cast.owner.email)


def test_tokens_from_before_the_requirement_are_shown_and_can_be_revoked(cast, administrator):
    earlier, outsiders = api_of(cast.owner), api_of(cast.stranger)
    client = with_password(administrator)[0]
    set_up(client)

    page = client.post(reverse("require_totp"), {"required": "yes"}, follow=True)
    later = api_of(cast.owner)

    assert "API tokens that were made earlier still work" in page.text
    page = client.get(reverse("organisation"))
    assert "1 token was made before two-factor sign-in was required" in page.text
    assert [token.predates_two_factor for token in page.context["tokens"].page] == [False, True]

    client.post(reverse("revoke_earlier_tokens"))

    assert [token.revoked_at is None for token in cast.owner.tokens.all()] == [True, False]
    assert earlier.send("GET", "projects/").status_code == 401
    assert later.all("projects/") == outsiders.all("projects/") == []
    client.post(reverse("revoke_colleagues_token", args=[cast.owner.tokens.first().pk]))
    assert later.send("GET", "projects/").status_code == 401
    assert LogEntry.objects.filter(action="Revoked API token").count() == 2
