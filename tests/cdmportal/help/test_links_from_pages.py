"""Each page links to its part of the manual, and each marked word to the glossary."""

import re

import pytest
from django.template import Context, Template
from django.urls import URLResolver, get_resolver
from lxml import html

from calculations.results.result import FIGURES
from cdmportal.help import glossary, manual, parts
from reports.ledger.tonnes import COLUMNS, GLOSSARY_WORDS
from tests.browser.journeys.tour import NOT_PAGES
from tests.projects.access.access_rules import RULES
from tests.support import ROOT


def routes(patterns):
    for entry in patterns:
        yield from routes(entry.url_patterns) if isinstance(entry, URLResolver) else [entry]


ROUTES = list(routes(get_resolver().url_patterns))


def test_every_page_has_a_part():
    pages = [r for r in ROUTES if RULES[r.name][0] and not NOT_PAGES.fullmatch(r.name)]

    lacking = [page.name for page in pages if not parts.part_for(page.name, page.callback)]

    assert len(pages) > 100
    assert lacking == [], "Add their subjects to cdmportal/help/parts.py."


def test_every_listed_route_and_subject_exists():
    modules = {f"{route.callback.__module__}." for route in ROUTES}

    assert parts.ROUTES.keys() - {route.name for route in ROUTES} == set()
    assert [s for s in parts.SUBJECTS if not any(m.startswith(f"{s}.") for m in modules)] == []


@pytest.mark.parametrize("part", sorted({*parts.SUBJECTS.values(), *parts.ROUTES.values()}))
def test_a_part_is_a_page_or_a_heading(part):
    path, _, anchor = part.partition("#")

    assert anchor in ["", *(section.anchor for section in manual.pages()[path].sections)]


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("address", "part"),
    [
        ("/seal/", "/help/seals/"),
        ("/account/sign-in/", "/help/how-to/look-after-your-account/"),
        ("/nowhere/", "/help/"),
    ],
)
def test_the_frame_links_to_the_pages_part(client, address, part):
    page = html.fromstring(client.get(address).content.decode())

    assert page.xpath("//header//a[normalize-space()='Help']/@href") == [part]


def test_a_term_links_to_its_row_and_gives_its_meaning(client):
    link = html.fromstring(Template('{% term "vintage" "Vintages" %}').render(Context()))

    meaning = "The part of a monitoring period that lies in one calendar year"
    assert (link.text, link.get("data-tip")) == ("Vintages", meaning)
    address, anchor = link.get("href").split("#")
    row = html.fromstring(client.get(address).content.decode()).get_element_by_id(anchor)
    assert [cell.text for cell in row] == ["Vintage", meaning]


def test_every_term_on_a_page_is_in_the_glossary():
    sources = (path.read_text() for path in (ROOT / "templates").rglob("*.html"))

    words = {word for source in sources for word in re.findall(r'{% term "(.+?)"', source)}

    assert "vintage" in words
    assert GLOSSARY_WORDS.keys() == COLUMNS.keys()
    words |= {*GLOSSARY_WORDS.values(), *map(str.lower, FIGURES.values())}
    assert words - glossary.terms().keys() == set()


def test_the_glossary_defines_no_word_twice():
    words = re.findall(r"^\| (?!Word )(.+?) \|", (ROOT / "docs/glossary.md").read_text(), re.M)

    assert [word.lower() for word in words] == list(glossary.terms())
