"""The tutorial, step by step: a cement plant's own workbooks become a verified claim.

The test checks that docs/tutorial.md names each label and figure, and takes its screenshots.
"""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.journeys.reader import Reader, Tutorial
from tests.browser.journeys.test_consultant import ON
from tests.support import CEMENT_PLANT, ROOT

pytestmark = pytest.mark.slow

TITLE = "Cement kiln waste-heat power"
# From expected.json, which was worked out apart from the engine.
CLAIM = "56,804 t"
STATE = "h1 .state"
# The proponent's effort up to submission.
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
    walk.photograph("starting-point", walk.panel("Starting point"))
    walk.press("Create project")
    walk.sees("h1", "Parameters")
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
    rows = (f'.control:has([name="{name}"])' for name in ("in-scenario", "in-cap-reason"))
    walk.photograph("parameters", *(walk.page.locator(row).last for row in rows))
    walk.press(ON)


def describe_the_plant(walk):
    walk.sees("h1", "Recipient: Cement works")
    walk.fill_declared([("in-sources-0-grid-EF_Elec:value", "0.9033")])
    walk.press(ON)

    walk.sees("h1", "New meter")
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
            "Reference number": "5678",
            "Date of registration": "2018-03-13",
            "PDD version": "3",
            "Estimated reductions a year, in tCO₂e": "42000",
        }
    )
    walk.press("Record the registration")
    walk.fill({"First day": "2018-03-13", "Last day": "2019-08-02"})
    walk.press("Open period")


def import_the_workbooks(walk):
    workbooks = [CEMENT_PLANT / "joint-meter-readings.xlsx", CEMENT_PLANT / "production.xlsx"]
    walk.fill({"Meter files": workbooks})
    walk.press("Upload")
    walk.wait_for_worker()
    walk.sees("main", "68,358,000 kWh")
    walk.photograph("import", walk.panel("The readings as they will count"))
    walk.press("Import")
    walk.wait_for_worker()
    walk.sees("main", "2,285,946 t")
    walk.press("Import")
    walk.wait_for_worker()


def calculate(walk):
    walk.press("Calculate")
    walk.wait_for_worker()
    walk.sees(".claim", CLAIM)
    waterfall = walk.panel("From the baseline to the claim")
    expect(waterfall).to_contain_text("−71.0")
    walk.tutorial.must_say("71.0 t")
    walk.photograph("result", walk.page.locator("h1"), waterfall)
    # The demo's own cement works must add none.
    disclosures = walk.page.locator("#disclosures tbody tr")
    expect(disclosures).to_have_count(2)
    for title in ("Calculated, not measured", "No meter is recorded"):
        expect(disclosures.filter(has_text=title)).to_have_count(1)
        walk.tutorial.must_say(title)
    walk.sees("main", "no valid calibration for 10/01/2019 to 09/04/2019")
    answers = walk.page.get_by_label("Answer to the warning")
    expect(answers).to_have_count(2)
    for answer in answers.all():
        walk.set(answer, "The laboratory came late.")
    walk.press(ON)


def write_the_report_and_appoint_a_doe(walk):
    walk.set(walk.page.get_by_label("A.1"), "The kiln's waste heat drives a steam turbine.")
    walk.press(ON)
    walk.press("Appoint")
    walk.sees("#doe", "Waiting for the DOE to accept")


def accept_the_appointment(lead):
    lead.page.goto("/")
    offer = lead.page.locator(".panel").filter(has_text=f"Offer to verify {TITLE}")
    lead.press("Accept as lead verifier", within=offer)
    lead.sees("#doe", "Accepted")
    lead.choose({"Colleague": "Technical reviewer", "Role in the team": "Technical reviewer"})
    lead.press("Add to the team")


def submit(walk):
    walk.follow("Verification")
    walk.press("Submit to the DOE")
    walk.sees(STATE, "Submitted")


def review(lead):
    lead.follow("Verification")
    lead.wait_for_worker()
    lead.press("Start the review")
    lead.sees(STATE, "Under review")
    lead.follow("Desk")
    lead.set(lead.page.locator(".desk-apply [name=means]"), "Compared with the workbooks.")
    lead.press("Apply to all open items")
    lead.sees(".checklist-bar", "items concluded")
    lead.follow("Verification")
    lead.wait_for_worker()
    lead.sees("main", "The work on record")
    lead.set(lead.page.get_by_label("Positive:"), True)
    lead.fill({"Statement": "The reductions are fairly stated."})
    lead.press("Send to technical review")
    lead.sees(STATE, "In technical review")


def approve(reviewer):
    reviewer.sees("main", "Technical reviews")
    reviewer.click(reviewer.page.locator(".tasks li", has_text=TITLE).get_by_role("link"))
    reviewer.press("Approve the opinion")
    reviewer.sees(STATE, "Verified")
    reviewer.sees("#opinion .claim", CLAIM)
    reviewer.photograph("verified", reviewer.page.locator("#opinion"))
    reviewer.follow("Verification report")


def test_the_tutorial_leads_from_two_workbooks_to_a_verified_claim(sign_in, tmp_path):
    tutorial = Tutorial(tmp_path)

    def signed_in(email):
        tutorial.must_say(email)
        return Reader(sign_in(email), tutorial)

    owner = signed_in("owner@proponent.example")
    describe_the_project(owner)
    describe_the_plant(owner)
    register_and_open_a_period(owner)
    import_the_workbooks(owner)
    calculate(owner)
    write_the_report_and_appoint_a_doe(owner)
    lead = signed_in("lead@doe.example")
    accept_the_appointment(lead)
    submit(owner)
    assert owner.screens <= MOST_SCREENS
    assert owner.fields <= MOST_FIELDS
    review(lead)
    approve(signed_in("reviewer@doe.example"))

    assert not tutorial.lacks, f"docs/tutorial.md doesn't say: {tutorial.lacks}"
    assert re.findall(r"\(images/(.+?)\)", tutorial.text) == tutorial.pictures
    assert all((ROOT / "docs" / "images" / name).exists() for name in tutorial.pictures)
