"""The kind of quantity that a term, or the readings under a factor, must be."""

from contextlib import suppress
from dataclasses import replace

from calculations.inputs import kinds
from calculations.inputs.fields import Number, Role
from calculations.inputs.values import Series, Term
from calculations.problems import BadValue, InputError, KeyPath, Problem
from calculations.units import ONE, Unit

# What a factor may turn into an amount of another kind, such as tonnes of clinker into heat.
_AMOUNT_KINDS = (kinds.MASS, kinds.HEAT, kinds.FUEL, kinds.PRODUCT, kinds.DURATION, kinds.PLAIN)


def readings_field(field: Number, series: Series) -> Number:
    """The input's declaration as it holds for the readings, before the factor `times`."""
    if series.times is None or series.times.unit.is_like(ONE):
        return field
    kind = _kind_of(series.readings_unit, field.role is Role.AMOUNT)
    return replace(field, kind=kind, ipcc=None)


def _kind_of(readings_unit: Unit, is_amount: bool) -> kinds.Kind:
    if is_amount:
        is_electricity = "w" in readings_unit.text.casefold()
        for kind in (kinds.ELECTRICITY,) if is_electricity else _AMOUNT_KINDS:
            with suppress(BadValue):
                kind.working_unit(readings_unit, as_amount=True)
                return kind
    return kinds.Kind("a reading", (readings_unit.text,))


def term_field(field: Number, term: Term) -> Number:
    """What is subtracted can't be negative, even from a net amount: it would be added."""
    if term.sign > 0 or field.kind.lowest >= 0:
        return field
    return replace(field, kind=replace(field.kind, lowest=0.0))


def check_units(field: Number, series: Series, path: KeyPath) -> None:
    """Raise an InputError unless the readings, and all terms, come to the input's kind."""
    own_field = readings_field(field, series)
    for term in series.terms:
        check_units(own_field, term.series, (*path, *term.keys))
    units = [term.series.unit for term in series.terms] or [part.unit for part in series.parts]
    try:
        is_amount = field.role is Role.AMOUNT
        working_units = {own_field.kind.working_unit(each, is_amount) for each in units}
        if len(working_units) > 1:
            mixed = " and ".join(sorted(each.text for each in working_units))
            owners = "terms" if series.terms else "files"
            message = f"The series' {owners} mix {mixed}, which don't convert into each other."
            raise BadValue(message, "Use units of one kind for all readings, such as all by mass.")
    except BadValue as fault:
        raise InputError(Problem.at(path, fault.message, fault.remedy)) from None
    if series.times is not None:
        _check_factor(field, working_units.pop(), series.times.unit, path)


def _check_factor(field: Number, readings_unit: Unit, factor_unit: Unit, path: KeyPath) -> None:
    try:
        field.kind.working_unit(readings_unit * factor_unit)
    except BadValue:
        message = (
            f"Readings in {readings_unit.text or 'no unit'} times a factor in "
            f"{factor_unit.text or 'no unit'} don't give {field.kind.name}."
        )
        example = "/".join(filter(None, [field.kind.offered()[0], readings_unit.text]))
        remedy = f"Enter the factor in a unit such as {example}."
        raise InputError(Problem.at((*path, "times"), message, remedy)) from None
