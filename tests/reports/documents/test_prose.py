"""What users may write in a report's text, and the bounds on it."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html as lxml_html

from reports.documents.pdf import print_html, render_html
from reports.documents.prose import MAX_LIST_LEVELS, as_html, has_oversized_table
from tests.helpers.pdf_text import pages_of


def parsed(text, **options):
    return lxml_html.fromstring(f"<div>{as_html(text, **options)}</div>")


def rows_in(text):
    return [[cell.text_content() for cell in row] for row in parsed(text).iter("tr")]


@pytest.mark.parametrize(
    "text",
    [
        "Units:\nUnit\tMW\r\nKiln <1>\t13.2\nEnd",
        "Units:\n| Unit | MW |\n| Kiln <1> | 13.2 |\nEnd",
        "Units:\n\n|Unit|MW|\n|---|---:|\n|Kiln <1>|13.2|\n\nEnd",
    ],
)
def test_a_table_has_tabs_or_bars_between_its_cells(text):
    assert rows_in(text) == [["Unit", "MW"], ["Kiln <1>", "13.2"]]
    assert [block.tag for block in parsed(text)] == ["p", "table", "p"]
    assert [cell.get("class") for cell in parsed(text).iter("td")] == [None, "number"]


def test_empty_cells_keep_each_figure_under_its_heading():
    copied = "\t2011\t2012\nGas\t\t7\nCoal\t5\t"

    assert rows_in(copied.strip()) == [["", "2011", "2012"], ["Gas", "", "7"], ["Coal", "5", ""]]


def test_what_word_copies_of_a_list_or_an_indent_is_no_table():
    assert [block.tag for block in parsed("•\tOne\n•\tTwo\n\n1.\tOne\n2.\tTwo")] == ["ul", "ol"]
    assert [block.tag for block in parsed("\tOne\n\tTwo\n\nA lone\ttab")] == ["p", "p"]
    assert rows_in("No.\tName\n1.\tKiln") == [["No.", "Name"], ["1.", "Kiln"]]


def test_bold_and_sub_headings():
    assert as_html("## Kilns\nIt has **two kilns**.") == (
        "<h5>Kilns</h5>\n<p>It has <strong>two kilns</strong>.</p>"
    )


@pytest.mark.parametrize("text", ["2**3**4", "a ** b ** c", "**open", "##1 boiler", "| lone |"])
def test_what_only_looks_like_markup_stays_as_typed(text):
    assert as_html(text) == f"<p>{text}</p>"


def test_plain_text_of_the_first_release_keeps_every_character():
    text = "## Kiln 2\n**Note**\n| a | b |\n|---|---|"

    assert parsed(text, is_plain=True).text_content() == text


def test_items_keep_their_numbers():
    lists = parsed("1. a\n2. b\n7. c\n\n8. d").findall("ol")

    assert [(each.get("start"), len(each)) for each in lists] == [(None, 2), ("7", 2)]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(f"{'  ' * level}- level {level}" for level in range(120)),
        "\n".join(f"{'   ' * level}1. level {level}" for level in range(45)),
        "- " * 200 + "level 0",
    ],
)
def test_nesting_is_bounded_and_no_item_is_lost(text):
    tree = parsed(text)

    assert max(len(list(item.iterancestors("ul", "ol"))) for item in tree.iter("li")) <= (
        MAX_LIST_LEVELS
    )
    assert re.findall("level [0-9]+", " ".join(tree.itertext())) == re.findall("level [0-9]+", text)


@pytest.mark.parametrize(("columns", "rows"), [(15, 2), (2, 1001)])
def test_an_oversized_table_is_printed_as_lines(columns, rows):
    text = "\n".join("\t".join(["x"] * columns) for _ in range(rows))

    assert has_oversized_table(text)
    assert [block.tag for block in parsed(text)] == ["p"]
    assert parsed(text).text_content().count("x") == columns * rows


@given(st.text('ab<&"*#|\\-\t\n .1', max_size=60))
def test_no_letter_is_lost_and_no_tag_gets_through(text):
    tree = parsed(text)

    assert re.sub('[^ab<&"]', "", tree.text_content()) == re.sub('[^ab<&"]', "", text)
    assert not tree.xpath("//a | //b")


@pytest.mark.slow
def test_a_control_character_shows_as_a_mark_in_the_pdf():
    table = {"title": "Kiln\x00\x1b\ud800\ufffe 2\x0bboiler"}
    html = render_html("reports/design/section_tables.html", {"tables": [table]})

    printed = print_html(html)

    assert pages_of(printed.data) == ["Kiln\ufffd\ufffd\ufffd\ufffd 2 boiler"]
    assert printed.notes == ()
