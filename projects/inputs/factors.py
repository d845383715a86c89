"""A series times a stated factor: what kind of quantity its readings then are."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.scalars import is_blank, read_quantity
from calculations.inputs.series_kinds import readings_field
from calculations.inputs.values import Part, Quantity, Series
from calculations.problems import BadValue
from calculations.units import Unit, unit

_USUAL_KINDS = (
    kinds.ELECTRICITY,
    kinds.FUEL,
    kinds.PRODUCT,
    kinds.DURATION,
    kinds.PLAIN,
)


def factor_in(raw: Mapping[str, Any]) -> str:
    """Return the text of the key `times`, which a case may write with its source."""
    factor = raw.get("times")
    factor = factor.get("value") if isinstance(factor, Mapping) else factor
    return "" if is_blank(factor) else str(factor)


def readings_unit(field: f.Number, factor: str) -> Unit:
    """Return a unit that the factor turns into the input's kind. Raises BadValue."""
    factor_unit = read_quantity(factor)[1]
    for kind in (field.kind, *_USUAL_KINDS):
        for candidate in map(unit, kind.units):
            with suppress(BadValue):
                field.kind.working_unit(candidate * factor_unit)
                return candidate
    if field.role is f.Role.AMOUNT:
        words = {"unit": factor_unit, "kind": field.kind.name, "example": field.kind.offered()[0]}
        message = _("No readings times a factor in %(unit)s give %(kind)s.") % words
        remedy = _("Enter the factor in a unit such as %(example)s/t, or with no unit.") % words
        raise BadValue(message, remedy)
    return unit(field.kind.units[0]) / factor_unit


def field_before(field: f.Number, factor: str) -> f.Number:
    """Return the input's declaration as it holds for the readings. Raises BadValue."""
    if not factor:
        return field
    value, factor_unit = read_quantity(factor)
    if value <= 0:
        raise BadValue(
            _("The factor must be above zero."), _("To take a series away, subtract it.")
        )
    readings = Part("", "", readings_unit(field, factor))
    return readings_field(field, Series((readings,), times=Quantity(value, factor_unit)))
