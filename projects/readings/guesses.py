"""What a column probably measures, by its header. Where two series fit alike, there is no guess."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from calculations.problems import BadValue
from calculations.units import unit
from projects.inputs.monitored import MonitoredSeries
from projects.inputs.stored import numbers_with, top_scope
from projects.project.models import Project
from projects.readings.register_columns import register_name
from projects.readings.shapes import MappedColumn, RegisterColumns

_BRACKETED = re.compile(r"\s[(\[].+[)\]]$")
_FILLERS = frozenset({"a", "at", "by", "for", "from", "in", "is", "its", "of", "the", "to"})


def sources_of_calculated(
    project: Project, monitored: Mapping[int, MonitoredSeries]
) -> dict[int, str]:
    """Return the stated source of each series that has a factor.

    Its name says what it gives, such as waste heat. Only its source says what is read: clinker.
    """
    leaves = numbers_with("series", top_scope(project))
    of_inputs = {int(leaf.raw["series"]): leaf.raw.get("source", "") for leaf in leaves}
    return {
        series_id: target.series.stated.get("source") or of_inputs.get(series_id, "")
        for series_id, target in monitored.items()
        if target.factor
    }


def guessed_mapping(
    columns: Sequence[str],
    units: Mapping[str, str],
    registers: Sequence[RegisterColumns],
    monitored: Mapping[int, MonitoredSeries],
    sources: Mapping[int, str],
) -> list[MappedColumn]:
    """A register is preferred to the column that repeats its amounts, because it is the record."""
    by_closing = {register["closing"]: register for register in registers}
    beside = {
        column for register in registers for column in (register["opening"], register["multiplier"])
    }
    beside |= {register["amount"] for register in registers if register["unit"]}
    own_units = {**units, **{column: each["unit"] for column, each in by_closing.items()}}
    titles = {
        column: register_name(column) if column in by_closing else _BRACKETED.sub("", column)
        for column in columns
        if column not in beside
    }
    scores = {
        (column, series_id): _score(title, target, sources.get(series_id, ""))
        for column, title in titles.items()
        for series_id, target in monitored.items()
        if _fits(own_units.get(column, ""), target)
        and not (column in by_closing and target.series.is_counter)
    }
    is_only_choice = len(titles) == len(scores) == 1
    mapping = []
    for column, series_id in list(scores) if is_only_choice else _best_pairs(scores):
        entry: MappedColumn = {"column": column, "series": series_id, "unit": own_units[column]}
        if register := by_closing.get(column):
            entry["opening"] = register["opening"]
            if register["multiplier"]:
                entry["multiplier"] = register["multiplier"]
        mapping.append(entry)
    return mapping


def _score(title: str, target: MonitoredSeries, source: str) -> int:
    """A part's own name says more than the words that it shares with the other parts."""
    words = _words(title)
    own_name = _words(target.series.name) if target.series.whole_id else set()
    return len(words & _words(f"{target.name} {source}")) + len(words & own_name)


def _best_pairs(scores: Mapping[tuple[str, int], int]) -> list[tuple[str, int]]:
    """Pair a column and a series if they score higher than either does with another."""
    all_scores: dict[str | int, list[int]] = defaultdict(list)
    for (column, series_id), score in scores.items():
        all_scores[column].append(score)
        all_scores[series_id].append(score)
    sole_best = {key: max(own) for key, own in all_scores.items() if own.count(max(own)) == 1}
    return [
        (column, series_id)
        for (column, series_id), score in scores.items()
        if 0 < score == sole_best.get(column) == sole_best.get(series_id)
    ]


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.casefold())) - _FILLERS


def _fits(unit_text: str, monitored: MonitoredSeries) -> bool:
    if not unit_text or monitored.is_cross_check:
        return False
    try:
        monitored.field.kind.working_unit(unit(unit_text), monitored.is_amount)
    except BadValue:
        return False
    return True
