"""Looks at pages as a screen reader, a wide screen and a phone meet them."""

import os
import re
from pathlib import Path
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from django.urls import Resolver404, resolve
from playwright.sync_api import expect

WIDE, NARROW = {"width": 1440, "height": 900}, {"width": 390, "height": 844}
# Routes that give a file, data or a redirect, and no page.
NOT_PAGES = re.compile(
    r"api-(?!docs).*|.*_(file|csv|case|image)|(version|report)_document|version_evidence|template"
    r"|design_workbook|series_chart|branch|progress|next_step|health"
)
# A link inside a drawing has no plain `href` property.
_LINKS = "links => links.map((link) => new URL(link.getAttribute('href'), location).href)"
# axe is in the page by then. The frame lets the page see its new width first.
_SCROLLING = """async () => {
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return (await axe.run({runOnly: ["scrollable-region-focusable"]})).violations;
}"""
_CONTRAST = """async () => {
  await new Promise(requestAnimationFrame);
  return (await axe.run({runOnly: ["color-contrast"], resultTypes: ["violations"]})).violations;
}"""


def contrast_faults_in_the_dark(page):
    """A theme changes only colours, so axe's other rules needn't run again."""
    page.emulate_media(color_scheme="dark")
    faults = page.evaluate(_CONTRAST)
    page.emulate_media(color_scheme="light")
    return [fault | {"id": "color-contrast in the dark theme"} for fault in faults]


def route_of(url):
    try:
        return resolve(urlsplit(url).path).url_name
    except Resolver404:
        return "not_found"


class Tour:
    def __init__(self):
        self.routes, self.faults, self.count, self.axe = set(), [], 0, Axe()

    def inspect(self, page):
        """With every fold open."""
        expect(page.locator("h1, h2").first).to_be_visible()
        page.wait_for_load_state()
        route = route_of(page.url)
        is_new_route = route not in self.routes
        self.routes.add(route)
        self.count += 1
        self._photograph(page, route)
        page.evaluate("document.querySelectorAll('details').forEach((fold) => fold.open = true)")
        found = self.axe.run(page).response["violations"]
        if is_new_route:
            found += contrast_faults_in_the_dark(page)
        page.set_viewport_size(NARROW)
        found += page.evaluate(_SCROLLING)
        if (width := page.evaluate("document.documentElement.scrollWidth")) > NARROW["width"]:
            self.faults.append(f"{route}: {width} pixels wide on a phone")
        self._photograph(page, route)
        page.set_viewport_size(WIDE)
        self.faults += [
            f"{route}: {fault['id']} at {node['html'][:150]}"
            for fault in found
            for node in fault["nodes"][:3]
            if fault["impact"] in ("serious", "critical")
        ]

    def _photograph(self, page, route):
        if folder := os.environ.get("CDMPORTAL_SCREENSHOTS"):
            for theme in ("dark", "light"):
                page.emulate_media(color_scheme=theme)
                name = f"{self.count:03}-{route}-{page.viewport_size['width']}-{theme}.png"
                page.screenshot(path=Path(folder) / name, full_page=True)

    def visit(self, page, url):
        page.goto(url)
        expect(page.locator("progress, [hx-trigger=load]")).to_have_count(0)
        self.inspect(page)

    def crawl(self, page, start, again=()):
        """Follows links to each kind of page that is new, or is named in `again`."""
        seen, queue = self.routes - set(again), [start]
        while queue:
            self.visit(page, queue.pop())
            seen.add(route_of(page.url))
            for url in page.eval_on_selector_all("a[href]", _LINKS):
                if (route := route_of(url)) not in seen and not NOT_PAGES.fullmatch(route):
                    seen.add(route)
                    queue.append(url)
