"""A new ACM0009 project, from the chooser to a validated design and its PDF. All is invented."""

import pytest
from playwright.sync_api import expect

from tests.browser import verification_steps as steps
from tests.browser.journeys.tour import Tour
from tests.browser.steps import field, follow, open_tab, press
from tests.helpers.pdf_text import pages_of

pytestmark = pytest.mark.slow

TITLE = "Gas for a dryer (invented)"
GAS, DRYER = "in-natural_gas", "in-processes-0"
OIL = f"{DRYER}-baseline_fuels-0"
# 1,000,000 Nm3 at 0.038 GJ/Nm3 replace as much energy of oil, at 77.4 against 56.1 tCO2/TJ.
BASELINE, PROJECT = f"{38 * 77.4:,.1f}", f"{38 * 56.1:,.1f}"
# Oil costs 300,000 a year for 7 years, discounted at 10%.
NPV_ON_OIL = f"{300_000 * (1 - 1.1**-7) / 0.1:,.0f}"


def enter(page, values):
    for name, value in values.items():
        control = page.locator(f'[name="{name}"]')
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)


def add(page, collection, name):
    page.locator(f'button[name=add][value="{collection}"]').click()
    enter(page, {f"{collection}-0:name": name})


def answer_the_rest(page):
    """Each question's first answer is the one that meets it."""
    for control in page.locator('select[name$="-answer"]:visible').all():
        control.select_option(index=1)
    texts = '[name$="-justification"]:visible, [name$="-evidence"]:visible'
    for control in page.locator(texts).all():
        control.fill("See the invented survey.")


def save(page, status="Passes"):
    press(page, "Save")
    expect(page.locator("#assessment .state")).to_have_text(status)


def save_step(page):
    with page.expect_navigation():
        press(page, "Save and go on")
    expect(page.get_by_role("status")).to_contain_text("saved")


def go_on(page, title):
    follow(page, f"Next: {title} →")
    expect(page.get_by_role("heading", name=title, exact=True)).to_be_visible()
    page.wait_for_load_state()


def start_project(page):
    page.goto("/projects/new/")
    follow(page, "Answer a few questions")
    page.wait_for_load_state()
    answers = {f"in-acm0009__{key}": "yes" for key in ("heat", "setting", "first_gas")}
    enter(page, {"in-activity": "acm0009", **answers})
    press(page, "Suggest a methodology")
    follow(page, "Start a project with this methodology")
    days = {"crediting_start": "2013-01-01", "crediting_end": "2019-12-31"}
    enter(page, {"title": TITLE, "timezone": "UTC", **days})
    press(page, "Create project")


def enter_parameters(page):
    add(page, "in-processes", "Dryer")
    add(page, f"{DRYER}-baseline_fuels", "Fuel oil")
    page.wait_for_load_state()
    enter(
        page,
        {
            **{f"{GAS}-NCV": "series", f"{GAS}-EF_CO2": "series"},
            **{f"{GAS}-upstream": "gas_rest_of_world", f"{DRYER}-efficiency_baseline-option": "D"},
            **{f"{OIL}-NCV:value": "40.4 GJ/t", f"{OIL}-EF_CO2:value": "77.4 tCO2/TJ"},
            f"{OIL}-upstream": "oil",
        },
    )
    press(page, "Save")
    expect(page.get_by_role("status")).to_contain_text("saved")


def compare_alternatives(page):
    current, project = "in-alternatives-current", "in-alternatives-project"
    oil = f"{current}-cash_flow-items"
    enter(page, {f"{current}-status": "remains", f"{project}-status": "remains"})
    add(page, oil, "Fuel oil")
    page.wait_for_load_state()
    enter(
        page,
        {
            **{f"{oil}-0-kind": "cost", f"{oil}-0-timing": "yearly"},
            **{f"{oil}-0-amount:value": "300000", f"{oil}-0-source": "Invoices"},
            "in-alternatives-other_fuel-status": "barriers",
            "in-alternatives-later-status": "barriers",
            f"{project}-cash_flow-given_as": "file",
        },
    )
    rows = "".join(f"{year},0,360000\n" for year in range(2013, 2020))
    table = f"Year,Investment: Burner,Cost: Gas\n2012,90000,0\n{rows}".encode()
    file = {"name": "gas.csv", "mimeType": "text/csv", "buffer": table}
    page.locator(f'[name="{project}-cash_flow-file:file"]').set_input_files(file)
    answer_the_rest(page)
    save_step(page)
    enter(
        page,
        {
            **{"in-analysis-currency": "USD", "in-analysis-first_year": "2012"},
            **{"in-analysis-years": "7", "in-analysis-lifetime": "7"},
            **{"in-analysis-rate:value": "10 %", "in-analysis-rate_source": "Bonds and a premium"},
            "in-analysis-assumptions": "Constant prices.",
        },
    )
    save_step(page)
    answer_the_rest(page)
    save(page)
    expect(page.locator("#results")).to_contain_text(NPV_ON_OIL)
    expect(page.get_by_role("img", name="Tornado chart")).to_be_visible()


