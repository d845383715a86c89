"""The forms that a Number input can take: quantity, default, series and so on."""

from collections.abc import Mapping
from typing import Any

from calculations.defaults.ipcc import fuel_names
from calculations.inputs.fields import Number, Role
from calculations.inputs.kinds import Kind
from calculations.inputs.scalars import (
    is_blank,
    read_choice,
    read_integer,
    read_mapping,
    read_quantity,
    read_text,
)
from calculations.inputs.series_forms import input_keys, read_series, series_form
from calculations.inputs.values import ByYear, GridFactor, Quantity, Sourced
from calculations.problems import BadValue, InputError, KeyPath, Problem, Problems

_FORMS = {
    "value": ("value",),
    "by_year": ("by_year",),
    "ipcc": ("ipcc",),
    "grid_factor": ("grid_factor",),
}
# The keys that may stand beside any form, with their names in a sentence.
NOTES = {"source": "source", "basis": "basis", "reason": "reason", "ipcc_fuel": "IPCC range"}


def form_of(raw: Any) -> str:
    """Which key of _FORMS a raw value takes, or which form of a series."""
    if not isinstance(raw, Mapping):
        return "value"
    stated_form = next((form for form in _FORMS if form in raw), "")
    if stated_form and not {"table", "parts"} & set(raw):
        return stated_form
    return series_form(raw) or "value"


def checked_quantity(raw: Any, kind: Kind, **notes: str) -> Quantity:
    value, value_unit = read_quantity(raw)
    kind.check(value, value_unit)
    return Quantity(value, value_unit, **notes)


def read_number(field: Number, raw: Any, path: KeyPath, problems: Problems) -> Sourced | str:
    items = raw if isinstance(raw, Mapping) else {"value": raw}
    form = form_of(items)
    if "ipcc" in items and form != "ipcc":
        message = "This input has both its own value and an IPCC default."
        raise BadValue(message, "Keep one of the two.")
    form_keys = _FORMS.get(form) or input_keys(items)
    items = read_mapping(items, path, problems, (*form_keys, *NOTES))
    notes = {key: read_text(items[key]) for key in NOTES if not is_blank(items.get(key))}
    if "basis" in notes:
        notes["basis"] = read_choice(notes["basis"], field.sources or ("measured",))
    if "ipcc_fuel" in notes:
        if field.ipcc is None:
            raise BadValue("The IPCC gives no range for this input.", "Remove ipcc_fuel.")
        notes["ipcc_fuel"] = read_choice(notes["ipcc_fuel"], fuel_names())
    if form not in _FORMS:
        return read_series(field, items, path, problems, notes)
    if field.role is Role.AMOUNT:
        remedy = "Write the input as {table: …, column: …, unit: …}."
        raise BadValue("This input is monitored, so it must come from readings.", remedy)
    if is_blank(items.get(form)):
        raise InputError(Problem.lacking(path, "This input has no value.", "Enter a value."))
    if form == "by_year":
        return _by_year(field, items[form], path, problems, notes)
    text = read_text(items[form])
    if form == "grid_factor":
        if not field.takes_grid_factor:
            raise BadValue("This input isn't a grid factor.", "Enter its value.")
        return GridFactor(text, **notes)
    if form == "value" and text.casefold() in (field.words or ()):
        return text.casefold()
    if form == "value" and text.casefold() != "default":
        return checked_quantity(text, field.kind, **notes)
    default = (field.ipcc.of(text) if field.ipcc else None) if form == "ipcc" else field.default
    if default is None:
        raise BadValue("No published default matches this input.", "Enter its value.")
    notes |= {"source": default.source, "basis": "default"}
    return checked_quantity(default.quantity, field.kind, **notes)


def _by_year(
    field: Number, raw: Any, path: KeyPath, problems: Problems, notes: dict[str, str]
) -> ByYear:
    if not field.takes_years:
        raise BadValue(
            "This input is fixed for the crediting period.", "Enter one value for all years."
        )
    years = {
        read_integer(year, 1900, 2199): checked_quantity(value, field.kind, **notes)
        for year, value in read_mapping(raw, path, problems).items()
    }
    return ByYear(years, **notes)
