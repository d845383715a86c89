"""Two rounds between a proponent and a DOE, in a real browser through a real worker."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.browser import verification_steps as steps
from tests.browser.steps import calculate, field, follow, import_case, open_tab, press
from tests.helpers.pdf_text import pages_of
from tests.support import CASES

pytestmark = pytest.mark.slow

TITLE = "Two rounds (invented readings)"
# From the case's inputs and expected.json. Its coal's IPCC factor is 94.6 tCO2/TJ.
ER, F_CAP = 134_955.44624461, 0.93062297
TONNES_PER_MWH = 0.7 * 0.94482 + 0.3 * 94.6 / 0.34748 * 3.6e-3
# March's 9.2475 GWh become 9.1475 GWh.
LOST = 100 * F_CAP * TONNES_PER_MWH
CLAIM = f"{int(ER - LOST):,}"
INVOICE = {"name": "march-invoice.txt", "mimeType": "text/plain", "buffer": b"9,147.5 MWh"}


def retitled_case(tmp_path):
    case = shutil.copytree(CASES / "acm0012-power", tmp_path / "case") / "case.yaml"
    case.write_text(case.read_text().replace("Worked case acm0012-power", "Two rounds"))
    return case.parent


def raise_car_on_march(lead):
    open_tab(lead, "Period", "Desk")
    lead.locator(".check-line", has_text="steel_mill").get_by_role(
        "link", name="Electricity supplied"
    ).first.click()
    lead.locator("#row-2").get_by_role("link", name="Raise a finding").click()
    steps.raise_finding(lead, "CAR", "March exceeds the invoice", "The invoice has 100 MWh less.")
    field(lead, "Private note").fill("Probably a slip of the pen.")
    press(lead, "Add the note")
    expect(lead.locator(".thread")).to_contain_text("slip of the pen")


def correct_march(owner):
    open_tab(owner, "Period", "Data")
    owner.get_by_role("link", name="steel_mill: Electricity supplied").first.click()
    owner.get_by_role("link", name="Correct", exact=True).nth(2).click()
    field(owner, "Value").fill("9.1475 GWh")
    field(owner, "Reason").fill("Copied wrongly from the meter.")
    field(owner, "Evidence").set_input_files(INVOICE)
    press(owner, "Record adjustment")


def test_a_car_leads_to_a_corrected_reading_and_a_verification_report(sign_in, tmp_path):
    owner, lead = sign_in("owner@proponent.example"), sign_in("lead@doe.example")
    import_case(owner, retitled_case(tmp_path))
    period = owner.url
    calculate(owner, "134,955 t")
    steps.engage_doe(owner, lead, TITLE)
    steps.submit(owner)

    steps.start_review(lead)
    raise_car_on_march(lead)
    steps.send_back(lead, "Correct March.")

    open_tab(owner, "Period", "Verification")
    expect(owner.locator("#readiness")).to_contain_text("CAR 1")
    expect(owner.get_by_role("button", name="Submit to the DOE")).to_be_disabled()
    correct_march(owner)
    owner.goto(period)
    calculate(owner, f"{CLAIM} t")
    steps.write_on_finding(owner, "CAR 1", "Send the answer", "It is corrected.", INVOICE)
    expect(owner.locator("main")).not_to_contain_text("slip of the pen")
    steps.submit(owner, "Resubmitted")

    steps.start_review(lead)
    follow(lead, "What changed since version 1")
    expect(lead.locator(".desk-changes tbody").first).to_contain_text("9.1475")
    expect(lead.locator(".desk-changes tfoot")).to_contain_text(f"−{LOST:.1f}")
    steps.conclude_checklist(lead)
    steps.propose_positive_opinion(lead, "The reductions are fairly stated.")
    expect(lead.get_by_role("alert")).to_contain_text("CAR 1: This finding is still open")
    steps.write_on_finding(lead, "CAR 1", "Close with this reason", "It now matches the invoice.")
    steps.propose_positive_opinion(lead, "The reductions are fairly stated.")
    steps.expect_state(lead, "In technical review")

    reviewer = sign_in("reviewer@doe.example")
    reviewer.goto(period)
    steps.approve(reviewer)

    open_tab(owner, "Period", "Verification")
    expect(owner.locator("#opinion .claim")).to_contain_text(f"{CLAIM} t")
    follow(owner, "Verification report")
    report = " ".join(pages_of(steps.downloaded(owner, "Download the PDF")))
    for words in (CLAIM, "CAR 1", "It is corrected.", "now matches the invoice", "fairly stated"):
        assert words in report
    assert "slip of the pen" not in report
