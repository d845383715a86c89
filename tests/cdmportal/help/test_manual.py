"""The manual as /help/ serves it and as `make docs` builds it."""

import json
import re
from urllib.parse import urlsplit

import pytest
from lxml import html

from cdmportal.help import manual, rendering
from cdmportal.help.equations import set_equations
from docs.tools import static_site
from tests.support import ROOT

DOCS = ROOT / "docs"
USERS_PAGES = [
    page.path
    for chapter in manual.chapters()
    if chapter.title != "For contributors"
    for page in chapter.pages
]
SOURCE_OR_TEST = re.compile(
    r"\w\.(?:py|html|css|js)\b|\btests/|\btest_\w|\bpytest\b"
    r"|(?<![\w/])(?:calculations|cdmportal|projects|reports|templates)[/.]"
    r"(?!import/|example\b)[a-z_]+[/.]"
)


def served(client, address):
    response = client.get(address)
    assert response.status_code == 200, address
    return html.fromstring(response.content.decode())


def test_the_contents_list_every_page_once():
    listed = [page.path for chapter in manual.chapters() for page in chapter.pages]

    written = [path.relative_to(DOCS).as_posix() for path in DOCS.rglob("*.md")]
    assert sorted([*listed, "README.md"]) == sorted(written), "List each page in docs/README.md."


@pytest.mark.parametrize("path", USERS_PAGES)
def test_a_page_for_users_names_no_source_file_or_test(path):
    assert SOURCE_OR_TEST.findall((DOCS / path).read_text()) == [], "Use docs/code-notes.md."


@pytest.mark.parametrize(
    "text", ["`jobs.py`", "`tests/cases/`", "`projects/access/`", "`reports.documents.pdf`"]
)
def test_a_name_from_the_source_is_found(text):
    assert SOURCE_OR_TEST.search(text)


def test_a_stranger_can_follow_every_link_and_anchor(client):
    pages = {page.address: served(client, page.address) for page in manual.pages().values()}

    dead = []
    for address, page in pages.items():
        for link in map(urlsplit, page.xpath("//main//a/@href | //main//img/@src")):
            if link.path.startswith("/help/files/"):
                is_alive = (
                    client.get(link.path).getvalue()[:100]
                    in (DOCS / link.path.removeprefix("/help/files/")).read_bytes()
                )
            else:
                target = pages.get(link.path or address)
                is_alive = link.scheme or (
                    target is not None and link.fragment in ["", *target.xpath("//@id")]
                )
            if not is_alive:
                dead.append(f"{address}: {link.geturl()}")
        assert page.xpath("//main//@style | //main//script | //main//img[@src='']") == []
    assert dead == []


def test_a_page_marks_its_place_in_the_contents(client):
    page = served(client, "/help/how-to/open-a-period/")

    assert page.xpath("//h1/text()") == ["Open a period"]
    assert page.xpath("//*[@id='contents']/details[@open]//*[@aria-current]/text()") == [
        "Open a period"
    ]


@pytest.mark.parametrize(
    "address",
    ["/help/nowhere/", "/help/files/tools/static_site.py", "/help/files/../pyproject.toml"],
)
def test_only_the_manual_is_served(client, address):
    assert client.get(address, follow=True).status_code == 404


def test_a_picture_has_its_type(client):
    assert client.get("/help/files/images/data-model.svg")["Content-Type"] == "image/svg+xml"


def test_markdown_becomes_html_that_the_csp_allows():
    source = "<!-- note -->\n# A `b`\n## A b\n[in](in.md) [out](out.py) <i>\n\n|x|\n|-:|\n|1|"

    text = rendering.as_html(rendering.parse(source), {"in.md": "/help/in/"}.get)

    assert text.startswith('<h1 id="a-b">A <code>b</code></h1>\n<h2 id="a-b-1">')
    assert '<a href="/help/in/">in</a> out &lt;i&gt;' in text
    assert "<td>1</td>" in text


