"""Finds the units that a file states, in its headers or in a column of units."""

import re

import numpy as np

from calculations.problems import BadValue
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Cells
from calculations.tables.table import Floats
from calculations.units import HOUR, Unit, known_unit

_BRACKETED = re.compile(r"[(\[]([^()\[\]]+(?:\((?:g|a|abs)\))?)[)\]]")
# In a header these are more often labels than units: "Boiler C", "Flow min", "Meter 1".
_LABELS = re.compile(r"(?i)[a-z1]|min|days?|hours?|hr|kt|pieces?|fraction|yes/no|mu")
# No input is in these units, but meters list such columns beside their kWh.
_APPARENT_OR_REACTIVE = re.compile(r"(?i)\b[km]?va(r|h|rh)\b|\b[km]va\b")
# In the methodologies' symbols, such as EC_PJ, it means "project" and not petajoules.
_PROJECT_SUBSCRIPT = "_PJ"
_MAX_UNIT_WORDS = 3


def is_rate(stated: Unit) -> bool:
    """Whether a unit is an amount per time, such as kW or t/h."""
    return dict(stated.base.dimensionality).get("[time]") == -1


def unit_times_hours(rate: Unit) -> str:
    """The unit of a rate's sum over hours: kWh for kW, and t for t/h."""
    return f"{rate.text}h" if known_unit(f"{rate.text}h") else (rate * HOUR).text


def unit_in_name(name: str) -> str:
    """The known unit in a header such as “Export (kW)”, “Export MWh” or “gas_Nm3_per_h”."""
    for text in reversed(_BRACKETED.findall(name)):
        if known_unit(text) and (text in ("t", "W", "L", "MU") or not _LABELS.fullmatch(text)):
            return str(text.strip())
    if other_power := _APPARENT_OR_REACTIVE.search(name.replace("_", " ")):
        return other_power[0]
    words = [word for word in re.split(r"[\s_,()\[\]]+", name) if word and word.lower() != "per"]
    if name.endswith(_PROJECT_SUBSCRIPT):
        return ""
    for count in range(min(_MAX_UNIT_WORDS, len(words)), 0, -1):
        last_words = words[-count:]
        if _LABELS.fullmatch(last_words[0]) and (count == 1 or last_words[0] != "t"):
            continue
        for text in (" ".join(last_words), "/".join(last_words)):
            if known_unit(text):
                return text
    return ""


def in_one_unit(values: Floats, units: Cells, diagnostics: Diagnostics) -> tuple[Floats, str]:
    """Converts readings that each have their own unit to the unit of the first one."""
    has_reading = ~np.isnan(values)
    converted = values.copy()
    target: Unit | None = None
    texts = units.texts.filter(has_reading).unique(maintain_order=True)
    if len(texts) == 1 and texts[0]:
        # There is nothing to convert, so the unit needn't be known until a series uses it.
        return values, texts[0]
    for text in texts:
        affected = has_reading & (units.texts == text).to_numpy()
        try:
            own = _row_unit(text, target)
        except BadValue as fault:
            diagnostics.reject_together(units, affected, fault.message, fault.remedy)
            continue
        target = target or own
        factor, addend = own.conversion_to(target)
        if (factor, addend) != (1, 0):
            converted[affected] = values[affected] * factor + addend
            diagnostics.note(f"Readings in {own} were converted to {target}.")
    return converted, target.text if target else ""


def _row_unit(text: str, target: Unit | None) -> Unit:
    if not text:
        raise BadValue("The reading has no unit.", "Enter the unit in this cell.")
    own = known_unit(text)
    if own is None:
        remedy = "Correct it. If the row belongs to another series, set name_column or where."
        raise BadValue(f"The unit “{text}” isn't known.", remedy)
    if target and not own.is_like(target):
        raise BadValue(
            f"“{own}” can't be converted to “{target}”, the unit of the first reading.",
            "If the rows belong to different series, set name_column or where to tell them apart.",
        )
    return own
