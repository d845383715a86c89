"""A plant's workbooks are dropped on the page, and go in as they are."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import field, follow, import_case, open_tab, press
from tests.helpers.import_page import CEMENT

pytestmark = pytest.mark.slow

_FILES = """files => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
}"""
NEXT_BILL = (
    b"From,To,Export opening,Export closing,MF\n2019-08-26,2019-09-25,6202.28,6502.28,12000\n"
)
PRODUCTION = b"Date,Clinker (t)\n01/09/2019,120000\n01/10/2019,130000\n01/11/2019,110000\n"


def drop(page, files):
    transfer = page.evaluate_handle(_FILES, [[name, list(data)] for name, data in files.items()])
    page.locator("h1").first.dispatch_event("drop", {"dataTransfer": transfer})


def test_dropped_files_are_proposed_corrected_and_imported(sign_in):
    page = sign_in("owner@proponent.example")
    import_case(page, CEMENT)
    open_tab(page, "Period", "Data")
    expect(page.get_by_text("Or drop the files anywhere on this page.")).to_be_visible()

    drop(page, {"bill.csv": NEXT_BILL, "clinker.csv": PRODUCTION})
    expect(page.get_by_text("Has questions")).to_be_visible()
    follow(page, "bill.csv")
    field(page, "Column Export closing measures").select_option(index=2)
    field(page, "Unit of column Export closing").fill("kWh")
    page.keyboard.press("Enter")
    expect(page.locator(".counted-total")).to_have_text("Total 3,600,000 kWh")
    press(page, "Import")

    page.get_by_label("The day comes first").check()
    press(page, "Check the file")
    expect(page.locator(".counted-total")).to_have_text("Total 360,000 t")
    expect(page.locator(".counted rect")).to_have_count(3)
    press(page, "Import")

    expect(page.get_by_text("clinker.csv is imported.")).to_be_visible()
    expect(page.get_by_role("heading", name="Completeness")).to_be_visible()
