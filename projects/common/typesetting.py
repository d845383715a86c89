"""Sets the symbols and units in a finished page: Q_WG gets a subscript, and Nm3 becomes Nm³.

The engine writes ASCII, which the API, exports and stored runs keep. Only what a page shows is
set here: never a form's values, a link, code, a file's name, a quoted name or a user's own text.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from functools import lru_cache

from django.utils.html import conditional_escape, escape
from django.utils.safestring import SafeString, mark_safe

# A list, because a user's meter may well be called FT_101 or WHRB_A.
_STEMS = (
    "BE|CEF|CH4|EC|EEF|EF|EG|EL|EN|ER|FC|FF|GC|GWP|HG|HWC|HWEF|LASL|LE|MDH|NCV|PE|PP|SC|SE|SEF|SF"
    "|SSCR|ST|TH|[DEFHJLNPQRSTWZ]|[cefhikmnqrstwx]|[αεηρ]|ΔEG|ΔS"
)
# The flags of a shift log are called by a word, as in normal_BL.
_STEM = rf"(?:{_STEMS})′?(?=_(?!\d{{3}}))|[a-z]+′?(?=_(?:BL|PR)\b)"
_SYMBOL = re.compile(rf"(?<![\w.-])({_STEM})_([^\W_]++(?:[,−-][^\W_]++)*+)(?!_)")
_UNIT = re.compile(r"(?<!\w)(?:(?:[kM]?t|k?g)?(?:CO2e?|CH4|N2O)|k?[NS]?m3|c?m2|deg[CF])(?!\w)")
_SPELLINGS = {
    "CO2": "CO₂",
    "CH4": "CH₄",
    "N2O": "N₂O",
    "m3": "m³",
    "m2": "m²",
    "degC": "°C",
    "degF": "°F",
}
# Whatever can be set holds one of these, and most of a page holds none.
_CLUES = ("_", *_SPELLINGS)
_CLUE = re.compile("|".join(_CLUES))
# A quoted name, or a word that is an address or a file's name.
_NAME = re.compile(r"(“[^“”]*”|(?<!\S)\S*?(?:://|@|\w\.[A-Za-z]\w{1,4}\b)\S*)")
_WORD = re.compile("[a-z]{4}")
_SYMBOL_OF_A_SERIES = re.compile(rf"(?<=, ){_SYMBOL.pattern}")

# Nothing is set inside these.
_VERBATIM = frozenset({"script", "textarea", "code", "pre", "samp", "kbd"})
# HTML's subscripts can't stand inside these.
_PLAIN = frozenset({"title", "option", "svg", "math"})
_ELEMENT_EDGE = re.compile(rf"<(/?)({'|'.join(sorted(_VERBATIM | _PLAIN))})\b")
_SHOWN_ATTRIBUTE = re.compile(r'(\s(?:title|aria-label|placeholder|alt|label|data-tip)=")([^"]*)')
# It stands on both sides of what is set already. A user's text is escaped, so it can't hold this.
_SET_EDGE = "<!--set-->"
_INDENT = re.compile(r"\n\s+")

# Finds the users' texts that the page being drawn may show.
find_typed_texts: ContextVar[Callable[[], frozenset[str]]] = ContextVar(
    "find_typed_texts", default=frozenset
)


def already_set(html: str) -> SafeString:
    """For a part of a page that is kept: it is set once, and passed over on each request."""
    unindented = _INDENT.sub("\n", typeset_page(html, find_typed_texts.get()()))
    return mark_safe(f"{_SET_EDGE}{unindented}{_SET_EDGE}")


def typeset_page(html: str, typed: frozenset[str] = frozenset()) -> str:
    """Wherever one of the `typed` texts stands whole, it is left as it is."""
    parts = html.split(_SET_EDGE)
    parts[::2] = [_typeset_markup(part, typed) for part in parts[::2]]
    return "".join(parts)


def _typeset_markup(html: str, typed: frozenset[str]) -> str:
    pieces: list[str] = []
    elements = _OpenElements(html)
    copied_to = 0
    for tag_start, text_start, text_end in _tags_with_clues(html):
        tag, text = html[tag_start:text_start], html[text_start:text_end]
        set_tag, set_text = _set_attributes(tag, typed), _set_text(text, typed, True)
        if set_text != text and (enclosing := elements.at(text_start)):
            set_text = _set_text(text, typed, False) if _VERBATIM.isdisjoint(enclosing) else text
            if set_text != text and tag.startswith("<option") and "value=" not in tag:
                # Without a value, an option posts its text.
                value = " ".join(text.split()).replace('"', "&quot;")
                set_tag = f'{set_tag[:-1]} value="{value}">'
        if set_tag != tag or set_text != text:
            pieces += html[copied_to:tag_start], set_tag, set_text
            copied_to = text_end
    return "".join([*pieces, html[copied_to:]])


def _tags_with_clues(html: str) -> Iterator[tuple[int, int, int]]:
    """Where a tag starts, and where the text after it starts and ends, if either holds a clue."""
    positions = []
    # This is several times faster than one regular expression for all the clues.
    for clue in _CLUES:
        position = html.find(clue)
        while position >= 0:
            positions.append(position)
            position = html.find(clue, position + 1)
    end = 0
    for position in sorted(positions):
        if position >= end:
            start = html.rfind("<", 0, position)
            next_tag = html.find("<", position)
            end = len(html) if next_tag < 0 else next_tag
            yield (0, 0, end) if start < 0 else (start, html.find(">", start, end) + 1 or end, end)


class _OpenElements:
    """Which verbatim and plain elements are open. It reads on from the last position asked for."""

    def __init__(self, html: str) -> None:
        self.html = html
        self.position = 0
        self.names: list[str] = []

    def at(self, position: int) -> list[str]:
        for is_end, name in _ELEMENT_EDGE.findall(self.html, self.position, position):
            if not is_end:
                self.names.append(name)
            elif name in self.names:
                del self.names[-1 - self.names[::-1].index(name) :]
        self.position = position
        return self.names


# Pages repeat the same few labels, units and tags.
@lru_cache(maxsize=4096)
def _set_text(html: str, typed: frozenset[str], with_markup: bool) -> str:
    if typeset(html) == html:
        return html
    for text in sorted((text for text in typed if text in html), key=len, reverse=True):
        # A meter called CO2 is not the CO2 of tCO2e or of EF_NG,CO2.
        whole = rf"(?<!\w)(?<!\w,){re.escape(text)}(?!\w)"
        html = re.sub(whole, lambda match: _without_clues(match[0]), html)
    return typeset(html, with_markup)


@lru_cache(maxsize=4096)
def _set_attributes(tag: str, typed: frozenset[str]) -> str:
    return _SHOWN_ATTRIBUTE.sub(lambda shown: shown[1] + _set_text(shown[2], typed, False), tag)


def typeset(text: str, with_markup: bool = False) -> str:
    """Without markup, a subscript follows its letters, in brackets if it is a word. No escaping."""
    if not _CLUE.search(text):
        return text
    write = _with_subscript if with_markup else _run_together
    pieces = _NAME.split(text)
    for position, piece in enumerate(pieces):
        if position % 2 == 0:
            pieces[position] = _UNIT.sub(
                lambda unit: _respelled(unit[0]), _SYMBOL.sub(write, piece)
            )
        elif piece.startswith("“"):
            pieces[position] = _SYMBOL_OF_A_SERIES.sub(write, piece)
    return "".join(pieces)


def as_typed(text: object) -> SafeString:
    """Escape a user's text so that it isn't set."""
    html = conditional_escape(str(text))
    if typeset(html) == html:
        return html
    return mark_safe(_without_clues(html))


def lines_to_keep(texts: Iterable[str]) -> frozenset[str]:
    """Those lines of users' texts that setting would change, as a page's HTML has them."""
    lines = (line.strip() for text in texts if _CLUE.search(text) for line in text.splitlines())
    return frozenset(str(escape(line)) for line in lines if typeset(line) != line)


def in_ascii(text: str) -> str:
    """Spell the units in a text as they are stored, to search for what was copied from a page."""
    for stored, shown in _SPELLINGS.items():
        text = re.sub(shown, stored, text, flags=re.IGNORECASE)
    return text


def _without_clues(html: str) -> str:
    """A character reference hides each clue, and a browser shows the same text."""
    return _CLUE.sub(lambda clue: f"{clue[0][:-1]}&#{ord(clue[0][-1])};", html)


def _with_subscript(symbol: re.Match[str]) -> str:
    return f"<var>{symbol[1]}<sub>{symbol[2]}</sub></var>"


def _run_together(symbol: re.Match[str]) -> str:
    letters, subscript = _respelled(symbol[1]), _respelled(symbol[2])
    return f"{letters} ({subscript})" if _WORD.match(subscript) else letters + subscript


def _respelled(text: str) -> str:
    return _CLUE.sub(lambda clue: _SPELLINGS[clue[0]], text)
