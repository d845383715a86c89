"""What a column probably measures, by its header. Where two series fit alike, there is no guess."""

import re
from collections.abc import Mapping, Sequence

from calculations.problems import BadValue
from calculations.units import unit
from projects.inputs.monitored import MonitoredSeries

_BRACKETED = re.compile(r"\s[(\[].+[)\]]$")
_FILLERS = frozenset({"a", "at", "by", "for", "from", "in", "is", "its", "of", "the", "to"})


def guessed_series(
    columns: Sequence[str], units: Mapping[str, str], monitored: Mapping[int, MonitoredSeries]
) -> dict[str, int]:
    """Pair a column and a series if they share more words than either shares with another."""
    scores = {
        (column, series_id): len(_words(_BRACKETED.sub("", column)) & _words(target.name))
        for column in columns
        for series_id, target in monitored.items()
        if not target.series.purpose and _fits(units.get(column, ""), target)
    }
    return {
        column: series_id
        for (column, series_id), score in scores.items()
        if score > 0
        and all(
            rival_score < score
            for (rival_column, rival_id), rival_score in scores.items()
            if (rival_column == column) != (rival_id == series_id)
        )
    }


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.casefold())) - _FILLERS


def _fits(unit_text: str, monitored: MonitoredSeries) -> bool:
    try:
        monitored.field.kind.working_unit(unit(unit_text), monitored.is_amount)
    except BadValue:
        return False
    return bool(unit_text)
