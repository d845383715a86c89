"""Refuse, on saving, a series or a file's column that two credited inputs would both count.

The calculation makes the same check cell by cell, and so has the last word.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import Leaf, named_items
from calculations.inputs.scalars import read_day, read_quantity
from calculations.inputs.shares import Recipe, counts_twice
from calculations.inputs.values import Quantity
from calculations.problems import BadValue, KeyPath, Problem
from projects.inputs.factors import factor_in
from projects.inputs.monitored import SeriesTree, series_name
from projects.inputs.stored import numbers_with, top_scope
from projects.project.models import Project
from projects.readings.models import Series


@dataclass(frozen=True)
class _AmountInput:
    leaf: Leaf
    recipe: Recipe
    first_day: date
    last_day: date
    # Equipment's lifetime may end the credit earlier, on a day that only a calculation finds.
    has_lifetime: bool

    def is_credited_on(self, day: date, beside: "_AmountInput") -> bool:
        may_have_ended = self.has_lifetime and beside.first_day > self.first_day
        return self.first_day <= day <= self.last_day and not may_have_ended


def _recipe(tree: SeriesTree, series: Series, factor: str, sign: int = 1) -> Recipe:
    parts = [part for _keys, part in tree.parts(series)]
    multiplier = factor_in({"times": series.options.get("multiplier")})
    factors = []
    for text in filter(None, (factor, multiplier)):
        with suppress(BadValue):
            factors.append(Quantity(*read_quantity(text)))
    signs = (-1 if part.operation == Series.Operation.SUBTRACT else 1 for part in parts)
    terms = tuple(
        _recipe(tree, part, factor_in(part.stated), part_sign)
        for part, part_sign in zip(parts, signs, strict=True)
    )
    compared = (Series.Operation.LOWEST, Series.Operation.HIGHEST)
    return Recipe(
        series.pk, tuple(factors), sign, terms, any(p.operation in compared for p in parts)
    )


def _amount_input(leaf: Leaf, recipe: Recipe, raw: Mapping[str, Any]) -> _AmountInput:
    above: list[Any] = [raw]
    for key in leaf.path[1:-1]:
        above.append(dict(named_items(above[-1]))[key])
    owners = [owner for owner in above if isinstance(owner, Mapping)]
    days: dict[str, list[date]] = {"credited_from": [date.min], "credited_until": [date.max]}
    for owner in owners:
        for key in days.keys() & owner.keys():
            with suppress(BadValue):
                days[key].append(read_day(owner[key]))
    has_lifetime = any(owner.get("lifetime") for owner in owners)
    first_day, last_day = max(days["credited_from"]), min(days["credited_until"])
    return _AmountInput(leaf, recipe, first_day, last_day, has_lifetime)


def _inputs_added_together(project: Project, raw: Mapping[str, Any]) -> list[list[_AmountInput]]:
    tree = SeriesTree(project.series.all())
    by_text = {str(pk): series for pk, series in tree.by_id.items()}
    groups: dict[Hashable, list[_AmountInput]] = defaultdict(list)
    for leaf in numbers_with("series", top_scope(project, raw)):
        assert isinstance(leaf.field, f.Number)
        series = by_text.get(str(leaf.raw["series"]))
        if series and leaf.field.role is f.Role.AMOUNT:
            recipe = _recipe(tree, series, factor_in(leaf.raw))
            groups[leaf.field.credited_as or leaf.path].append(_amount_input(leaf, recipe, raw))
    return list(groups.values())


def _counting_twice(
    group: list[_AmountInput], series_ids: Collection[Hashable]
) -> list[_AmountInput]:
    """Return the inputs that together count a reading twice, if all these series hold it."""
    readers = [each for each in group if set(each.recipe.named_keys()) & set(series_ids)]
    for latest in readers:
        together = [each for each in readers if each.is_credited_on(latest.first_day, latest)]
        if counts_twice([each.recipe for each in together], series_ids):
            return together
    return []


def _names(project: Project, inputs: list[_AmountInput]) -> str:
    return "; ".join(series_name(project, each.leaf) for each in inputs)


def series_counted_twice(
    project: Project, raw: Mapping[str, Any], is_edited: Callable[[KeyPath], bool]
) -> Iterator[Problem]:
    """Yield a problem for each edited input whose series another credited input counts too."""
    for group in _inputs_added_together(project, raw):
        for series_id in dict.fromkeys(key for each in group for key in each.recipe.named_keys()):
            together = _counting_twice(group, [series_id])
            if edited := [each.leaf.path for each in together if is_edited(each.leaf.path)]:
                message = _("One series would count twice on the same days, in: %(inputs)s.")
                remedy = _(
                    "Give each input a series of its own. To share one meter, multiply its series "
                    "by shares that add up to at most 1, or credit the inputs on different days."
                )
                yield Problem.at(
                    edited[-1], message % {"inputs": _names(project, together)}, remedy
                )


def columns_counted_twice(
    project: Project, series_by_column: Mapping[str, Collection[int]]
) -> Iterator[Problem]:
    """`series_by_column` has all the series that each column of one file would feed."""
    shared = {column: ids for column, ids in series_by_column.items() if len(ids) > 1}
    groups = _inputs_added_together(project, top_scope(project).raw) if shared else []
    for column, series_ids in shared.items():
        for together in filter(None, (_counting_twice(group, series_ids) for group in groups)):
            message = _("This column of this file would count twice, in: %(inputs)s.")
            yield Problem(
                _("Column “%(column)s”") % {"column": column},
                message % {"inputs": _names(project, together)},
                _("Give each series its own meter's column, or set this column to “Not used”."),
                ("columns", column),
            )
