import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.apps import apps
from django.test import Client
from django.urls import reverse

from cdmportal.cache import FolderCache
from projects.organisations.models import Organisation
from tests.browser.live import free_port
from tests.cdmportal.api.support import api_of
from tests.cdmportal.operations.servers import Process, cdmportal, environment, is_listening
from tests.cdmportal.operations.visitor import EMAIL, Visitor
from tests.helpers.people import PASSWORD
from tests.helpers.portal import client_of


def sign_in(email, password=PASSWORD, **options):
    return Client().post(
        reverse("account_login"), {"login": email, "password": password}, **options
    )


@pytest.mark.parametrize(("preload", "silenced"), [("true", 0), ("", 1)])
def test_check_deploy_is_clean_but_for_the_optional_preload(tmp_path, preload, silenced):
    env = environment(CDMPORTAL_DATA_DIR=tmp_path, CDMPORTAL_URL="https://portal.example")
    env["CDMPORTAL_HSTS_PRELOAD"] = preload

    said = cdmportal("check", "--deploy", "--fail-level=DEBUG", env=env)

    assert said == f"System check identified no issues ({silenced} silenced).\n"


def test_a_password_is_reset_by_a_link_that_works_once(cast, client, mailoutbox, settings):
    settings.SITE_URL, new = "https://portal.example", "another long password"
    earlier = client_of(cast.owner)

    known, unknown = (
        client.post(reverse("account_reset_password"), {"email": email})
        for email in (cast.owner.email, "nobody@x.example")
    )

    assert known.url == unknown.url
    (mail,) = mailoutbox
    link = re.search(r"https://portal\.example(/\S+)", mail.body)[1]
    client.post(client.get(link).url, {"password1": new, "password2": new})
    assert sign_in(cast.owner.email).status_code == 200
    assert sign_in(cast.owner.email, new).url == reverse("home")
    assert earlier.get(reverse("home")).status_code == 302
    assert "was used already" in Client().get(link, follow=True).text


def test_a_mail_server_that_is_down_does_not_tell_who_has_an_account(cast, client, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()

    response = client.post(reverse("account_reset_password"), {"email": cast.owner.email})

    assert response.url == reverse("account_reset_password_done")


def test_five_wrong_passwords_from_anywhere_lock_the_account_for_a_while(cast):
    for number in range(5):
        sign_in(cast.owner.email, "a guess", REMOTE_ADDR=f"192.0.2.{number}")

    assert "Too many failed" in sign_in(cast.owner.email).text
    assert sign_in(cast.editor.email).status_code == 302


@pytest.mark.parametrize(("proxies", "status_for_another"), [(0, 200), (1, 302)])
def test_only_a_proxy_says_who_the_client_is(cast, settings, proxies, status_for_another):
    settings.PROXIES = proxies

    def forwarded(*hops):
        return {"headers": {"X-Forwarded-For": ", ".join(hops)}}

    for number in range(10):
        sign_in(f"{number}@x.example", **forwarded(f"198.51.100.{number}", "192.0.2.1"))

    assert "Too many failed" in sign_in(cast.owner.email, **forwarded("192.0.2.1")).text
    assert sign_in(cast.owner.email, **forwarded("192.0.2.2")).status_code == status_for_another


@pytest.mark.slow
def test_behind_https_cookies_are_secure_and_plain_http_is_redirected(stack, visitor, tmp_path):
    port = free_port()
    env = stack.environment | {"CDMPORTAL_URL": "https://portal.example"}
    env |= {"CDMPORTAL_WEB_PROCESSES": "1"}
    with Process(["cdmportal", "web", f"--bind=127.0.0.1:{port}"], tmp_path / "log", env) as web:
        web.wait_for(lambda: is_listening(port))
        proxy = Visitor(f"http://127.0.0.1:{port}")
        proxy.session.headers["Host"] = "portal.example"
        plain = proxy.send("GET", "/account/sign-in/", allow_redirects=False)
        assert proxy.page("/health/?only=database").status_code == 200
        proxy.session.headers["X-Forwarded-Proto"] = "https"
        token = proxy.page("/account/sign-in/").cookies["csrftoken"]
        signed_in = proxy.send(
            "POST",
            "/account/sign-in/",
            data={"login": EMAIL, "password": PASSWORD, "csrfmiddlewaretoken": token},
            headers={"Cookie": f"csrftoken={token}", "Origin": "https://portal.example"},
            allow_redirects=False,
        )

    assert plain.headers["Location"] == "https://portal.example/account/sign-in/"
    secure = {cookie.name: cookie.secure for cookie in signed_in.cookies}
    assert (secure["csrftoken"], secure["sessionid"]) == (True, True)
    assert "max-age=31536000" in signed_in.headers["Strict-Transport-Security"]


@pytest.mark.slow
def test_web_processes_share_their_counts_through_redis(stack):
    Visitor(stack.url).sign_in("somebody@x.example", "a guess")

    with stack.broker() as redis:
        assert redis.keys("*login_failed*")


def test_without_redis_they_share_a_folder_and_only_one_takes_a_lock(tmp_path):
    def take(key):
        return FolderCache(str(tmp_path), {}).add(key, True)

    with ThreadPoolExecutor(8) as processes:
        taken = list(processes.map(take, [f"key-{number // 8}" for number in range(400)]))

    assert sum(taken) == 400 / 8


@pytest.mark.parametrize("path", ["/account/signup/", "/accounts/signup/", "/admin/"])
def test_there_is_no_sign_up_and_no_django_admin(cast, client, path):
    assert client.get(path).status_code == client_of(cast.owner).get(path).status_code == 404
    assert not apps.is_installed("django.contrib.admin")


def test_example_accounts_work_only_in_the_demo(cast, settings):
    Organisation.objects.filter(pk=cast.proponent.pk).update(is_example=True)
    settings.DEMO = True
    session, token = client_of(cast.owner), api_of(cast.owner)
    assert sign_in(cast.owner.email).url == reverse("home")

    settings.DEMO = False

    assert "not correct" in sign_in(cast.owner.email).text
    assert session.get(reverse("home")).status_code == 302
    assert token.send("GET", "projects/").status_code == 401
