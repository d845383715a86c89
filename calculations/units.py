"""Units: Pint's algebra behind our own list of spellings.

Pint's own list is unsafe here: its kcal is 4.184 kJ, its kt a knot and its ton 907 kg.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any

import pint

from calculations.problems import BadValue

ATMOSPHERE_KPA = 101.325

# Normal, standard and actual gas volumes are separate dimensions, as are the two gases.
_DEFINITIONS = {
    "GJ": "[energy]",
    "t": "[mass]",
    "h": "[time]",
    "m3": "[volume]",
    "Nm3": "[normal_volume]",
    "Sm3": "[standard_volume]",
    "tCO2": "[carbon_dioxide]",
    "tCH4": "[methane]",
    "tC": "[carbon]",
    "kPa": "[pressure]",
    "degC": "[temperature]",
    "piece": "[count]",
    "percent": "0.01",
    "kJ": "1e-6 * GJ",
    "MJ": "1e-3 * GJ",
    "TJ": "1e3 * GJ",
    "PJ": "1e6 * GJ",
    "Wh": "3.6e-6 * GJ",
    "kWh": "3.6e-3 * GJ",
    "MWh": "3.6 * GJ",
    "GWh": "3600 * GJ",
    "kcal": "4.1868e-6 * GJ",
    "Mcal": "4.1868e-3 * GJ",
    "Gcal": "4.1868 * GJ",
    "Btu": "1.05505585262e-6 * GJ",
    "kBtu": "1e3 * Btu",
    "therm": "1e5 * Btu",
    "MMBtu": "1.05505585262 * GJ",
    "lakh_kWh": "100 * MWh",
    "W": "Wh / h",
    "kW": "kWh / h",
    "MW": "MWh / h",
    "GW": "GWh / h",
    "kg": "1e-3 * t",
    "kt": "1e3 * t",
    "Gg": "1e3 * t",
    "lb": "0.45359237e-3 * t",
    "klb": "0.45359237 * t",
    "s": "h / 3600",
    "min": "h / 60",
    "day": "24 * h",
    "L": "1e-3 * m3",
    "kL": "m3",
    "kNm3": "1e3 * Nm3",
    "kSm3": "1e3 * Sm3",
    "MMSCM": "1e6 * Sm3",
    # A standard cubic foot is at 60 °F (288.706 K), and an Sm3 at 15 °C, both at one atmosphere.
    "scf": "0.028316846592 * 288.15 / 288.705555556 * Sm3",
    "hscf": "1e2 * scf",
    "Mscf": "1e3 * scf",
    "MMscf": "1e6 * scf",
    "scfm": "scf / min",
    "scfh": "scf / h",
    "MMscfd": "MMscf / day",
    "gCO2": "1e-6 * tCO2",
    "kgCO2": "1e-3 * tCO2",
    "kgCH4": "1e-3 * tCH4",
    "kgC": "1e-3 * tC",
    "MPa": "1e3 * kPa",
    "bar": "100 * kPa",
    "psi": "6.894757293168 * kPa",
    "kgf_cm2": "98.0665 * kPa",
}
_ALIASES = {
    "%": "percent",
    "tonne": "t",
    "tonnes": "t",
    "hr": "h",
    "hour": "h",
    "hours": "h",
    "d": "day",
    "days": "day",
    "litre": "L",
    "litres": "L",
    "scm": "Sm3",
    "watt": "W",
    "watts": "W",
    "kilowatt-hours": "kWh",
    "1000kwh": "MWh",
    "lakhkwh": "lakh_kWh",
    "lakhunits": "lakh_kWh",
    "millionkwh": "GWh",
    "millionunits": "GWh",
    "mu": "GWh",  # India's "million units"
    "therms": "therm",
    "dth": "MMBtu",
    "dekatherm": "MMBtu",
    "kscf": "Mscf",
    "1000scf": "Mscf",
    "1000nm3": "kNm3",
    "1000sm3": "kSm3",
    "1000lb": "klb",
    "tco2e": "tCO2",
    "kgco2e": "kgCO2",
    "pieces": "piece",
    "k": "degC",  # Inside a compound unit, a kelvin is a step of one degree.
    "°c": "degC",
}
_AMBIGUOUS = {
    "mbtu": "Write kBtu for thousands of Btu, or MMBtu for millions.",
    "ccf": "For gas at standard conditions, write hscf, which is 100 scf.",
    "mcf": "For gas at standard conditions, write Mscf, which is 1,000 scf.",
    "mt": "Write t for metric tonnes, or kt for thousands of tonnes.",
    "ton": "Write t for metric tonnes. Convert short or long tons to t first.",
    "tons": "Write t for metric tonnes. Convert short or long tons to t first.",
}
_NAMES = {name.casefold(): name for name in _DEFINITIONS} | _ALIASES
# Each is a scale and an offset that lead to °C.
_TEMPERATURES = {
    **dict.fromkeys(("degc", "°c", "c"), (1.0, 0.0)),
    **dict.fromkeys(("degf", "°f"), (5 / 9, -160 / 9)),
    "k": (1.0, -273.15),
}
_PRESSURE = re.compile(r"(mpa|kpa|bar|psi|kgf?/cm2)\(?(g|gauge|a|abs|absolute)?\)?")
_PLAIN = ("", "1", "fraction", "yes/no")

_registry: Any = pint.UnitRegistry(None)
for _name, _definition in _DEFINITIONS.items():
    _registry.define(f"{_name} = {_definition}")


@dataclass(frozen=True)
class Unit:
    """A value `v` in this unit is `v * scale + offset` in Pint's unit `base`."""

    text: str
    base: Any
    scale: float = 1.0
    offset: float = 0.0

    def __str__(self) -> str:
        return self.text

    def __mul__(self, other: "Unit") -> "Unit":
        return _derived(self.base * other.base)

    def __truediv__(self, other: "Unit") -> "Unit":
        return _derived(self.base / other.base)

    def __pow__(self, exponent: float) -> "Unit":
        return _derived(self.base**exponent)

    def is_like(self, other: "Unit") -> bool:
        return bool(self.base.dimensionality == other.base.dimensionality)

    def conversion_to(self, other: "Unit") -> tuple[float, float]:
        """The factor and then the addend that turn a value in this unit into `other`."""
        ratio = _ratio(self.base, other.base)
        factor = self.scale * ratio / other.scale
        addend = (self.offset * ratio - other.offset) / other.scale
        # Fifteen digits drop the binary noise from factors such as 0.0036.
        return float(f"{factor:.15g}"), float(f"{addend:.15g}")

    def convert(self, value: float, other: "Unit") -> float:
        factor, addend = self.conversion_to(other)
        return value * factor + addend


