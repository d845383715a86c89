"""Sets the symbols and units in a finished page: Q_WG gets a subscript, and Nm3 becomes Nm³.

The engine writes ASCII, which the API, exports and stored runs keep. Only what a page shows is
set here: never a form's values, a link, code, a file's name or a quoted name.
"""

import re

from django.utils.html import conditional_escape
from django.utils.safestring import SafeString, mark_safe

# A list, because a user's meter may well be called FT_101 or WHRB_A.
_STEMS = (
    "BE|CEF|CH4|EC|EEF|EF|EG|EL|EN|ER|FC|FF|GC|GWP|HG|HWC|HWEF|LASL|LE|MDH|NCV|PE|PP|SC|SE|SEF|SF"
    "|SSCR|ST|TH|[DEFHJLNPQRSTWZ]|[cefhikmnqrstwx]|[ηρ]"
)
# The flags of a shift log are called by a word, as in normal_BL.
_STEM = rf"(?:{_STEMS})′?(?=_(?!\d{{3}}))|[a-z]+′?(?=_(?:BL|PR)\b)"
_SYMBOL = re.compile(rf"(?<![\w.-])({_STEM})_([^\W_]++(?:[,−-][^\W_]++)*+)(?!_)")
_UNIT = re.compile(r"(?<!\w)(?:(?:[kM]?t|k?g)?(?:CO2e?|CH4)|k?[NS]?m3|c?m2|deg[CF])(?!\w)")
_SPELLINGS = {"CO2": "CO₂", "CH4": "CH₄", "m3": "m³", "m2": "m²", "degC": "°C", "degF": "°F"}
# Whatever can be set holds one of these, and most of a page holds none.
_CLUE = re.compile("|".join(["_", *_SPELLINGS]))
# A quoted name, or a word that is an address or a file's name.
_NAME = re.compile(r"(“[^“”]*”|(?<!\S)\S*?(?:://|@|\w\.[A-Za-z]\w{1,4}\b)\S*)")
_SYMBOL_OF_A_SERIES = re.compile(rf"(?<=, ){_SYMBOL.pattern}")

_MARKUP = re.compile(
    r"(<(?:script|textarea|code|pre|samp|kbd)\b.*?</(?:script|textarea|code|pre|samp|kbd)>|<[^>]*>)",
    re.DOTALL,
)
# HTML's subscripts can't stand inside these.
_PLAIN_ELEMENT = re.compile(r"<(/?)(?:title|option|svg|math)\b")
_SHOWN_ATTRIBUTE = re.compile(r'(\s(?:title|aria-label|placeholder|alt|label|data-tip)=")([^"]*)')
# It stands on both sides of what is set already. A user's text is escaped, so it can't hold this.
_SET_EDGE = "<!--set-->"
_INDENT = re.compile(r"\n\s+")


def already_set(html: str) -> SafeString:
    """For a part of a page that is kept: it is set once, and passed over on each request."""
    unindented = _INDENT.sub("\n", typeset_page(html))
    return mark_safe(f"{_SET_EDGE}{unindented}{_SET_EDGE}")


def typeset_page(html: str) -> str:
    parts = html.split(_SET_EDGE)
    parts[::2] = map(_typeset_markup, parts[::2])
    return "".join(parts)


def _typeset_markup(html: str) -> str:
    pieces = _MARKUP.split(html)
    plain_depth = 0
    for position in range(1, len(pieces), 2):
        tag, text = pieces[position : position + 2]
        if edge := _PLAIN_ELEMENT.match(tag):
            plain_depth += -1 if edge[1] else 1
        if _CLUE.search(tag):
            start, bracket, content = tag.partition(">")
            pieces[position] = _SHOWN_ATTRIBUTE.sub(_attribute, start) + bracket + content
        if _CLUE.search(text):
            pieces[position + 1] = shown = typeset(text, with_markup=not plain_depth)
            if shown != text and tag.startswith("<option") and "value=" not in tag:
                # Without a value, an option posts its text.
                value = " ".join(text.split()).replace('"', "&quot;")
                pieces[position] = f'{tag[:-1]} value="{value}">'
    return "".join(pieces)


def typeset(text: str, with_markup: bool = False) -> str:
    """Without markup, a subscript follows its letters directly. Nothing is escaped here."""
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
    """Escape a user's text so that it isn't set: a character reference hides each clue."""
    html = conditional_escape(str(text))
    if typeset(html) == html:
        return html
    return mark_safe(_CLUE.sub(lambda clue: f"{clue[0][:-1]}&#{ord(clue[0][-1])};", html))


def in_ascii(text: str) -> str:
    """Spell the units in a text as they are stored, to search for what was copied from a page."""
    for stored, shown in _SPELLINGS.items():
        text = re.sub(shown, stored, text, flags=re.IGNORECASE)
    return text


def _attribute(match: re.Match[str]) -> str:
    return match[1] + typeset(match[2])


def _with_subscript(symbol: re.Match[str]) -> str:
    return f"<var>{symbol[1]}<sub>{symbol[2]}</sub></var>"


def _run_together(symbol: re.Match[str]) -> str:
    return _respelled(symbol[1]) + _respelled(symbol[2])


def _respelled(text: str) -> str:
    return _CLUE.sub(lambda clue: _SPELLINGS[clue[0]], text)
