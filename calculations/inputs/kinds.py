"""Kinds of quantity: the units that each takes, and the values that are physically possible."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from calculations.inputs.ceilings import ceiling_in
from calculations.problems import BadValue
from calculations.units import HOUR, Unit, unit


@dataclass(frozen=True)
class Kind:
    name: str
    # The units that equations work in: one for each basis that the input may come on.
    units: tuple[str, ...]
    # More spellings that forms offer. Any unit of the right dimension is accepted.
    also: tuple[str, ...] = ()
    # Units in which an amount may be logged as a rate.
    rates: tuple[str, ...] = ()
    # Limits are in the working unit. Without a `highest`, the unit's own ceiling applies.
    lowest: float = 0.0
    highest: float = math.inf
    allows_lowest: bool = True
    # Tighter limits for some of the working units.
    highest_in: tuple[tuple[str, float], ...] = ()
    lowest_in: tuple[tuple[str, float], ...] = ()

    @property
    def is_fraction(self) -> bool:
        return self.units == ("",)

    def above_zero(self) -> "Kind":
        return replace(self, allows_lowest=False)

    def offered(self, with_rates: bool = False) -> list[str]:
        spellings = [*self.units, *self.also, *(self.rates if with_rates else ())]
        return [spelling or "fraction" for spelling in spellings if spelling != "1"]

    def working_unit(self, given: Unit, as_amount: bool = False) -> Unit:
        """The unit that the equations use for a value in the unit `given`."""
        for candidate in map(unit, self.units):
            if given.is_like(candidate) or (as_amount and (given * HOUR).is_like(candidate)):
                return candidate
        fault = f"“{given}” isn't a unit of {self.name}." if given.text else "The unit is missing."
        offered = ", ".join(self.offered(as_amount)[:8])
        raise BadValue(
            fault, f"Use a unit such as {offered}." if offered else "Leave the unit out."
        )

    def _highest(self, working: Unit) -> float:
        own = dict(self.highest_in).get(working.text, self.highest)
        return own if math.isfinite(own) else ceiling_in(working.text)

    def _lowest(self, working: Unit) -> float:
        own = dict(self.lowest_in).get(working.text, self.lowest)
        return max(own, -ceiling_in(working.text))

    def _sizes(
        self, values: NDArray[np.float64], given: Unit, working: Unit
    ) -> NDArray[np.float64]:
        """A rate is judged by the amount of one hour."""
        amount_unit = given if given.is_like(working) else given * HOUR
        factor, addend = amount_unit.conversion_to(working)
        return values * factor + addend

    def impossible(
        self, values: NDArray[np.float64], given: Unit, as_amount: bool = False
    ) -> NDArray[np.bool_]:
        working = self.working_unit(given, as_amount)
        sizes = self._sizes(values, given, working)
        lowest = self._lowest(working)
        is_low = sizes < lowest if self.allows_lowest else sizes <= lowest
        # The margin lets 100 % pass whatever noise the conversion adds.
        return is_low | (sizes > self._highest(working) * (1 + 1e-12))

    def check(self, value: float, given: Unit, as_amount: bool = False) -> None:
        if not self.impossible(np.array(value), given, as_amount):
            return
        working = self.working_unit(given, as_amount)
        is_high = bool(self._sizes(np.array(value), given, working) > self._highest(working))
        shown = f"{value:.10g} {given}".strip()
        if self.is_fraction and not given.text and is_high and value <= 100 * self.highest:
            remedy = f"If you mean per cent, write {shown} % or {value / 100:.10g}."
        elif self.is_fraction and given.text == "%" and 0 < value <= 1:
            remedy = f"If you mean {value * 100:.10g} %, write that, or enter a fraction."
        else:
            remedy = "Check the number and its unit."
        limit = self._highest(working) if is_high else self._lowest(working)
        rule = "at most" if is_high else "at least" if self.allows_lowest else "above"
        bound = f"{limit:g} {working}".strip() if limit else "zero"
        raise BadValue(f"{shown} isn't possible: {self.name} must be {rule} {bound}.", remedy)


# A bare number that is not a share. Forms offer no unit for it.
PLAIN = Kind("a plain number", ("1",))
FRACTION = Kind("a share", ("",), ("%",), highest=1)
# The floor catches a fraction typed as per cent, which would multiply a baseline by 100.
EFFICIENCY = Kind("an efficiency", ("",), ("%", "MWh/TJ"), lowest=0.02, highest=1)
# A condensing boiler also recovers the heat that the net calorific value of natural gas leaves out.
EFFICIENCY_ON_GAS = replace(EFFICIENCY, highest=1.11)
ELECTRICITY = Kind(
    "electricity", ("MWh",), ("kWh", "GWh", "lakh kWh", "million kWh"), ("kW", "MW", "W")
)
# Electricity supplied is net of what the plant draws, so a row may be negative.
NET_ELECTRICITY = replace(ELECTRICITY, lowest=-ceiling_in("MWh"))
HEAT = Kind(
    "heat",
    ("TJ",),
    ("GJ", "MJ", "Gcal", "MWh", "kWh", "MMBtu", "therm", "kBtu"),
    ("kW", "MW", "GJ/h", "Gcal/h"),
)
POWER = Kind("power", ("MW",), ("kW", "W"))
MASS = Kind("mass", ("t",), ("kg", "kt", "lb", "klb"), ("t/h", "kg/h", "kg/s", "klb/h"))
FUEL = Kind(
    "fuel",
    ("t", "Nm3", "Sm3", "m3", "TJ"),
    ("kg", "kt", "kNm3", "kSm3", "L", "kL", "GJ", "MMBtu", "therm", "scf", "Mscf", "MMscf"),
    ("t/h", "kg/h", "Nm3/h", "Sm3/h", "m3/h", "L/h", "scf/h"),
)
PRODUCT = Kind(
    "production", ("t", "m3", "Nm3", "Sm3", "piece"), ("kg", "kt", "L", "kL"), ("t/h", "m3/h")
)
CALORIFIC_VALUE = Kind(
    "a calorific value",
    ("GJ/t", "GJ/Nm3", "GJ/Sm3", "GJ/m3"),
    (
        "MJ/kg",
        "kcal/kg",
        "TJ/Gg",
        "MJ/Nm3",
        "kcal/Nm3",
        "MJ/Sm3",
        "kcal/Sm3",
        "MJ/m3",
        "MJ/L",
        "Btu/scf",
    ),
    # Hydrogen, the richest fuel, has 120 GJ/t.
    highest=150,
    # Butane, the richest gas, has 0.12 GJ/Nm3. This catches MJ typed as GJ.
    # No liquid or solid fuel has 80 GJ/m3.
    highest_in=(("GJ/Nm3", 0.2), ("GJ/Sm3", 0.2), ("GJ/m3", 80)),
    allows_lowest=False,
)
DENSITY = Kind(
    "a density",
    ("t/Nm3", "t/Sm3", "t/m3"),
    ("kg/Nm3", "kg/Sm3", "kg/m3", "kg/L"),
    highest=3,
    # Hydrogen, the lightest gas, has 0.085 kg/Sm3, and butane has 2.7 kg/Nm3.
    highest_in=(("t/Nm3", 0.01), ("t/Sm3", 0.01)),
    lowest_in=(("t/Nm3", 5e-5), ("t/Sm3", 5e-5), ("t/m3", 1e-5)),
    allows_lowest=False,
)
# Blast furnace gas, the IPCC's highest, reaches 308 tCO2/TJ.
FUEL_FACTOR = Kind("a fuel's CO2 factor", ("tCO2/TJ",), ("tCO2/GJ", "kgCO2/TJ"), highest=400)
POWER_FACTOR = Kind(
    "electricity's CO2 factor", ("tCO2/MWh",), ("kgCO2/kWh", "kgCO2/MWh", "tCO2/GWh"), highest=5
)
PRESSURE = Kind(
    "pressure",
    ("MPa",),
    ("bar(g)", "bar(a)", "MPa(g)", "kPa", "kPa(g)", "kg/cm2(g)", "kg/cm2(a)", "psi(g)", "psi(a)"),
    highest=100,
    allows_lowest=False,
)
TEMPERATURE = Kind("temperature", ("degC",), ("K", "degF"), lowest=-60, highest=2000)
HEAT_CAPACITY = Kind("specific heat", ("kJ/kg/K",), ("kcal/kg/K",), lowest=0.1, highest=15)
DURATION = Kind("time", ("h",), ("day",))
EMISSIONS = Kind("emissions", ("tCO2",))
NET_EMISSIONS = replace(EMISSIONS, lowest=-ceiling_in("tCO2"))
