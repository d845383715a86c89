"""From a registered project's papers and a year of the plant's own files to a submitted report."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from calculations.metering.calibration import METER
from projects.common.typesetting import typeset
from tests.browser.journeys.dossier import Dossier
from tests.browser.journeys.walk import Walk
from tests.browser.verification_steps import downloaded, expect_state

pytestmark = pytest.mark.slow

ON = "Save and go on"
# The screens and fields that each takes. docs/testing.md has them too.
EFFORT = {
    "acm0012-late-calibration": (23, 84),
    "acm0009-coal": (22, 77),
    "am0018-direct": (30, 63),
    "am0048-steam": (46, 182),
}


def follow_the_guide(walk):
    walk.click(walk.page.locator(".next-step"))


def save_all(walk, forms):
    """Each of `forms` fills in one entry of a kind."""
    for left, fill in reversed(list(enumerate(reversed(forms)))):
        fill()
        walk.press("Save and add another" if left else ON)
        expect(walk.page.locator(".alert-success")).to_be_visible()


def set_up(walk, dossier, title):
    walk.follow("New project")
    walk.fill(
        {
            "Title": title,
            "Methodology": dossier.case["methodology"],
            "Time zone": "UTC",
            "Crediting period: first day": dossier.case["crediting_period"]["start"],
            "Crediting period: last day": dossier.case["crediting_period"]["end"],
            "Host party": "India",
        }
    )
    walk.press("Create project")
    walk.fill_declared(dossier.parameters)
    walk.press(ON)

    def filler(noun, name, steps):
        def fill():
            expect(walk.page.locator("h1")).to_have_text(f"New {noun}")
            walk.fill({"Name": name})
            for position, source in enumerate(dossier.sources):
                if noun == "meter" and source.meter == name:
                    walk.set(walk.page.locator("[name=measures]").nth(position), True)
            walk.fill_declared(steps)

        return fill

    entries = [*dossier.entries()]
    entries += [("meter", name, dossier.steps(METER, raw)) for name, raw in dossier.meters.items()]
    for noun in dict.fromkeys(noun for noun, _, _ in entries):
        save_all(walk, [filler(*entry) for entry in entries if entry[0] == noun])


def register_and_open_a_period(walk, dossier):
    walk.fill(
        {
            "Reference number": "1234",
            "Date of registration": "2009-12-01",
            "PDD version": "3",
            "Estimated reductions a year, in tCO₂e": "200000",
        }
    )
    walk.press("Record the registration")
    days = dossier.case["monitoring_period"]
    walk.fill({"First day": days["start"], "Last day": days["end"]})
    walk.press("Open period")


def load_readings(walk, dossier):
    page, tables = walk.page, list(dossier.files())
    walk.fill({"Meter files": [file for _, files in tables for file in files]})
    walk.press("Upload")
    for sources, (first, *_) in tables:
        walk.wait_for_worker()
        if page.locator(".drafts").count():
            walk.follow(first["name"])
        for source in sources:
            header = typeset(source.header)
            series = page.get_by_label(f"Column {header} measures")
            option = series.locator("option").nth(dossier.sources.index(source) + 1)
            walk.set(series, option.get_attribute("value"))
            walk.fill({f"Unit of column {header}": source.unit})
        walk.press("Check the file")
        walk.wait_for_worker()
        walk.press("Import")
    walk.wait_for_worker()
    if page.locator(".drafts").count():
        walk.press("Import all ready files")


def make_the_yearly_check(walk):
    follow_the_guide(walk)
    for label, answer in (
        ("Which other fuel can the customer get?", "none"),
        ("Did the customer replace", "no"),
    ):
        for select in walk.page.get_by_label(label).all():
            walk.set(select, answer)
    for evidence in walk.page.get_by_label("Evidence", exact=True).all():
        walk.set(evidence, "The customer's letter.")
    walk.press(ON)


def write_and_submit(walk, lead, title):
    page = walk.page
    answers = page.get_by_label("Answer to the warning").all()
    for answer in answers:
        walk.set(answer, "Checked.")
    walk.press(ON) if answers else follow_the_guide(walk)
    for section in ("A.1", "A.2", "B.1", "B.2", "B.4", "C.1", "C.4"):
        walk.set(page.get_by_label(section), "Invented.")
    walk.press(ON)
    walk.press("Appoint")

    lead.goto("/")
    offer = lead.locator(".panel").filter(has_text=f"Offer to verify {title}")
    offer.get_by_role("button", name="Accept as lead verifier").click()
    expect(lead.locator("#doe")).to_contain_text("Accepted")

    walk.follow("Verification")
    walk.press("Submit to the DOE")


@pytest.mark.parametrize("name", EFFORT)
def test_a_consultant_gets_from_meter_files_to_a_submitted_report(sign_in, name):
    dossier, walk = Dossier(name), Walk(sign_in("owner@proponent.example"))
    page, title = walk.page, f"Journey {name}"

    set_up(walk, dossier, title)
    if "baseline" in dossier.case["tables"]:
        load_readings(walk, dossier)
        follow_the_guide(walk)
        register_and_open_a_period(walk, dossier)
    else:
        register_and_open_a_period(walk, dossier)
        load_readings(walk, dossier)
    if page.get_by_role("link", name="Yearly check", exact=True).count():
        make_the_yearly_check(walk)
    walk.press("Calculate")
    walk.wait_for_worker()
    expect(page.locator(".claim")).to_have_text(f"{dossier.claim:,} t")
    write_and_submit(walk, sign_in("lead@doe.example"), title)

    expect_state(page, "Submitted")
    assert (walk.screens, walk.fields) == EFFORT[name]
    walk.wait_for_worker()
    cover = PdfReader(io.BytesIO(downloaded(page, "Monitoring report"))).pages[0].extract_text()
    assert f"{dossier.claim:,} tCO" in cover
    assert "1234" in cover
