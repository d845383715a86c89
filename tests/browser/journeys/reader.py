"""Someone who follows the tutorial, and notes each word on the screen that its text lacks."""

import io
import os
from datetime import date
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect

from tests.browser.journeys.walk import Walk
from tests.browser.steps import field
from tests.support import ROOT

# A control's label, less any part that only a screen reader gets, and the text of its choice.
_SHOWN = """(input) => {
  const label = input.labels[0]?.cloneNode(true);
  label?.querySelectorAll(".visually-hidden").forEach((part) => part.remove());
  return [input.type, label?.textContent ?? "", input.selectedOptions?.[0].text ?? input.value];
}"""
_BOX = """(element) => {
  const box = element.getBoundingClientRect();
  return [box.left + scrollX, box.top + scrollY, box.right + scrollX, box.bottom + scrollY];
}"""
_MARGIN = 8


def _one_line(text):
    return " ".join(text.split())


class Tutorial:
    def __init__(self, scratch):
        self.text = _one_line((ROOT / "docs" / "tutorial.md").read_text())
        self.folder = Path(os.environ.get("CDMPORTAL_TUTORIAL_PICTURES") or scratch)
        self.lacks, self.pictures = [], []

    def must_say(self, words):
        if _one_line(words) not in self.text:
            self.lacks.append(_one_line(words))


class Reader(Walk):
    def __init__(self, page, tutorial):
        super().__init__(page)
        self.tutorial = tutorial
        page.set_viewport_size({"width": 1320, "height": 900})

    def press(self, name, within=None):
        self.tutorial.must_say(f"**{name}**")
        self.click((within or self.page).get_by_role("button", name=name, exact=True))

    def follow(self, name):
        self.tutorial.must_say(f"**{name}**")
        super().follow(name)

    def set(self, locator, value):
        super().set(locator, value)
        kind, label, shown = locator.evaluate(_SHOWN)
        # A long label is cited up to its colon.
        self.tutorial.must_say(label.partition(":")[0] if kind == "radio" else label)
        if kind == "date":
            day = date.fromisoformat(shown)
            self.tutorial.must_say(f"{day.day} {day:%B %Y}")
        elif kind == "file":
            for path in value:
                self.tutorial.must_say(f"({path.relative_to(ROOT / 'docs')})")
        elif kind not in ("checkbox", "radio"):
            for line in shown.splitlines():
                self.tutorial.must_say(line)

    def choose(self, options):
        """Each of `options` is a list's label, and the text of the option to choose."""
        for label, text in options.items():
            select = field(self.page, label)
            self.set(select, select.locator("option", has_text=text).get_attribute("value"))

    def sees(self, selector, words):
        expect(self.page.locator(selector).first).to_contain_text(words)
        self.tutorial.must_say(words)

    def panel(self, heading):
        title = self.page.locator("h2, legend").get_by_text(heading, exact=True)
        return self.page.locator(".panel").filter(has=title).last

    def photograph(self, name, *parts):
        """The picture is the smallest rectangle around all `parts`."""
        self.page.evaluate("document.activeElement.blur(); scrollTo(0, 0); document.fonts.ready")
        self.page.mouse.move(0, 0)
        lefts, tops, rights, bottoms = zip(*(part.evaluate(_BOX) for part in parts), strict=True)
        x, y = max(min(lefts) - _MARGIN, 0), max(min(tops) - _MARGIN, 0)
        width, height = max(rights) + _MARGIN - x, max(bottoms) + _MARGIN - y
        clip = {"x": x, "y": y, "width": width, "height": height}
        picture = Image.open(io.BytesIO(self.page.screenshot(full_page=True, clip=clip)))
        file_name = f"tutorial-{name}.png"
        small = picture.convert("RGB").quantize(
            method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE
        )
        small.save(self.tutorial.folder / file_name, optimize=True)
        self.tutorial.pictures.append(file_name)
