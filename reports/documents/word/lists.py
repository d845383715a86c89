"""The bullets and numbers of a Word file's lists."""

from reports.documents.word.markup import Element, properties, root, w

_LEVELS = 9
# In twentieths of a point.
_INDENT = 340
_BULLETS, _NUMBERS = 0, 1


class Numbering:
    def __init__(self) -> None:
        self._lists: list[Element] = []

    def new_list(self, level: int, start: int | None) -> dict[str, dict[str, int]]:
        """What marks a paragraph as an item of a new list. A list with no start has bullets."""
        level = min(level, _LEVELS - 1)
        number = len(self._lists) + 1
        parts = [w("abstractNumId", val=_BULLETS if start is None else _NUMBERS)]
        if start is not None:
            parts.append(w("lvlOverride", w("startOverride", val=start), ilvl=level))
        self._lists.append(w("num", *parts, numId=number))
        return {"ilvl": {"val": level}, "numId": {"val": number}}

    def xml(self) -> Element:
        kinds = (
            w("abstractNum", *(_level(kind, n) for n in range(_LEVELS)), abstractNumId=kind)
            for kind in (_BULLETS, _NUMBERS)
        )
        return root("numbering", *kinds, *self._lists)


def indent_of(level: int) -> int:
    return _INDENT * (level + 1)


def _level(kind: int, level: int) -> Element:
    return w(
        "lvl",
        w("start", val=1),
        w("numFmt", val="bullet" if kind == _BULLETS else "decimal"),
        w("lvlText", val="•–"[level % 2] if kind == _BULLETS else f"%{level + 1}."),
        w("lvlJc", val="left"),
        properties("pPr", {"ind": {"left": indent_of(level), "hanging": _INDENT}}),
        ilvl=level,
    )
