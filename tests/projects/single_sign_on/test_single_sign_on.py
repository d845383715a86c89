import base64
import re
import threading
import time

import pytest
import requests
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.contrib.auth import get_user
from django.core.cache import cache
from django.test import Client
from django.urls import reverse

from cdmportal import environment
from projects.accounts.models import User
from projects.invitations.services import invite_administrator
from projects.organisations.models import Organisation
from tests.projects.single_sign_on.provider import CLIENT_ID, CLIENT_SECRET, Provider


@pytest.fixture
def provider(db, settings, monkeypatch):
    with Provider() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        values = {"URL": server.url, "CLIENT_ID": CLIENT_ID, "CLIENT_SECRET": CLIENT_SECRET}
        for name, value in values.items():
            monkeypatch.setenv(f"CDMPORTAL_OIDC_{name}", value)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        apps = environment.identity_providers()
        settings.SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": apps}}
        yield server
        server.shutdown()
    cache.clear()


def way_back(client, provider, email, **claims):
    provider.claims = {"email": email, "email_verified": True, "name": "Newcomer"} | claims
    sign_in_page = client.get(reverse("account_login"), {"next": "/projects/"}).text
    away = client.get(re.search(r'href="(/account/oidc/[^"]*)"', sign_in_page)[1]).url
    return requests.get(away, allow_redirects=False, timeout=60).headers["Location"]


def sign_in(provider, email, **claims):
    client = Client()
    return client, client.get(way_back(client, provider, email, **claims), follow=True)


def path_of(page):
    return page.request["PATH_INFO"]


def test_a_verified_address_opens_its_account_and_keeps_the_password(provider, cast):
    client, page = sign_in(provider, cast.owner.email.upper())

    assert (get_user(client), path_of(page)) == (cast.owner, "/projects/")
    assert get_user(client).password == cast.owner.password


@pytest.mark.parametrize(
    "claims",
    [
        {"email_verified": False},
        {"email_verified": "false"},
        {"email_verified": None},
        {"sub": "2"},
    ],
)
def test_an_unconfirmed_address_opens_nothing(provider, cast, claims):
    client, page = sign_in(provider, cast.owner.email, **claims)

    assert (get_user(client).pk, path_of(page)) == (None, reverse("account_login"))


@pytest.mark.parametrize("change", [{"aud": "another"}, {"iss": "another"}, {"exp": 1}])
def test_a_token_that_is_not_for_this_sign_in_opens_nothing(provider, cast, change):
    provider.token_changes = change

    client, page = sign_in(provider, cast.owner.email)

    assert get_user(client).is_anonymous
    assert "Single sign-on didn" in page.text


def test_an_answer_works_only_in_the_browser_that_asked(provider, cast):
    other = Client()

    other.get(way_back(Client(), provider, cast.owner.email))

    assert get_user(other).is_anonymous


def test_strangers_the_deactivated_examples_and_other_domains_stay_out(provider, cast, settings):
    User.objects.filter(pk=cast.owner.pk).update(is_active=False)
    Organisation.objects.filter(pk=cast.doe.pk).update(is_example=True)
    accounts = User.objects.count()

    for email in ("nobody@elsewhere.example", cast.owner.email, cast.lead.email):
        client, page = sign_in(provider, email)
        assert "has no active account" in page.text
        assert "_auth_user_id" not in client.session
    settings.OIDC_DOMAINS = ["elsewhere.example"]
    assert "_auth_user_id" not in sign_in(provider, cast.editor.email)[0].session
    assert User.objects.count() == accounts


def test_an_invited_person_joins_and_must_use_the_required_second_factor(
    provider, cast, monkeypatch
):
    # allauth sends its signals on commit, which the test's own transaction would never reach.
    monkeypatch.setattr("django.db.transaction.on_commit", lambda call: call())
    Organisation.objects.filter(pk=cast.doe.pk).update(requires_totp=True)
    own = invite_administrator(cast.doe, "new@doe.example").invitation
    others = invite_administrator(cast.proponent, "other@plant.example").invitation
    client, page = sign_in(provider, "new@doe.example")
    assert (
        client.post(path_of(page), {"invitation": others.pk, "name": "New"}).context["form"].errors
    )

    page = client.post(path_of(page), {"invitation": own.pk, "name": "New"}, follow=True)

    user = get_user(client)
    assert (user.organisation, user.has_usable_password()) == (cast.doe, False)
    assert path_of(page) == reverse("mfa_activate_totp")
    app = TOTP(base64.b32decode(re.search(r"<code[^>]*>(\w{32})<", page.text)[1]), 6, SHA1(), 30)
    page = client.post(path_of(page), {"code": app.generate(time.time()).decode()}, follow=True)
    recovery_code = re.search(r"<code>(\d{8})<", page.text)[1]

    client, page = sign_in(provider, "new@doe.example")
    assert (get_user(client).pk, path_of(page)) == (None, reverse("mfa_authenticate"))
    client.post(path_of(page), {"code": recovery_code})
    assert "have no password here" in client.get(reverse("account_change_password")).text


def test_a_provider_that_is_down_gives_a_message(provider, client):
    provider.shutdown()
    provider.server_close()

    assert "Single sign-on didn" in client.get(reverse("oidc_start"), follow=True).text


def test_without_a_provider_there_is_no_single_sign_on(db, client):
    assert "oidc" not in client.get(reverse("account_login")).text
    assert client.get(reverse("oidc_start")).status_code == 404


def test_a_provider_without_tls_stops_the_start(monkeypatch, capsys):
    monkeypatch.setenv("CDMPORTAL_OIDC_URL", "http://sign-in.acme.example")

    with pytest.raises(SystemExit):
        environment.identity_providers()

    assert "CDMPORTAL_OIDC_URL" in capsys.readouterr().err
