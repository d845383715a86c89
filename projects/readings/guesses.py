"""What a column probably measures, by its header. Where two series fit alike, there is no guess."""

import re
from collections.abc import Mapping, Sequence

from calculations.problems import BadValue
from calculations.units import unit
from projects.inputs.monitored import Monitored

_BRACKETED = re.compile(r"\s[(\[].+[)\]]$")
_FILLERS = frozenset({"a", "at", "by", "for", "from", "in", "is", "its", "of", "the", "to"})


def guessed_series(
    columns: Sequence[str], units: Mapping[str, str], monitored: Mapping[int, Monitored]
) -> dict[str, int]:
    """A column and a series are paired if each shares more words with the other than any rival."""
    scores = {
        (column, key): len(_words(_BRACKETED.sub("", column)) & _words(found.name))
        for column in columns
        for key, found in monitored.items()
        if not found.series.purpose and _fits(units.get(column, ""), found)
    }
    return {
        column: key
        for (column, key), score in scores.items()
        if score > 0
        and all(
            other < score
            for rival, other in scores.items()
            if (rival[0] == column) != (rival[1] == key)
        )
    }


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.casefold())) - _FILLERS


def _fits(unit_text: str, monitored: Monitored) -> bool:
    try:
        monitored.field.kind.working_unit(unit(unit_text), monitored.is_amount)
    except BadValue:
        return False
    return bool(unit_text)
