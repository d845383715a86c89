"""An operator, a verifier and a manager, each from the home page of the demo."""

import calendar
import csv
import io
import re
from datetime import UTC, date, datetime
from pathlib import Path

import pytest
from dateutil.relativedelta import relativedelta
from playwright.sync_api import expect

import cdmportal.examples
from cdmportal.examples.redating import copy_with_three_years
from tests.browser.journeys.walk import Walk

pytestmark = pytest.mark.slow

EXAMPLES = Path(cdmportal.examples.__file__).parent
COKE_WORKS, LIME_WORKS = "Eastbank Coke Works", "Northfield Lime Works"


def tab_to(page, locator):
    for _ in range(150):
        if locator.evaluate("wanted => wanted === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"The Tab key doesn't reach {locator}.")


def enter(page, locator):
    tab_to(page, locator)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_an_operator_enters_the_months_readings_by_keyboard(sign_in):
    page = sign_in("operator@proponent.example")
    last_month = datetime.now(UTC) - relativedelta(months=1)

    enter(page, page.get_by_role("link", name="Enter this month's readings"))
    expect(page.locator("h1")).to_have_text(f"Readings for {last_month:%B %Y}")
    power, heat = page.locator(".month input.number").all()
    for box, text in ((power, "28500"), (heat, "28700")):
        tab_to(page, box)
        page.keyboard.type(text)
    with page.expect_event("dialog") as leaving:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.evaluate("setTimeout(() => document.querySelector('.brand').click())")
    assert leaving.value.type == "beforeunload"
    enter(page, heat)

    expect(page.locator(".field-error:visible")).to_have_text(
        ["This value is far from the last reading. Check its digits and its unit."]
    )
    tab_to(page, power)
    page.keyboard.type("2850")
    enter(page, power)

    expect(page.locator(".alert-success")).to_have_text("The readings are saved.")
    expect(page.locator(".month .state")).to_have_text(["Loaded", "Loaded"])
    enter(page, page.locator(".month .state").first)
    expect(page.locator(".rows tbody td.number")).to_have_text(["2,850 MWh"])


def test_a_verifier_raises_a_car_on_the_reading_behind_the_largest_number(sign_in, tmp_path):
    today = datetime.now(UTC).date()
    copy_with_three_years(EXAMPLES / "acm0012", tmp_path / "loaded", today)
    # The period under review is the middle twelve of the last 36 months.
    first, end = (f"{today.year - years}-{today:%m}" for years in (2, 1))
    with (tmp_path / "loaded" / "boiler-house-daily.csv").open() as text:
        numbered = enumerate(csv.DictReader(text), 2)
        rows = [(n, row) for n, row in numbered if first <= row["Date"] < end]
    walk = Walk(sign_in("lead@doe.example"))
    page = walk.page

    walk.click(page.locator(".tasks li", has_text=COKE_WORKS).get_by_role("link"))
    walk.follow("Result")
    largest_part = page.locator("#parts tbody tr", has_text="Steam supplied").first
    vintage = re.search(r"BE\s+(\d{4})", largest_part.inner_text())[1]
    in_vintage = [(n, row) for n, row in rows if row["Date"].startswith(vintage)]
    line, largest = max(in_vintage, key=lambda pair: float(pair[1]["Process steam"]))
    walk.click(largest_part.get_by_role("link", name="Steam supplied"))
    top = page.locator(".rows tbody tr").first
    expect(top).to_contain_text(f"{largest['Process steam']}")
    expect(page.locator(".trail")).to_contain_text("BE")
    walk.click(top.get_by_role("link", name="Raise a finding"))
    walk.set(page.get_by_label("CAR:"), True)
    walk.fill({"Title": "The highest month", "Request": "Show the invoice."})
    walk.press("Raise the finding")

    assert (walk.screens, walk.fields) == (5, 3)
    walk.click(page.get_by_role("link", name=f"(boiler-house-daily.csv, C{line})"))
    expect(page.locator("tr:target")).to_contain_text(f"C{line}")


def estimate_of_two_claimed_periods():
    """138,000 t a year, by days. The crediting period's first and last part years make one year."""
    today = datetime.now(UTC).date()

    def days_before(years_on):
        return date(today.year + years_on, today.month, 1).timetuple().tm_yday - 1

    def days_in(years_on):
        return 365 + calendar.isleap(today.year + years_on)

    first_part = days_in(-3) - days_before(-3)
    first_share = first_part / (first_part + days_before(7))
    return 138_000 * (first_share + 1 + days_before(-1) / days_in(-1))


def test_a_manager_sees_the_portfolio_and_sorts_filters_and_exports_it(sign_in):
    walk = Walk(sign_in("owner@proponent.example"))
    page = walk.page

    walk.follow("Portfolio")

    estimate = estimate_of_two_claimed_periods()
    expect(page.locator("#projects tr", has_text=COKE_WORKS)).to_contain_text(f"{estimate:,.0f}")
    expect(page.locator("#periods tr", has_text=COKE_WORKS).first).to_contain_text("Period 3")
    expect(page.locator("#findings")).to_contain_text("July's reading differs from the invoice")
    expect(page.locator("#calibrations tbody td a")).to_have_text(
        ["Gas meter FT-11", "Power meter EM-21"]
    )

    enter(page, page.locator("#projects").get_by_role("link", name="Calibrations due"))
    expect(page.locator("#projects tbody tr").first).to_contain_text(LIME_WORKS)
    page.locator("#projects").get_by_role("searchbox").fill("coke")
    walk.click(page.locator("#projects").get_by_role("button", name="Filter"))
    with page.expect_download() as download:
        page.locator("#projects").get_by_role("link", name="Export as CSV").click()
    text = Path(download.value.path()).read_text(encoding="utf-8-sig")
    (exported,) = csv.DictReader(io.StringIO(text))
    assert float(exported["Estimated, t"]) == pytest.approx(estimate)

    page.get_by_role("searchbox", name="Search all projects").fill("E3-771204")
    page.keyboard.press("Enter")
    expect(page.locator("tbody th a")).to_have_text(["Power meter EM-21"])
