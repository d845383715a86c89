"""Every word that a page template shows is marked for translation."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

import pytest
from django.conf import settings
from django.template.base import DebugLexer, TokenType
from django.template.loader import get_template
from django.utils.translation import templatize

ROOT = settings.BASE_DIR / "templates"
NAMES = sorted(path.relative_to(ROOT) for path in ROOT.rglob("*.html"))
# What is only printed stays in English.
PRINTED_FOLDERS = {"print", "monitoring_report"}
PAGES = [name.as_posix() for name in NAMES if PRINTED_FOLDERS.isdisjoint(name.parts)]

SAME_IN_ANY_LANGUAGE = re.compile(r"CDM Portal|SHA-256|tCO[₂2]e|\bt\b")
TEXT_ATTRIBUTE = re.compile(
    r"alt|title|placeholder|aria-label|data-(confirm|copied|not-copied|too-large|\w+-label)"
)
# A string given to an included template, or to a filter that shows it.
ARGUMENT = re.compile(r"""(\s\w+=|\|(?:default|default_if_none|yesno|pluralize):)(["'])(.*?)\2""")
# Keys, class names and paths are in lower case, and have no spaces.
KEY = re.compile(r"[a-z_,./-]*")


def has_words(text: str) -> bool:
    return any(character.isalpha() for character in SAME_IN_ANY_LANGUAGE.sub("", text))


class ShownText(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.texts: list[tuple[int, str]] = []
        self.is_in_code = False
        self.feed(html)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.is_in_code = tag == "code"
        line = self.getpos()[0]
        self.texts += [(line, text or "") for name, text in attrs if TEXT_ATTRIBUTE.fullmatch(name)]

    def handle_endtag(self, tag: str) -> None:
        self.is_in_code = False

    def handle_data(self, data: str) -> None:
        if not self.is_in_code:
            self.texts += enumerate(data.split("\n"), start=self.getpos()[0])


def unmarked_texts(source: str) -> Iterator[tuple[int, str]]:
    html, is_marked = "", False
    for token in DebugLexer(source).tokenize():
        is_text = token.token_type == TokenType.TEXT
        if token.token_type == TokenType.BLOCK:
            tag = token.contents.split()[0]
            is_marked = tag == "blocktranslate" or (is_marked and tag != "endblocktranslate")
        if token.token_type in (TokenType.BLOCK, TokenType.VAR):
            for name, _, text in ARGUMENT.findall(token.contents):
                if name.strip() == "style=":  # A table's CSS classes, which may be several.
                    continue
                # Only in a tag or an attribute could it be a key. The page shows any other.
                is_shown = token.token_type == TokenType.VAR and html.rfind(">") >= html.rfind("<")
                if is_shown or not KEY.fullmatch(text):
                    yield token.lineno, text
        # What is left out keeps its line breaks, so that the lines keep their numbers.
        html += token.contents if is_text and not is_marked else blank(token.contents)
    yield from ShownText(html).texts


def blank(text: str) -> str:
    return " " + "\n" * text.count("\n")


def unmarked(source: str) -> list[tuple[int, str]]:
    return sorted((line, text.strip()) for line, text in unmarked_texts(source) if has_words(text))


def test_every_page_template_is_marked():
    assert {"base.html", "reports/design/section_tables.html"} <= set(PAGES)
    faults = [
        f"templates/{name}:{line}: {text}"
        for name in PAGES
        for line, text in unmarked((ROOT / name).read_text(encoding="utf-8"))
    ]
    assert not faults, "Not marked for translation:\n" + "\n".join(faults)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("<p>{% if saved %}Saved{% endif %}</p>", "Saved"),
        ("<p>{{ count }} rows</p>", "rows"),
        ('<input {% if x %}disabled{% endif %} placeholder="Why?">', "Why?"),
        ('<form data-confirm="Remove {{ file }}">', "Remove"),
        ('{% include "layout/tab.html" with key="log" text="Log" %}', "Log"),
        ('{{ meter|default:"none" }}', "none"),
        ('{{ is_late|yesno:"Was due,Due" }}', "Was due,Due"),
        ("<code>cdmportal verify</code> checks it", "checks it"),
    ],
)
def test_an_unmarked_string_is_found_with_its_line(source, text):
    marked = "{% blocktranslate trimmed %}One\n<b>two</b>{% endblocktranslate %}\n"
    assert unmarked(marked + source) == [(3, text)]


def test_marked_strings_units_and_keys_pass():
    source = """{# A comment #}<h1 title="{% translate 'Claim' %}">{{ claim }} tCO₂e</h1>
    <a class="btn-{{ is_first|yesno:'primary,link' }}">{{ name|default:_("Anyone") }}</a>
    {% include "layout/tab.html" with key="log" text=_("Log") %}"""
    assert unmarked(source) == []


def test_every_page_template_compiles_and_gives_up_its_messages():
    extracted = {}
    for name in PAGES:
        extracted[name] = templatize(get_template(name).template.source, origin=name)
    assert "gettext(u'Sign out')" in extracted["layout/account_menu.html"]
