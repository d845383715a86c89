"""A cement plant's waste-heat power, from nothing to a submitted claim, with its own workbooks."""

import pytest
from playwright.sync_api import expect

from tests.browser.journeys.test_consultant import ON, write_and_submit
from tests.browser.journeys.walk import Walk
from tests.browser.verification_steps import expect_state
from tests.support import ROOT

pytestmark = pytest.mark.slow

PLANT = ROOT / "docs" / "cement-plant"
TITLE = "Cement kiln waste-heat power"
MOST_SCREENS = 18
MOST_FIELDS = 50


def describe_the_project(walk):
    walk.follow("New project")
    walk.fill(
        {
            "Cement waste-heat power": True,
            "Title": TITLE,
            "Time zone": "Asia/Kolkata",
            "Crediting period: first day": "2018-03-13",
            "Crediting period: last day": "2028-03-12",
            "Host party": "India",
        }
    )
    walk.press("Create project")
    walk.fill_declared(
        [
            ("in-Q_WG", "calculated"),
            ("in-Q_WG:name", "Clinker"),
            ("in-Q_WG:times", "0.62 GJ/t"),
            ("in-Q_WG:source", "The kiln supplier's heat balance"),
            ("in-cap-Q_BL_product", "1720000\n1765000\n1810000"),
            ("in-cap-Q_BL_product:unit", "t"),
            ("in-cap-q_wg_product:value", "0.62"),
            ("in-cap-q_wg_product:unit", "GJ/t"),
            ("in-cap-reason", "The waste heat was never metered"),
        ]
    )
    walk.press(ON)


def describe_the_plant(walk):
    expect(walk.page.locator("h1")).to_have_text("Recipient: Cement works")
    walk.fill_declared([("in-sources-0-grid-EF_Elec:value", "0.9033")])
    walk.press(ON)

    expect(walk.page.locator("h1")).to_have_text("New meter")
    walk.fill({"Name": "Main meter"})
    walk.set(walk.page.get_by_label("With two registers: export less import"), True)
    walk.fill_declared(
        [
            ("in-max_error:value", "0.5"),
            ("in-calibration_interval", "12 months"),
            ("in-calibrations-0-date", "2018-01-10"),
            ("in-calibrations-1-date", "2019-04-10"),
            ("in-calibrations-1-error_found", "value"),
            ("in-calibrations-1-error_found:value", "0.1"),
        ]
    )
    walk.press(ON)


def register_and_open_a_period(walk):
    walk.fill(
        {
            "Reference number": "1234",
            "Date of registration": "2018-03-13",
            "PDD version": "3",
            "Estimated reductions a year, in tCO₂e": "42000",
        }
    )
    walk.press("Record the registration")
    walk.fill({"First day": "2018-03-13", "Last day": "2019-08-02"})
    walk.press("Open period")


def import_the_workbooks(walk):
    workbooks = [PLANT / "joint-meter-readings.xlsx", PLANT / "production.xlsx"]
    walk.fill({"Meter files": workbooks})
    walk.press("Upload")
    for _ in workbooks:
        walk.wait_for_worker()
        walk.press("Import")
    walk.wait_for_worker()


def test_a_cement_plant_gets_from_its_own_workbooks_to_a_submitted_claim(sign_in):
    walk = Walk(sign_in("owner@proponent.example"))

    describe_the_project(walk)
    describe_the_plant(walk)
    register_and_open_a_period(walk)
    import_the_workbooks(walk)
    walk.press("Calculate")
    walk.wait_for_worker()
    expect(walk.page.locator(".claim")).to_have_text("56,804 t")
    write_and_submit(walk, sign_in("lead@doe.example"), TITLE)

    expect_state(walk.page, "Submitted")
    assert walk.screens <= MOST_SCREENS
    assert walk.fields <= MOST_FIELDS
