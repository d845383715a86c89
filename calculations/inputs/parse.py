"""Read raw values against their declarations, and report every problem."""

from functools import partial
from typing import Any

from calculations.inputs import fields as f
from calculations.inputs import scalars
from calculations.inputs.conditions import Scope, named_items, variant_of
from calculations.inputs.limits import check_entry_count
from calculations.inputs.numbers import checked_quantity, read_number
from calculations.inputs.series import SeriesReader
from calculations.inputs.values import ByYear, Quantity, Series, Values
from calculations.problems import BadValue, KeyPath, Problem, Problems, suggest
from calculations.units import ONE

# Shares may fall short of 1 by rounding, as three times 33.33 % does, but never exceed it.
_SHORTFALL_ALLOWED = 1e-3
FILL_IN = "Fill in this input."


def parse(group: f.Group, raw: Any, path: KeyPath, problems: Problems) -> Values:
    values = Values(path)
    with problems.at(path):
        items = _mapping(group, raw, path, problems)
        _read_group(Scope(group, items, path), values, problems)
    return values


def _mapping(group: f.Group, raw: Any, path: KeyPath, problems: Problems) -> dict[str, Any]:
    known = [field.key for field in group.fields]
    return {} if scalars.is_blank(raw) else scalars.read_mapping(raw, path, problems, known)


def _read_group(scope: Scope, values: Values, problems: Problems) -> Values:
    known_problems = len(problems.collected)
    for field in scope.group.fields:
        raw = scope.raw.get(field.key)
        path = (*scope.path, field.key)
        unmet = scope.unmet(field)
        if isinstance(field, f.Choice) and scalars.is_blank(raw) and not unmet:
            raw = field.assumed
        if scalars.is_blank(raw):
            if field.required and not unmet:
                has_entries = isinstance(field, f.Collection | f.Rows)
                remedy = "Add at least one entry." if has_entries else FILL_IN
                message = f"“{field.label}” is missing."
                problems.collected.append(Problem.lacking(path, message, remedy))
        elif unmet:
            message = f"“{field.label}” applies only when {scope.explain(unmet)}."
            problems.add(
                path, message, "Remove this input, or change the input that it depends on."
            )
        else:
            chosen = variant_of(field, raw) if isinstance(field, f.Either) else field
            with problems.at(path):
                values.items[field.key] = _read(chosen, raw, path, scope, values, problems)
                values.fields[field.key] = chosen
    if len(problems.collected) == known_problems:
        for check in scope.group.checks:
            problems.collected.extend(check(values))
    return values


def _read(
    field: f.Field, raw: Any, path: KeyPath, scope: Scope, owner: Values, problems: Problems
) -> Any:
    match field:
        case f.Number():
            value = read_number(field, raw, path, problems)
            if isinstance(value, Series):
                return SeriesReader(field, problems, parse).complete(value, raw, path)
            return value
        case f.Group():
            inner = Scope(field, _mapping(field, raw, path, problems), path, scope)
            return _read_group(inner, Values(path, owner), problems)
        case f.Collection() | f.Rows():
            return _read_entries(field, raw, path, scope, owner, problems)
        case f.Keyed():
            return _read_keyed(field, raw, path, scope, owner, problems)
        case f.NumberList():
            return _read_number_list(field, raw, _list_source(scope))
        case f.Points():
            return _read_points(field, raw, _list_source(scope))
        case f.Choice():
            return scalars.read_choice(raw, field.options)
        case f.Integer():
            return scalars.read_integer(raw, field.lowest, field.highest)
        case f.Flag():
            return scalars.read_flag(raw)
        case f.Day():
            return scalars.read_day(raw)
        case f.Moment():
            return scalars.read_moment(raw)
    return scalars.read_text(raw)


def _read_entries(
    field: f.Collection | f.Rows,
    raw: Any,
    path: KeyPath,
    scope: Scope,
    owner: Values,
    problems: Problems,
) -> list[Values]:
    is_named = isinstance(field, f.Collection)
    listed = scalars.read_mapping(raw, path, problems) if is_named else scalars.read_list(raw)
    if is_named and path[:1] == ("inputs",):
        check_entry_count(field.label, len(listed))
    entries = []
    for name, item in named_items(listed):
        shape = variant_of(field.entry, item) if isinstance(field.entry, f.Either) else field.entry
        with problems.at((*path, name)):
            entries.append(_read(shape, item, (*path, name), scope, owner, problems))
            entries[-1].name = name if is_named else f"{field.entry.label} {name}"
    if field.shares and len(entries) == len(listed):
        _check_shares([entry.items.get(field.shares) for entry in entries], path, problems)
    return entries


def _check_shares(shares: list[Any], path: KeyPath, problems: Problems) -> None:
    years = {year for share in shares if isinstance(share, ByYear) for year in share.years}
    for year in sorted(years) or [0]:
        in_year = [
            share.years.get(year) if isinstance(share, ByYear) else share for share in shares
        ]
        quantities = [share for share in in_year if isinstance(share, Quantity)]
        total = sum(share.unit.convert(share.value, ONE) for share in quantities)
        if len(quantities) == len(shares) and not 1 - _SHORTFALL_ALLOWED <= total <= 1 + 1e-9:
            message = f"The shares add up to {total:.6g}{f' in {year}' if year else ''}."
            problems.add(path, message, "Change the shares so that they add up to 1 (100 %).")


def _read_keyed(
    field: f.Keyed, raw: Any, path: KeyPath, scope: Scope, owner: Values, problems: Problems
) -> Values:
    known = [name for name, _ in named_items(scope.top.raw.get(field.names))]
    values = Values(path, owner)
    for name, item in scalars.read_mapping(raw, path, problems).items():
        with problems.at((*path, name)):
            if name not in known:
                raise BadValue(f"“{name}” isn't among the {field.names}.", suggest(name, known))
            values.items[name] = _read(field.item, item, (*path, name), scope, values, problems)
            values.fields[name] = field.item
    return values


def _list_source(scope: Scope) -> str:
    source = scope.raw.get(f.LIST_SOURCE.key) or scope.raw.get("source")
    return source.strip() if isinstance(source, str) else ""


def _read_number_list(field: f.NumberList, raw: Any, source: str) -> list[Quantity]:
    listed = scalars.read_list(raw)
    if not field.fewest <= len(listed) <= field.most:
        wanted = f"at most {field.most}" if len(listed) > field.most else f"at least {field.fewest}"
        wanted = f"exactly {field.most}" if field.fewest == field.most else wanted
        raise BadValue(f"The number of values in the list is {len(listed)}.", f"Enter {wanted}.")
    quantities = [checked_quantity(item, field.kind, source=source) for item in listed]
    if len({field.kind.working_unit(quantity.unit).text for quantity in quantities}) > 1:
        raise BadValue(
            "The units in the list don't convert into each other.",
            "Enter all values in units of one kind, such as all by mass.",
        )
    return quantities


def _read_points(field: f.Points, raw: Any, source: str) -> list[tuple[Quantity, Quantity]]:
    points = []
    for number, pair in enumerate(scalars.read_list(raw), 1):
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            raise BadValue(
                f"Point {number} isn't a pair of numbers.",
                f"Enter two numbers: {' and '.join(field.headings)}.",
            )
        try:
            x, y = map(partial(checked_quantity, source=source), pair, field.kinds)
        except BadValue as fault:
            raise BadValue(f"Point {number}: {fault.message}", fault.remedy) from None
        points.append((x, y))
    if len(points) < field.fewest:
        raise BadValue(
            f"The number of points in the list is {len(points)}.", f"Enter at least {field.fewest}."
        )
    return points
