from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.steps import field, follow, import_case, open_tab, press
from tests.support import CASES

pytestmark = pytest.mark.slow

EMAIL = "invited@elsewhere.example"


def test_an_invited_viewer_joins_is_mentioned_and_is_removed(sign_in):
    owner, guest = sign_in("owner@proponent.example"), sign_in("editor@proponent.example")
    import_case(owner, CASES / "acm0012-power")
    expect(owner.get_by_role("heading", name="Period 1")).to_be_visible()
    period = owner.url
    open_tab(owner, "Project", "Team")
    field(owner, "E-mail address").fill(EMAIL)
    press(owner, "Invite")
    link = urlsplit(field(owner, "Invitation link").input_value()).path

    guest.goto(link)
    press(guest, "Sign out and continue")
    field(guest, "Your name").fill("Invited viewer")
    for label in ("Password", "Password again"):
        field(guest, label).fill("a long new password")
    press(guest, "Create account and join")
    expect(guest.get_by_role("heading", name="Monitoring periods")).to_be_visible()

    owner.goto(period)
    open_tab(owner, "Period", "Comments")
    field(owner, "Comment").fill("Welcome,")
    press(owner, "@Invited viewer")
    press(owner, "Post")
    expect(owner.get_by_role("article")).to_contain_text("Welcome, @Invited viewer")
    follow(guest, "Home")
    guest.get_by_role("button", name="mentioned you").click()
    expect(guest.get_by_role("article")).to_contain_text("Proponent's team only")

    open_tab(owner, "Project", "Team")
    follow(owner, "Change Invited viewer")
    owner.once("dialog", lambda dialog: dialog.accept())
    press(owner, "Remove from the project")
    expect(owner.get_by_role("status")).to_contain_text("no longer has a role")
    assert guest.request.get(guest.url).status == 404
    assert guest.request.get(link).status == 404