def write_design(page):
    open_tab(page, "Project", "Design")
    follow(page, "Conditions")
    expect(page.locator("#assessment")).to_contain_text("Inputs missing")
    answer_the_rest(page)
    enter(page, {"in-gas_not_required-answer": "no"})
    save(page, "Fails")
    expect(page.locator("#assessment")).to_contain_text("if regulations require natural gas")
    enter(page, {"in-gas_not_required-answer": "yes"})
    save(page)

    go_on(page, "Sources, gases and flows")
    enter(page, {"in-description": "The dryer and its gas train."})
    save(page)
    expect(page.get_by_role("img", name="Diagram of the boundary")).to_contain_text("Dryer")

    go_on(page, "Baseline and investment: Dryer")
    compare_alternatives(page)
    survey = {"scope": "Dryers in the country", "N_all": "9", "N_diff": "8", "differences": "Oil."}
    sections = {
        "Equipment lifetime": {},
        "Common practice": {f"in-survey-{key}": text for key, text in survey.items()},
        "Planned values": {
            "in-natural_gas__NCV:value": "0.038 GJ/Nm3",
            "in-natural_gas__EF_CO2:value": "56.1 tCO2/TJ",
            "in-processes_Dryer__FF_project:value": "1000000 Nm3",
        },
        "Monitoring plan": {
            "in-responsibilities": "The shift foreman reads the meter.",
            **{"in-quality": "Invoices are compared.", "in-archiving": "In the portal."},
        },
        "Start and crediting period": {"in-project_start": "2012-03-01", "in-kind": "renewable"},
    }
    for title, values in sections.items():
        go_on(page, title)
        enter(page, values)
        answer_the_rest(page)
        save(page)


def try_another_rate(page):
    validation, tour = page.url, Tour()
    follow(page, "Read the design's sections, and try other financial values")
    follow(page, "Baseline and investment: Dryer")
    page.get_by_text("Try other financial values").click()
    field(page, "Discount rate, or benchmark, %").fill("12")
    press(page, "Calculate with these values")
    expect(page.locator("#trial")).to_contain_text(NPV_ON_OIL)
    expect(page.locator("#trial")).to_contain_text("12.00%")
    tour.inspect(page)
    assert tour.faults == []
    page.goto(validation)


def test_a_new_project_goes_from_the_chooser_to_a_validated_design(sign_in):
    owner, lead = sign_in("owner@proponent.example"), sign_in("lead@doe.example")
    start_project(owner)
    enter_parameters(owner)
    write_design(owner)
    follow(owner, "Next: the estimate →")
    press(owner, "Calculate the estimate")
    expect(owner.locator(".result tbody tr").first).to_contain_text(BASELINE)
    expect(owner.locator(".result tbody tr").first).to_contain_text(PROJECT)

    steps.engage_doe(owner, lead, TITLE)
    steps.submit(owner)
    steps.start_review(lead)
    try_another_rate(lead)
    steps.conclude_checklist(lead)
    steps.propose_positive_opinion(lead, "The design meets the methodology.")
    steps.expect_state(lead, "In technical review")
    reviewer = sign_in("reviewer@doe.example")
    reviewer.goto(lead.url)
    steps.approve(reviewer, "Validated")

    owner.reload()
    document = " ".join(pages_of(steps.downloaded(owner, "Design document")))
    for words in (TITLE, "Version 1", BASELINE, NPV_ON_OIL, "The shift foreman reads the meter."):
        assert words in document
    assert steps.downloaded(owner, "Investment analysis").startswith(b"PK")

    follow(owner, "records the registration")
    enter(owner, {"reference_number": "0000", "registered_on": "2012-12-01", "pdd_version": "1"})
    press(owner, "Record the registration")
    expect(owner.locator("h1")).to_have_text("Open a monitoring period")
    open_tab(owner, "Project", "Design")
    steps.expect_state(owner, "Registered")
    open_tab(owner, "Project", "Parameters")
    follow(owner, "Edit Element processes")
    enter(owner, {f"{OIL}-NCV:value": "41"})
    press(owner, "Save")
    expect(owner.get_by_role("alert")).to_contain_text("Enter the date of the change")
    field(owner, "Date of the change").fill("2014-01-01")
    field(owner, "Reason for the change").fill("A new analysis.")
    press(owner, "Save")
    expect(owner.get_by_role("status")).to_contain_text("saved")
