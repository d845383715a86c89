"""Warnings about rows of a list of power units that are possible, but unlikely."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

_WORD = re.compile(r"[^\W\d_]+|\d+")
_STATION_WORDS = {"total", "subtotal", "station", "plant", "power", "all", "units"}
_UNIT_WORDS = {"unit", "u", "no", "block", "set", "group", "gt", "st"}
_NUMBER = re.compile(r"\d+")
# With no word for a unit before it, such a number usually names another station: "Uri II".
_ANY_NUMBER = re.compile(r"\d+|[ivx]+|[a-h]")
# Published figures are rounded.
_ROUNDING = 0.01


def listed_names(names: Sequence[str]) -> str:
    return ", ".join(names[:5]) + ("…" if len(names) > 5 else "")


def repeated_rows(
    names: Sequence[str], generation: Sequence[float], emissions: Sequence[float]
) -> list[str]:
    copies = Counter(zip(names, generation, emissions, strict=True))
    return [name for (name, amount, _), count in copies.items() if count > 1 and amount]


def stations_beside_units(names: Sequence[str], generation: Sequence[float]) -> list[str]:
    """The rows that seem to hold a station whose units have rows of their own.

    Such units' names start with the station's. Either they add up to the station, or they are
    numbered and the station has room for them.
    """
    words = [tuple(_WORD.findall(name.casefold())) for name in names]
    by_start = defaultdict(list)
    for row, name in enumerate(words):
        for length in range(1, len(name) + 1):
            by_start[name[:length]].append(row)
    stations = []
    for row, stem in enumerate(words):
        while len(stem) > 1 and stem[-1] in _STATION_WORDS:
            stem = stem[:-1]
        others = [other for other in by_start[stem] if other != row and generation[other]]
        numbered = [other for other in others if _is_unit_number(words[other][len(stem) :])]
        margin = _ROUNDING * generation[row]
        surplus = generation[row] - sum(generation[other] for other in others)
        room = generation[row] - sum(generation[other] for other in numbered)
        if (len(others) > 1 and abs(surplus) <= margin) or (numbered and room >= -margin):
            stations.append(names[row])
    return stations


def _is_unit_number(words: Sequence[str]) -> bool:
    """Whether these last words of a name are like "unit 2" or "#3"."""
    numbers = [word for word in words if word not in _UNIT_WORDS and word not in _STATION_WORDS]
    pattern = _NUMBER if _UNIT_WORDS.isdisjoint(words[:1]) else _ANY_NUMBER
    return bool(numbers) and all(map(pattern.fullmatch, numbers))
