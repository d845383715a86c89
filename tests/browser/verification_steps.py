"""What a proponent and a DOE do in the browser. Each step starts on any page of the period."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.steps import field, follow, open_tab, press, wait_for_worker

_REVIEW = re.compile("Verification|Validation")


def expect_state(page, state):
    expect(page.locator("h1 .state")).to_have_text(state)


def step(page, button, state, typed=None):
    open_tab(page, "Period", _REVIEW)
    # Most steps are refused until the version's documents are built.
    wait_for_worker(page)
    for label, text in (typed or {}).items():
        field(page, label).fill(text)
    press(page, button)
    expect_state(page, state)


def engage_doe(owner, lead, title):
    """The demo's DOE accepts, and seats its technical reviewer. `title` is the project's."""
    open_tab(owner, "Period", _REVIEW)
    field(owner, "DOE to appoint").select_option(label="Example DOE (invented)")
    press(owner, "Appoint")
    expect(owner.locator("#doe")).to_contain_text("Waiting for the DOE to accept")
    lead.goto("/")
    offer = lead.locator(".panel").filter(has_text=title)
    offer.get_by_role("button", name="Accept as lead verifier").click()
    expect(lead.locator("#doe")).to_contain_text("Accepted")
    field(lead, "Colleague").select_option(label="Technical reviewer")
    field(lead, "Role in the team").select_option(label="Technical reviewer")
    press(lead, "Add to the team")


def answer_warnings(page):
    open_tab(page, "Period", re.compile("Result|Estimate"))
    expect(page.locator(".claim")).to_be_visible()
    answers = field(page, "Answer to the warning").all()
    for answer in answers:
        answer.fill("Checked against the log book.")
    if answers:
        press(page, "Save the answers")
        expect(page.get_by_text("The answers are saved.")).to_be_visible()


def submit(page, state="Submitted"):
    answer_warnings(page)
    step(page, "Submit to the DOE", state)


def start_review(page):
    step(page, "Start the review", "Under review")


def send_back(page, reason):
    step(page, "Request changes", "Changes requested", {"What must change": reason})


def raise_finding(page, kind, title, request):
    """On the form that a “Raise a finding” link opens."""
    page.get_by_label(f"{kind}:").check()
    field(page, "Title").fill(title)
    field(page, "Request").fill(request)
    press(page, "Raise the finding")
    expect(page.locator(".thread")).to_contain_text(request)


def write_on_finding(page, number, button, text, file=None):
    open_tab(page, "Period", "Findings")
    follow(page, number)
    field(page, "Message").fill(text)
    if file:
        field(page, "Evidence").set_input_files(file)
    press(page, button)
    expect(page.locator(".thread")).to_contain_text(text)


def conclude_checklist(page):
    open_tab(page, "Period", "Desk")
    page.locator(".desk-apply [name=means]").fill("Checked against the invented records.")
    press(page, "Apply to all open items")
    expect(page.locator(".checklist-bar")).to_contain_text("items concluded")


def propose_positive_opinion(page, statement):
    open_tab(page, "Period", _REVIEW)
    wait_for_worker(page)
    page.get_by_label("Positive:").check()
    field(page, "Statement").fill(statement)
    press(page, "Send to technical review")


def approve(page, state="Verified"):
    step(page, "Approve the opinion", state)


def downloaded(page, link):
    with page.expect_download() as download:
        follow(page, link)
    return Path(download.value.path()).read_bytes()
