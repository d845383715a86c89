"""The control for a Number, in each of the forms that its declaration allows."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from calculations.checks.frequency import LONGEST_ROW_SECONDS, longest_stated_seconds
from calculations.defaults.ipcc import fuel_names
from calculations.inputs import fields as f
from calculations.inputs.scalars import is_blank
from projects.input_forms.controls import Control, Options, split_unit, with_unit

NEW_SERIES = "new"
_PARTS = (
    "value",
    "unit",
    "by_year",
    "ipcc",
    "series",
    "times",
    "name",
    "grid_factor",
    "source",
    "basis",
    "reason",
)


class NumberControl(Control):
    """The control's own text is its mode. Each part of the value has a text beside it."""

    template = "number"
    field: f.Number

    @property
    def modes(self) -> Options:
        number = self.field
        modes = []
        if not number.required:
            modes.append(("", _("Not used")))
        if number.role is not f.Role.AMOUNT:
            modes.append(("value", _("One value")))
        if number.takes_series:
            modes.append(("series", _("From meter readings")))
            modes.append(("calculated", _("Other readings times a factor")))
        if number.takes_years:
            modes.append(("by_year", _("A value for each year")))
        if number.takes_grid_factor:
            modes.append(("grid_factor", _("One of our grid factors")))
        if number.ipcc:
            modes.append(("ipcc", _("IPCC default, %(which)s") % {"which": number.ipcc}))
        if number.default:
            modes.append(
                ("default", _("The default, %(value)s") % {"value": number.default.quantity})
            )
        return modes + list((number.words or {}).items())

    @property
    def mode(self) -> str:
        offered = [mode for mode, _label in self.modes]
        if self.text in offered:
            return self.text
        # An empty form starts from the way of recording that draws no warning.
        if self.field.required and self.too_coarse_modes:
            return "series" if "by_year" in self.too_coarse_modes else "by_year"
        return offered[0]

    @property
    def too_coarse_modes(self) -> list[str]:
        """The modes that record the input less often than its methodology asks."""
        longest = longest_stated_seconds(self.field)
        if self.field.role is f.Role.AMOUNT or longest > LONGEST_ROW_SECONDS["yearly"]:
            return []
        return ["value"] if longest == LONGEST_ROW_SECONDS["yearly"] else ["value", "by_year"]

    @property
    def first_id(self) -> str:
        """The id of the box that the label belongs to. With one mode, there is no list of modes."""
        is_plain = [mode for mode, _text in self.modes] == ["value"]
        return f"{self.name}:value" if is_plain else self.name

    @property
    def parts(self) -> dict[str, str]:
        return {part: self.get(f":{part}") for part in _PARTS}

    @property
    def units(self) -> list[str]:
        chosen = self.get(":unit")
        return list(dict.fromkeys([*self.field.kind.offered(), *filter(None, [chosen])]))

    @property
    def fuels(self) -> list[str]:
        return fuel_names()

    @property
    def series_options(self) -> Options:
        existing = self.around.series.get(self.field.kind.name, [])
        # The readings under a factor may be of another kind.
        chosen = self.get(":series")
        others = (options for options in self.around.series.values() if options is not existing)
        existing = existing + [
            (key, name) for options in others for key, name in options if key == chosen
        ]
        return [(NEW_SERIES, _("A new series, for its own column of a meter file")), *existing]

    @property
    def bases(self) -> Options:
        return [(key, f.SOURCE_RANKS[key]) for key in self.field.sources]

    def fill(self, raw: Any) -> None:
        if is_blank(raw):
            return
        items = dict(raw) if isinstance(raw, Mapping) else {"value": raw}
        mode = next(
            (m for m in ("series", "by_year", "ipcc", "grid_factor") if m in items), "value"
        )
        word = str(items.get("value", "")).casefold()
        if mode == "series" and not is_blank(items.get("times")):
            mode = "calculated"
            if isinstance(factor := items["times"], Mapping):
                sources = dict.fromkeys(filter(None, [items.get("source"), factor.get("source")]))
                items |= {"times": factor.get("value"), "source": "; ".join(sources)}
        elif mode == "by_year":
            items[mode] = "\n".join(f"{year}: {value}" for year, value in items[mode].items())
        elif mode == "ipcc":
            known = {name.casefold(): name for name in fuel_names()}
            items[mode] = known.get(items[mode].casefold(), items[mode])
        elif word == "default" or word in (self.field.words or ()):
            mode = word
            items["value"] = ""
        elif mode == "value":
            items["value"], items["unit"] = split_unit(str(items.get("value", "")))
        self.put("", mode)
        for part in _PARTS:
            self.put(f":{part}", items.get(part))

    def read(self) -> Any:
        mode = self.mode
        parts = self.parts
        if mode == "" or mode in (self.field.words or ()):
            return mode
        if mode == "default":
            items: dict[str, Any] = {"value": "default"}
        elif mode == "value":
            items = {"value": with_unit(parts["value"], parts["unit"])}
        elif mode == "by_year":
            items = {mode: self._years()}
        elif mode in ("series", "calculated"):
            items = self._series()
        else:
            items = {mode: parts[mode]}
        is_own = mode in ("value", "by_year", "series", "calculated")
        notes = ("source", "basis", "reason") if is_own else ("reason",)
        items |= {note: parts[note] for note in notes if parts[note]}
        return items["value"] if list(items) == ["value"] else items

    def _series(self) -> dict[str, str]:
        parts = self.parts
        items = {"series": parts["series"] or NEW_SERIES}
        if self.mode == "calculated":
            items["times"] = parts["times"]
            if not parts["times"]:
                self.errors.append(_("Enter the factor with its unit, such as 0.62 GJ/t."))
            if parts["name"]:
                items["name"] = parts["name"]
        return items

    def _years(self) -> dict[str, str]:
        years: dict[str, str] = {}
        for line in filter(None, map(str.strip, self.get(":by_year").splitlines())):
            year, *rest = line.replace(":", " ", 1).split(None, 1)
            if year in years:
                self.errors.append(
                    _("The year %(year)s is listed twice. Keep one of the two lines.")
                    % {"year": year}
                )
            years[year] = with_unit("".join(rest), self.get(":unit"))
        return years

    def require_reason(self) -> None:
        basis = "default" if self.mode in ("ipcc", "default") else self.get(":basis")
        if self.mode and self.field.needs_reason_for(basis) and not self.get(":reason"):
            self.errors.append(
                _(
                    "The methodology prefers other sources to this one. Say why no preferred "
                    "source was available."
                )
            )