@cache
def _ratio(source: Any, target: Any) -> float:
    return float(_registry.convert(1.0, source, target))


@cache
def _derived(base: Any) -> Unit:
    text = f"{base:C}".replace("dimensionless", "").replace("percent", "%")
    return Unit(text.replace("**", "^").replace("*", "·").replace("kgf_cm2", "(kg/cm2)"), base)


@cache
def unit(text: str) -> Unit:
    """Read a unit as people write it, such as `t CO₂/MWh` or `kg/cm²(g)`."""
    shown = " ".join(text.split())
    spelling = _spelling(text)
    if spelling in _PLAIN:
        return Unit(shown if spelling == "yes/no" else "", _registry.dimensionless)
    if spelling in _TEMPERATURES:
        return Unit(shown, _registry.Unit("degC"), *_TEMPERATURES[spelling])
    if pressure := _PRESSURE.fullmatch(spelling):
        return _pressure(shown, *pressure.groups())
    parts = (_simple(part, shown) for part in spelling.split("/"))
    return Unit(shown, reduce(lambda above, below: above / below, parts))


def known_unit(text: str) -> Unit | None:
    """The unit that a text from a file names, if any. It is quick for a text that names none."""
    spelling = _spelling(text)
    is_listed = all(part in _NAMES for part in spelling.split("/")) or spelling in _TEMPERATURES
    try:
        return unit(text) if is_listed or _PRESSURE.fullmatch(spelling) else None
    except BadValue:
        return None


def _spelling(text: str) -> str:
    spelling = "".join(unicodedata.normalize("NFKC", text.replace("º", "°")).split())
    return spelling.replace("^", "").casefold()


def _pressure(shown: str, name: str, reference: str | None) -> Unit:
    if reference is None and name not in ("mpa", "kpa"):
        raise BadValue(
            f"“{shown}” doesn't say whether the pressure is gauge or absolute.",
            f"Write {shown}(g) or {shown}(a).",
        )
    base = _registry.Unit(_NAMES.get(name, "kgf_cm2"))
    is_gauge = reference is not None and reference.startswith("g")
    offset = ATMOSPHERE_KPA * _ratio(_registry.Unit("kPa"), base) if is_gauge else 0.0
    return Unit(shown, base, offset=offset)


def _simple(name: str, shown: str) -> Any:
    if name in _AMBIGUOUS:
        raise BadValue(
            f"The unit “{shown}” means different things in different places.", _AMBIGUOUS[name]
        )
    if name not in _NAMES:
        # The nearest spelling may be a unit of another kind, so only a doubled letter is mended.
        undoubled = _NAMES.get(re.sub(r"(.)\1", r"\1", name))
        remedy = "Check its spelling against the manual's list of units, or convert the values."
        if undoubled in _DEFINITIONS:
            remedy = f"Did you mean “{undoubled}”?"
        raise BadValue(f"The unit “{shown}” isn't known.", remedy)
    return _registry.Unit(_NAMES[name])


ONE = unit("")
FLAG = unit("yes/no")
HOUR = unit("h")
