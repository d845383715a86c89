import re
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from projects.accounts.tokens.models import Token
from projects.audit.models import LogEntry
from projects.teams.models import Membership
from tests.cdmportal.api.support import Api, api_of, refused
from tests.helpers.portal import client_of, imported

NEXT_YEAR = {"start": "2013-01-01", "end": "2013-12-31"}


def test_a_token_is_shown_once_stored_hashed_and_dead_once_revoked(cast):
    browser = client_of(cast.owner)

    page = browser.post(reverse("tokens"), {"name": "Historian", "scope": "read"})

    (secret,) = re.findall(r'value="(cdm_[^"]+)"', page.text)
    assert "no-store" in page["Cache-Control"]
    assert secret not in browser.get(reverse("tokens")).text
    assert secret not in str([*Token.objects.values(), *LogEntry.objects.values()])
    assert Api(secret).get("projects/")["count"] == 0
    revoke = reverse("revoke_token", args=[Token.objects.get().pk])
    assert client_of(cast.editor).post(revoke).status_code == 404
    browser.post(revoke)
    assert "revoked" in refused(Api(secret).send("GET", "projects/"), 401)["message"]


def test_the_form_refuses_a_past_day_and_a_project_of_others(cast, project):
    typed = {"name": "Historian", "scope": "read"}

    past = client_of(cast.owner).post(reverse("tokens"), typed | {"last_day": "2001-01-01"})
    client_of(cast.stranger).post(reverse("tokens"), typed | {"project": project.pk})

    assert "in the past" in past.text
    assert 'value="Historian"' in past.text
    assert not Token.objects.exists()


def test_a_token_works_through_its_last_day(cast):
    today = timezone.now().date()
    api = api_of(cast.owner, last_day=today)
    assert api.send("GET", "projects/").status_code == 200
    assert Token.objects.get().last_used_on == today

    Token.objects.update(last_day=today - timedelta(days=1))

    refused(api.send("GET", "projects/"), 401)


def test_a_token_has_only_the_rights_that_its_user_has_now(cast, project):
    role = Membership.objects.create(project=project, user=cast.editor, role="editor")
    api = api_of(cast.editor, project)
    api.post("periods/", NEXT_YEAR)

    role.role = "viewer"
    role.save()
    assert "Your role" in refused(api.send("POST", "periods/", NEXT_YEAR), 403)["message"]
    role.delete()
    refused(api.send("GET", ""), 404)
    cast.editor.is_active = False
    cast.editor.save()
    refused(api.send("GET", ""), 401)


def test_an_example_accounts_token_works_only_in_the_demo(cast):
    api = api_of(cast.owner)
    cast.proponent.is_example = True
    cast.proponent.save()

    refused(api.send("GET", "projects/"), 401)


@pytest.mark.parametrize(
    ("scope", "statuses"),
    [
        # 400 means that the request got past the scope, to its empty body.
        ("read", [200, 200, 200, 403, 403, 403]),
        ("load_readings", [200, 200, 403, 400, 403, 403]),
        ("write", [200, 200, 200, 400, 400, 400]),
    ],
)
def test_a_scope_narrows_what_the_user_may_do(cast, project, scope, statuses):
    api, here = api_of(cast.owner, scope=scope), f"projects/{project.pk}/"
    reads = [("GET", here + path) for path in ("", "series/", "parameters/")]
    writes = [("POST", path) for path in (f"{here}batches/", f"{here}periods/", "projects/")]

    assert [api.send(*request).status_code for request in reads + writes] == statuses


def test_a_token_for_one_project_reaches_nothing_else(cast, project):
    other, api = imported(cast.owner), api_of(cast.owner, project_id=project.pk)

    assert [found["id"] for found in api.all("projects/")] == [project.pk]
    assert api.at(project.pk).post("periods/", NEXT_YEAR)["number"] == 2
    refused(api.at(other.pk).send("GET", ""), 404)
    refused(api.send("POST", "projects/", {}), 403)
    refused(api.send("GET", "grid-factors/"), 403)


def test_a_session_needs_its_csrf_token_to_write(cast, project):
    browser, url = Client(enforce_csrf_checks=True), reverse("api-periods", args=[project.pk])
    assert refused(browser.get(url), 401)["code"] == "unauthenticated"
    browser.force_login(cast.owner)
    browser.get(reverse("api-docs"))

    assert "CSRF" in refused(browser.post(url, NEXT_YEAR, "application/json"), 403)["message"]
    headers = {"X-CSRFToken": browser.cookies["csrftoken"].value}
    assert browser.post(url, NEXT_YEAR, "application/json", headers=headers).status_code == 201


def test_a_token_opens_no_page(cast, api):
    assert api.client.get(reverse("tokens")).status_code == 302