def test_a_page_leads_to_its_neighbours_in_the_contents(client):
    page = served(client, "/help/how-to/load-readings/")

    assert page.xpath("//a[@rel='prev']/@href") == ["/help/how-to/open-a-period/"]
    assert page.xpath("//a[@rel='next']/@href") == ["/help/how-to/mend-readings/"]


def test_an_equation_is_set_and_a_key_stays_as_it_is_typed():
    tokens = rendering.parse("|Key|Equation|\n|-|-|\n|`f_wg`|`ε_i = Σt p_1,t^2 < 1`|")

    set_equations(tokens)

    text = rendering.as_html(tokens, {}.get)
    assert "<code>f_wg</code>" in text
    assert "<var>ε<sub>i</sub></var> = Σ<sub>t</sub> <var>p<sub>1,t</sub></var>² &lt; 1" in text


def test_a_long_key_can_wrap_and_a_wide_table_stacks():
    source = "|a|b|c|\n|-|-|-|\n|`recipients.NAME.sources`|`case.yaml`||\n\n|a|b|\n|-|-|"

    text = rendering.as_html(rendering.parse(source), {}.get)

    assert "<code>recipients.<wbr>NAME.<wbr>sources</code>" in text
    assert "<code>case.yaml</code>" in text
    assert html.fromstring(text).xpath("//table/@class") == ["table stacks", "table"]


def test_search_puts_a_heading_with_all_the_words_first(client):
    links = served(client, "/help/?q=BILLING+cycles").xpath("//main//ol/li/a/@href")

    assert links[0] == "/help/data-import/#billing-cycles"


def test_search_marks_the_words_that_it_found(client):
    marked = served(client, "/help/?q=uncredit").xpath("//main//ol//mark/text()")

    assert marked != []
    assert all("uncredit" in word.lower() for word in marked)


def test_the_cells_of_a_table_stay_apart_in_a_sections_text():
    source = "# Meters\n\nType these.\n\n| Field | Value |\n|---|---|\n| Interval | 12 months |\n"

    (section,) = rendering.sections_of(rendering.parse(source))

    assert section.text == "Type these. Field · Value · Interval · 12 months"


def test_search_matches_only_the_start_of_a_word(client):
    assert served(client, "/help/?q=calib").xpath("//main//ol/li") != []
    assert served(client, "/help/?q=alibration").xpath("//main//ol/li") == []


def test_search_finds_a_word_of_the_glossary(client):
    links = served(client, "/help/?q=uncredited").xpath("//main//ol/li/a/@href")

    assert "/help/glossary/#term-uncredited-time" in links


def test_search_goes_on_to_further_matches(client):
    first = served(client, "/help/?q=period")
    (more,) = first.xpath("//a[.='More matches']/@href")

    second = served(client, f"/help/{more}")

    links = [set(page.xpath("//main//ol/li/a/@href")) for page in (first, second)]
    assert len(links[0] | links[1]) == 40


def test_a_search_with_no_match_says_so_and_keeps_the_words_as_text(client):
    page = served(client, "/help/?q=<b>xylophone</b>")

    assert "No section has “<b>xylophone</b>”" in page.text_content()


def test_the_static_site_needs_nothing_outside_its_folder(tmp_path):
    static_site.build(tmp_path)

    files = [*tmp_path.rglob("*.html")]
    assert len(files) == len([*DOCS.rglob("*.md"), "search.html"])
    for file in files:
        page = html.fromstring(file.read_text())
        links = [link for link in page.xpath("//a/@href") if not urlsplit(link).scheme]
        for link in {*links, *page.xpath("//link/@href | //@src | //@action")}:
            target = (file.parent / (link.partition("#")[0] or file.name)).resolve()
            assert target.is_relative_to(tmp_path.resolve()), f"{file.name}: {link}"
            assert target.is_file(), f"{file.name}: {link}"
    index = (tmp_path / "search-index.js").read_text()
    sections = json.loads(index.removeprefix("const SECTIONS = ").removesuffix(";\n"))
    addresses = {section["title"]: section["address"] for section in sections}
    assert addresses["Billing cycles"] == "data-import.html#billing-cycles"
