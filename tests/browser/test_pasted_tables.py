"""What the clipboard holds after a copy in Word or Excel, pasted into a report's text."""

import pytest

from reports.documents.prose import as_html
from tests.support import ROOT

pytestmark = pytest.mark.slow

SCRIPT = ROOT / "cdmportal" / "static" / "cdmportal" / "paste-tables.js"
PASTE = """html => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", html);
  const box = document.querySelector("textarea");
  box.focus();
  box.setSelectionRange(box.value.length, box.value.length);
  const options = { clipboardData, bubbles: true, cancelable: true };
  box.dispatchEvent(new ClipboardEvent("paste", options));
  return box.value;
}"""
FROM_WORD = """<html><head><style>p.MsoNormal {margin:0}</style></head><body><!--StartFragment-->
<h2>Boilers</h2><p class=MsoNormal>There are <b>two </b>of them.<o:p></o:p></p>
<table class=MsoTableGrid style='border:none'>
 <tr><td rowspan=2><p>Unit</p></td><td colspan=2><p><b>Steam,
  t/h</b></p></td></tr>
 <tr><td><p>2011</p></td><td><p>2012</p></td></tr>
 <tr><td><p>A | B</p><p>&lt;old&gt;</p></td><td><p>&nbsp;</p></td><td>10<sup>3</sup></td></tr>
</table><!--EndFragment--></body></html>"""


@pytest.fixture
def paste(browser):
    page = browser.new_page()
    page.set_content("<textarea data-prose>Before.</textarea>")
    page.add_script_tag(path=SCRIPT)
    yield lambda html: page.evaluate(PASTE, html)
    page.close()


def test_a_table_keeps_each_cell_in_its_column(paste):
    text = paste(FROM_WORD)

    assert text.splitlines() == [
        *("Before.", "", "## Boilers", "", "There are **two** of them.", ""),
        "| Unit | **Steam, t/h** |  |",
        "|  | 2011 | 2012 |",
        "| A \\| B <old> |  | 10^3 |",
        "",
    ]
    assert "<td>A | B &lt;old&gt;</td>" in as_html(text)


def test_a_single_cell_or_plain_text_is_left_to_the_browser(paste):
    assert paste("<table><tr><td>12</td></tr></table>") == "Before."
    assert paste("<p>Words</p>") == "Before."
