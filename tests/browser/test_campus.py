"""The whole path, with real meter files: from an empty project to a verified period."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser import verification_steps as review
from tests.browser.steps import calculate, field, follow, open_tab, press, upload, wait_for_worker
from tests.support import public_file

pytestmark = [pytest.mark.slow, pytest.mark.whole_path]

TITLE = "Campus cogeneration"
REPORT = "Monitoring report"


def create_project(page):
    follow(page, "Projects")
    follow(page, "New project")
    field(page, "Title").fill(TITLE)
    field(page, "Methodology").select_option("ACM0012 v02")
    field(page, "Time zone").select_option("America/Chicago")
    field(page, "Crediting period: first day").fill("2014-01-01")
    field(page, "Crediting period: last day").fill("2023-12-31")
    press(page, "Create project")


def fill_in_parameters(page):
    field(page, "Baseline scenario").select_option("2")
    field(page, "How the share is found").select_option("waste_only")
    field(page, "How the cap is set").select_option("history")
    history = field(page, "Waste gas released in each of the three years before the project")
    history.fill("290000000\n301000000\n284000000")
    field(page, "CO₂ emission factor of the baseline fuel").select_option("ipcc")
    field(page, "CO₂ emission factor of the baseline fuel: IPCC fuel").select_option("Natural Gas")
    field(page, "CO₂ emission factor of the baseline fuel: why no better source was used").fill(
        "No analysis."
    )
    efficiency = field(page, "Constant efficiency of the cogeneration plant: value")
    efficiency.fill("90")
    press(page, "Save")

    expect(page.locator(".field-error")).to_contain_text("If you mean per cent, write 90 %")
    expect(history).to_have_value("290000000\n301000000\n284000000")
    field(page, "Constant efficiency of the cogeneration plant: unit").select_option("%")
    press(page, "Save")


def describe_plant(page):
    open_tab(page, "Project", "Plant")
    follow(page, "Add facility")
    field(page, "Name").fill("Power plant")
    press(page, "Save")
    follow(page, "Add recipient")
    field(page, "Name").fill("Campus")
    field(page, "Electricity supplied").select_option("series")
    field(page, "Heat supplied").select_option("metered")
    press(page, "Save")


def load_readings(page, folder):
    open_tab(page, "Project", "Periods")
    follow(page, "Open a period")
    field(page, "First day").fill("2015-01-01")
    field(page, "Last day").fill("2016-06-30")
    press(page, "Open period")
    upload(
        page, folder / "campus-steam-hourly.csv", {"kw": ("Campus: Net heat supplied, HG", "kW")}
    )
    press(page, "Import")
    power = {"kw": ("Campus: Electricity supplied, EG", "kW")}
    upload(page, folder / "campus-electricity-hourly.csv", power, timezone="Etc/GMT+6")
    press(page, "Import")
    upload(page, folder / "monthly.csv", {"waste_gas": ("Waste gas used, Q_WG", "Nm3")})
    press(page, "Import")


def trace_to_a_reading(page):
    follow(page, "220,781.1")
    for name in ("Baseline emissions from energy", "Energy supplied to all recipients"):
        follow(page, name)
    for name in ("Heat and electricity supplied", "Electricity supplied", "Electricity supplied"):
        follow(page, name)
    follow(page, "Electricity supplied, as read")
    first = page.get_by_role("row", name="01/01/2015 00:00 to 01:00")
    expect(first).to_contain_text("41,903")
    expect(first).to_contain_text("campus-electricity-hourly.csv")
    expect(first).to_contain_text("B2")


def test_the_campus_files_go_from_upload_to_a_verified_report(sign_in):
    folder = public_file("cases/acm0012-campus-real")
    page = sign_in("owner@proponent.example")
    create_project(page)
    fill_in_parameters(page)
    describe_plant(page)
    load_readings(page, folder)

    calculate(page, "335,633 t")
    expect(page.get_by_role("group", name="Emissions by month").first).to_be_visible()
    trace_to_a_reading(page)

    lead, reviewer = sign_in("lead@doe.example"), sign_in("reviewer@doe.example")
    review.engage_doe(page, lead, TITLE)
    review.submit(page)
    review.start_review(lead)
    wait_for_worker(lead)
    report = PdfReader(io.BytesIO(review.downloaded(lead, REPORT)))
    assert "335,633" in report.pages[0].extract_text()

    review.send_back(lead, "Say why the IPCC default was used.")
    review.submit(page, "Resubmitted")
    review.start_review(lead)
    review.conclude_checklist(lead)
    review.propose_positive_opinion(lead, "The reductions are fairly stated.")
    review.expect_state(lead, "In technical review")
    reviewer.goto(lead.url)
    review.approve(reviewer)

    open_tab(page, "Period", "Result")
    review.expect_state(page, "Verified")
    expect(page.locator(".claim")).to_have_text("335,633 t")
