"""The result's tree opens by keyboard, down to a file's cells."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import calculate, import_case
from tests.support import CASES

pytestmark = pytest.mark.slow


def test_the_tree_opens_by_keyboard_down_to_the_cells(sign_in):
    page = sign_in("owner@proponent.example")
    import_case(page, CASES / "acm0012-power")
    calculate(page, "134,955 t")
    # The page reloads itself when its disclosures are ready, which would close the tree.
    page.wait_for_load_state()
    expect(page.locator("progress")).to_have_count(0)
    page.wait_for_load_state()
    branch = page.locator("#tree")

    for name in ("Project emissions", "Emissions from auxiliary fuel", "from the fuel", "as read"):
        summary = branch.locator("summary", has_text=name).first
        summary.press("Enter")
        branch = summary.locator("+ .tree-content")

    expect(branch.get_by_role("row")).to_have_count(13)
    expect(branch.get_by_role("row").nth(1)).to_contain_text("monthly.csv › E2")
    page.locator(".waterfall-step-project svg").focus()
    expect(page.locator("#tooltip")).to_contain_text("Project emissions: −2,205.2")
