"""axe-core finds no serious fault, a phone needn't scroll sideways, and the console stays empty."""

from datetime import UTC, datetime

import pytest
from dateutil.relativedelta import relativedelta
from playwright.sync_api import expect

from cdmportal.examples.load import PASSWORD
from tests.browser.journeys.tour import NOT_PAGES, Tour
from tests.browser.steps import field, follow, open_tab, press
from tests.projects.access.access_rules import RULES

pytestmark = pytest.mark.slow

COKE_WORKS = "Coke oven gas cogeneration at Eastbank Coke Works (invented example)"
PARK = "Gas cogeneration for Longshore Industrial Park (invented example)"
# These need an e-mail's link or an authenticator app. They share the sign-in page's layout.
OUT_OF_REACH = {"account_reset_password_from_key", "mfa_authenticate", "mfa_reauthenticate"}
# The demo has no submitted design, so tests/browser/test_design.py inspects this page.
OUT_OF_REACH.add("version_design")


def address_of(page, *links):
    page.goto("/projects/")
    for link in links:
        follow(page, link)
    return page.url


def csv_file(name, text):
    return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}


def import_files(tour, page):
    address_of(page, COKE_WORKS, "Readings")
    # The draft period is the twelve months up to last month.
    today = datetime.now(UTC)
    months = {n: f"{today - relativedelta(months=9 - n):%Y-%m}" for n in (1, 2)}
    files = [
        csv_file(f"{n}.csv", f"Month,Start-up diesel (t)\n{month},9\n{today.year + 1}-01,\n")
        for n, month in months.items()
    ]
    page.get_by_label("Meter files").set_input_files(files)
    press(page, "Upload")
    expect(page.get_by_text("Needs checking")).to_have_count(2)
    tour.inspect(page)
    follow(page, "1.csv")
    page.get_by_text("Change how the file is read").click()
    field(page, "Each row covers").fill("month")
    tour.inspect(page)
    press(page, "Check the file")
    expect(page.get_by_text("Readings that differ")).to_be_visible()
    tour.inspect(page)
    for name in ("2.csv", None):
        press(page, "Discard file")
        if name:
            follow(page, name)


def make_a_grid_factor(tour, page):
    page.goto("/grid-factors/new/")
    press(page, "Calculate and save")
    expect(page.locator(".alert-danger")).to_be_visible()
    tour.inspect(page)
    field(page, "Name").fill("Invented grid")
    page.locator('[name="in-published:value"]').fill("0.9")
    page.locator('[name="in-published:source"]').fill("Invented")
    press(page, "Calculate and save")
    expect(page.locator("h1")).to_have_text("Invented grid")
    tour.crawl(page, page.url, again=["grid_factors"])


def invite(tour, page, stranger):
    address_of(page, COKE_WORKS, "Team")
    page.get_by_label("mail").fill("guest@elsewhere.example")
    press(page, "Invite")
    link = page.get_by_label("Invitation link").input_value()
    tour.inspect(page)
    tour.visit(stranger, link)


def work_at_the_desk(tour, page):
    address_of(page, COKE_WORKS, "Period 2")
    tour.crawl(page, page.url, again=["period", "verification", "findings", "finding", "figure"])
    lists = {
        "Visits and interviews": ("a site visit", "an interview", "a document"),
        "Plan": ("a risk", "a person's competence"),
    }
    for tab, records in lists.items():
        for record in records:
            address_of(page, COKE_WORKS, "Period 2", "Desk")
            open_tab(page, "Desk", tab)
            follow(page, f"Record {record}")
            for box in page.locator("main form [required]:not(select)").all():
                box.fill("2019-02-01" if box.get_attribute("type") == "date" else "Invented")
            for choice in page.locator("main form select[required]").all():
                choice.select_option(index=1)
            press(page, "Save")
        tour.crawl(page, page.url, again=["desk_records", "desk_plan"])
    address_of(page, COKE_WORKS, "Period 2", "Requests")
    field(page, "Document").fill("Invented invoices")
    press(page, "Send the request")
    tour.crawl(page, page.url, again=["document_requests"])
    address_of(page, COKE_WORKS, "Period 2", "Desk")
    open_tab(page, "Desk", "Sample")
    field(page, "Seed").fill("tour")
    press(page, "Draw the sample")
    expect(page.get_by_role("link", name="Export as CSV")).to_be_visible()
    page.locator("[name=found-1]").fill("1")
    press(page, "Save the values")
    expect(page.locator("#errors")).to_contain_text("differ from their source")
    tour.inspect(page)


def test_every_kind_of_page_is_accessible_and_fits_a_phone(sign_in, browser, portal):
    tour, owner = Tour(), sign_in("owner@proponent.example")
    stranger = browser.new_page(base_url=portal.url, viewport=owner.viewport_size)

    tour.visit(owner, "/account/confirm/")
    field(owner, "Password").fill(PASSWORD)
    press(owner, "Confirm")
    expect(owner.locator("h1")).to_have_text("Waiting for you")
    for path in ("totp/activate/", "recovery-codes/generate/"):
        tour.visit(owner, f"/account/two-factor/{path}")
    tour.crawl(stranger, "/")
    for path in ("password/reset/sent/", "password/reset/done/", "inactive/", "nowhere/"):
        tour.visit(stranger, f"/account/{path}")
    for links in (("Period 3",), ("Period 2", "Findings"), ("Period 1", "Verification")):
        tour.crawl(owner, address_of(owner, COKE_WORKS, *links))
    tour.crawl(owner, address_of(owner, PARK, "Design"), again=["design_section", "entry"])
    tour.crawl(owner, address_of(owner, PARK, "Period 1"))
    for path in ("/search/?words=meter", "/account/sign-out/"):
        tour.visit(owner, path)
    import_files(tour, owner)
    make_a_grid_factor(tour, owner)
    invite(tour, owner, stranger)
    work_at_the_desk(tour, sign_in("lead@doe.example"))
    tour.crawl(sign_in("operator@proponent.example"), "/", again=["home", "month"])
    tour.crawl(sign_in("console@portal.example"), "/console/", again=["organisation"])
    stranger.close()

    assert not tour.faults, "\n".join(tour.faults)
    pages = {name for name, (may_see, _) in RULES.items() if may_see}
    assert {name for name in pages - tour.routes if not NOT_PAGES.fullmatch(name)} == OUT_OF_REACH
