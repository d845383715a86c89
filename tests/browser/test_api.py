"""The manual's commands, and the API's two pages, against the real portal."""

import os
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from tests.browser.live import ROOT

pytestmark = pytest.mark.slow


def blocks(language):
    manual = (ROOT / "docs/api.md").read_text()
    return "".join(re.findall(rf"```{language}\n(.*?)```", manual, re.DOTALL))


def test_a_token_from_the_page_runs_the_manuals_walk_through(portal, sign_in, tmp_path):
    if not all(map(shutil.which, ("bash", "curl", "jq"))):
        pytest.skip("The walk-through needs bash, curl and jq")
    page = sign_in("owner@proponent.example")
    page.goto("/account/tokens/")
    page.get_by_label("Name").fill("Walk-through")
    page.get_by_label("Scope").select_option("write")
    page.get_by_role("button", name="Make token").click()
    token = page.get_by_label("This is your new token").input_value()

    ran = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", blocks("sh")],
        env=os.environ | {"PORTAL": portal.url, "TOKEN": token, "no_proxy": "127.0.0.1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=180,
    )

    assert (ran.stdout, ran.stderr, ran.returncode) == (blocks("text"), "", 0)


def test_the_reference_works_under_the_csp_and_asks_no_other_host(portal, sign_in):
    page, asked = sign_in("owner@proponent.example"), []
    page.on("request", lambda request: asked.append(request.url))

    page.goto("/api/v1/docs/")
    page.get_by_text("List the methodologies").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()

    expect(page.locator(".live-responses-table")).to_contain_text("ACM0012 v02")
    assert [url for url in asked if not url.startswith((portal.url, "data:"))] == []
