"""The values that natural gas, oil and coal can have, and those that they usually have."""

from dataclasses import dataclass
from functools import cache

from calculations.defaults.ipcc import Ipcc, family_of, fuel_names

Range = tuple[float, float]
# These are in the oil or coal family by origin, but have the values of another kind of fuel.
UNTYPICAL_FUELS = ("Refinery Gas", "Ethane", "Liquefied Petroleum Gases", "Coal Tar")


@dataclass(frozen=True)
class Family:
    name: str
    # For calorific value and density: the range in each unit, outside which no such fuel lies.
    possible: dict[str, Range]
    # A usual value in each unit.
    usual: dict[str, float]


# Pure methane has 50 GJ/t, and a gas with much nitrogen or CO2 has far less.
_GAS_POSSIBLE = {
    "GJ/t": (1.0, 60.0),
    "GJ/Nm3": (0.001, 0.07),
    "GJ/Sm3": (0.001, 0.07),
    "t/Nm3": (0.0005, 0.002),
    "t/Sm3": (0.0005, 0.002),
}
_GAS_USUAL = {"GJ/t": 48.0, "GJ/Nm3": 0.036, "GJ/Sm3": 0.034}
FAMILIES = {
    # An actual m3 of gas holds 10 GJ and 0.25 t only at about 300 bar.
    "gas": Family(
        "natural gas",
        _GAS_POSSIBLE | {"GJ/m3": (0.001, 10.0), "t/m3": (0.0003, 0.25)},
        _GAS_USUAL | {"GJ/m3": 0.036, "t/m3": 0.00075},
    ),
    # The gas may be metered as a liquid, of which a m3 holds up to 25 GJ and 0.5 t.
    "lng": Family(
        "natural gas",
        _GAS_POSSIBLE | {"GJ/m3": (0.001, 26.0), "t/m3": (0.0003, 0.55)},
        _GAS_USUAL,
    ),
    "oil": Family(
        "oil",
        {"GJ/t": (10.0, 80.0), "GJ/m3": (10.0, 55.0), "t/m3": (0.4, 2.2)},
        {"GJ/t": 42.3},
    ),
    "coal": Family(
        "coal", {"GJ/t": (2.0, 40.0), "GJ/m3": (1.0, 55.0), "t/m3": (0.3, 2.2)}, {"GJ/t": 15.0}
    ),
}


@cache
def ipcc_ranges(quantity: str) -> dict[str, Range]:
    """For each typical gas, oil and coal, its 95% range in GJ/t or tCO2/TJ."""
    lower, upper = (
        Ipcc("NCV" if quantity == "NCV" else "EF_CO2", limit) for limit in ("lower", "upper")
    )
    return {
        fuel: (_size(lower, fuel), _size(upper, fuel))
        for fuel in fuel_names()
        if family_of(fuel) != "other" and fuel not in UNTYPICAL_FUELS
    }


def _size(ipcc: Ipcc, fuel: str) -> float:
    value, _unit = ipcc.of(fuel).quantity.split()
    return float(value)
