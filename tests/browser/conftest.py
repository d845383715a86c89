import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from cdmportal.examples.load import PASSWORD
from tests.browser.live import running_demo

_QUIET = [
    "--disable-gpu",
    "--disable-gpu-rasterization",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
]
_PATIENCE_MS = 60_000


@pytest.fixture(scope="session")
def chromium_path():
    names = [os.environ.get("CDMPORTAL_CHROMIUM", ""), "chromium-headless-shell"]
    names += ["chromium", "chromium-browser"]
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("Chromium isn't on the PATH, and CDMPORTAL_CHROMIUM doesn't name it")
    return path


# Playwright keeps an event loop running, and Django refuses database calls beside one. So the
# browser closes with each module.
@pytest.fixture(scope="module")
def browser(chromium_path):
    with sync_playwright() as playwright:
        expect.set_options(timeout=_PATIENCE_MS)
        yield playwright.chromium.launch(executable_path=chromium_path, args=_QUIET)


@pytest.fixture(scope="session")
def portal(chromium_path, tmp_path_factory):
    with running_demo(tmp_path_factory.mktemp("portal")) as demo:
        yield demo
    assert "Traceback" not in demo.log.read_text(), demo.log.read_text()


@pytest.fixture
def sign_in(portal, browser):
    """Gives a page for a demo account. Any line in the console, or a server error, fails it."""
    contexts, faults = [], []

    def page_for(email, password=PASSWORD):
        context = browser.new_context(
            base_url=portal.url, reduced_motion="reduce", viewport={"width": 1440, "height": 900}
        )
        context.set_default_timeout(_PATIENCE_MS)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: faults.append(f"{page.url}: {line.text}"))
        page.on("response", lambda answer: answer.status >= 500 and faults.append(answer.url))
        page.goto("/")
        page.get_by_label("Email").fill(email)
        page.get_by_label("Password", exact=True).fill(password)
        page.get_by_role("button", name="Sign in").click()
        expect(page.locator(".account-button")).to_be_visible()
        return page

    yield page_for
    for context in contexts:
        context.close()
    assert not faults
