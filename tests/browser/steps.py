"""What a proponent does in the browser."""

from playwright.sync_api import expect

from calculations.cases.files import write_zip
from projects.common.typesetting import typeset


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()
    # A click returns when the next page starts to arrive, and half a form lacks some fields.
    page.wait_for_load_state()


def wait_for_worker(page):
    """Half a page has no progress bar either, so the page's last line must be there too."""
    finished = page.locator("main:not(:has(progress))")
    expect(finished.get_by_text("This is the demo.")).to_be_attached()
    page.wait_for_load_state()


def open_tab(page, navigation, name):
    tabs = page.get_by_role("navigation", name=navigation, exact=True)
    tabs.get_by_role("link", name=name, exact=True).click()


def field(page, label):
    """The control with this label, among those that the chosen options show."""
    return page.get_by_label(label, exact=True).filter(visible=True)


def import_case(page, folder):
    """Ends on the new period's result page."""
    zipped = write_zip({path.name: path.read_bytes() for path in folder.iterdir()})
    page.goto("/projects/import/")
    file = {"name": "case.zip", "mimeType": "application/zip", "buffer": zipped}
    page.get_by_label("Zipped case folder").set_input_files(file)
    press(page, "Import")


def upload(page, path, columns, **options):
    """From a Readings page to the page that shows what will change."""
    page.get_by_label("Meter files").set_input_files(path)
    press(page, "Upload")
    if options:
        page.get_by_text("Change how the file is read").click()
    for option, value in options.items():
        page.locator(f"select[name={option}]").select_option(value)
    for column, (series, unit) in columns.items():
        field(page, f"Column {column} measures").select_option(label=typeset(series))
        field(page, f"Unit of column {column}").fill(unit)
    press(page, "Check the file")


def calculate(page, claim):
    open_tab(page, "Period", "Result")
    press(page, "Calculate")
    expect(page.locator(".claim")).to_have_text(claim)
