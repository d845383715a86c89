"""A project with a CDM history claims a year under Article 6.4, through a real worker."""

import pytest
from playwright.sync_api import expect

from tests.browser import verification_steps as steps
from tests.browser.steps import calculate, field, follow, import_case, open_tab, press
from tests.helpers.programmes import REGISTRY_TABLE, moved_case

pytestmark = pytest.mark.slow

TITLE = "After transition (invented readings)"


def import_history(owner):
    follow(owner, "Periods")
    follow(owner, "History from the registry")
    file = {"name": "registry.csv", "mimeType": "text/csv", "buffer": REGISTRY_TABLE}
    field(owner, "The registry's table").set_input_files(file)
    press(owner, "Preview")
    field(owner, "The project's number in the table").select_option("9001")
    press(owner, "Preview")
    expect(owner.locator("#preview")).to_contain_text("No row covers 01/01/2018 to 31/12/2018.")
    press(owner, "Import 450,351 t")
    expect(owner.locator("#issuances tbody tr")).to_have_count(3)


def test_a_cdm_history_then_an_article_6_4_period_to_its_issuance(sign_in, tmp_path):
    owner, lead = sign_in("owner@proponent.example"), sign_in("lead@doe.example")
    import_case(owner, moved_case(tmp_path / "case", 2024, "CDM", TITLE))
    period = owner.url
    calculate(owner, "134,955 t")
    expect(owner.locator("main")).to_contain_text("CDM credits only the days to 31/12/2020")
    import_history(owner)
    follow(owner, "Periods")
    follow(owner, "Change Period 3")
    field(owner, "Programme").select_option("Article 6.4")
    press(owner, "Save")

    owner.goto(period)
    press(owner, "Calculate")
    expect(owner.locator("main")).to_contain_text("made the transition from the CDM")
    steps.engage_doe(owner, lead, TITLE)
    steps.submit(owner)
    steps.start_review(lead)
    steps.conclude_checklist(lead)
    steps.propose_positive_opinion(lead, "The reductions are fairly stated.")
    steps.expect_state(lead, "In technical review")
    reviewer = sign_in("reviewer@doe.example")
    reviewer.goto(period)
    steps.approve(reviewer)

    open_tab(owner, "Period", "Verification")
    field(owner, "Date of issuance").fill("2025-09-01")
    field(owner, "The host has authorised these units").check()
    press(owner, "Record the issuance")
    steps.expect_state(owner, "Issuance recorded")
    expect(owner.locator("#opinion tbody td")).to_have_text(
        [
            "134,955 AER",
            "6,748 5% × 134,955 = 6,747.75",
            "2,700 2% × 134,955 = 2,699.10",
            "125,507 AER 134,955 − 6,748 − 2,700",
        ]
    )
    follow(owner, "Ledger")
    expect(owner.locator("tfoot tr")).to_have_text(
        [
            "Total – 450,351 – 450,351 450,351 9,008 – 441,343",
            "Total – 134,955 134,955 – 134,955 6,748 2,700 125,507",
        ],
        use_inner_text=True,
    )
