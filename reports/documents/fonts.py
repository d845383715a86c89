"""Which font to install for characters that couldn't be printed."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable

_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "BOPOMOFO", "IDEOGRAPHIC", "FULLWIDTH")
_LATIN_LIKE = ("LATIN", "GREEK", "CYRILLIC", "COMBINING")
_FIRST_EMOJI, _LAST_EMOJI = "\U0001f000", "\U0001faff"
_MAX_NAMED = 5


def missing_font_notes(characters: Iterable[str]) -> tuple[str, ...]:
    by_remedy = defaultdict(list)
    for character in dict.fromkeys(characters):
        by_remedy[_remedy(character)].append(character)
    return tuple(
        f"No installed font has {_named(group)}, so the PDF shows boxes there. {remedy}"
        for remedy, group in by_remedy.items()
    )


def _with_code(character: str) -> str:
    code = f"U+{ord(character):04X}"
    return f"{character} {code}".strip() if character.isprintable() else code


def _named(characters: list[str]) -> str:
    codes = [_with_code(character) for character in characters[:_MAX_NAMED]]
    others = len(characters) - _MAX_NAMED
    return ", ".join(codes) + (f" and {others} more" if others > 0 else "")


def _remedy(character: str) -> str:
    name = unicodedata.name(character, "")
    script = name.split(" ")[0].split("-")[0]
    if not name:
        return "This isn't a standard character, so replace it in the text."
    if script in _EAST_ASIAN:
        font, package = "Noto Sans CJK", "fonts-noto-cjk"
    elif _FIRST_EMOJI <= character <= _LAST_EMOJI:
        font, package = "Noto Color Emoji", "fonts-noto-color-emoji"
    elif script in _LATIN_LIKE:
        font, package = "Noto Sans", "fonts-noto-core"
    elif unicodedata.category(character)[0] in "LM":
        font, package = f"Noto Sans for {script.capitalize()}", "fonts-noto-core"
    else:
        font, package = "Noto Sans with its symbol fonts", "fonts-noto-core"
    return (
        f"Install {font} (on Debian and Ubuntu, {package}) where the report is built, "
        "then build it again."
    )
