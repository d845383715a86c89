"""Inputs for the heat that a recipient gets, as steam, hot water, hot oil or hot air."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.tools.enthalpy import bounded_in_gaps, steam_state_fields, water_temperature
from calculations.tools.fuel import DENSITY

_FLUID = replace(kinds.FUEL, name="mass or volume", units=("t", "m3", "Nm3", "Sm3"), also=("kg",))
# The key, label and subscript of each flow of water whose energy is deducted from the steam's.
DEDUCTED_WATER = (
    ("condensate", "Condensate returned", "cond"),
    ("make_up", "Make-up water", "mu"),
    ("blow_down", "Blow-down", "bd"),
)


def _mass(key: str, label: str, symbol: str, hint: str, kind: kinds.Kind = kinds.MASS) -> f.Number:
    return f.Number(key, label, symbol, kind, f.Role.AMOUNT, help=hint, frequency="Continuously")


def _supplied(key: str, label: str, symbol: str, kind: kinds.Kind = kinds.MASS) -> f.Number:
    hint = "From the flow meter at the recipient."
    return replace(
        _mass(key, label, symbol, hint, kind),
        is_excluded_alone=True,
        credited_as=f.Credited.ENERGY_SUPPLIED,
    )


def _deducted_water() -> Iterator[f.Field]:
    for key, label, subscript in DEDUCTED_WATER:
        hint = "Leave this out if there is no such water. Its energy is deducted from the steam's."
        yield replace(
            _mass(key, label, f"m_{subscript}", hint), required=False, effect=f.Effect.LIMITS
        )
        temperature = water_temperature(
            f"{key}_temperature",
            f"{label}: temperature",
            f"T_{subscript}",
            "Measure it where this water is metered.",
        )
        yield replace(temperature, when=f.when(key), effect=f.Effect.LIMITS)


_DENSITY = replace(DENSITY, help="Fill this in only if the fluid is metered by volume.")
_SUPPLY = water_temperature(
    "supply_temperature",
    "Supply temperature",
    "T_sup",
    "Measured where the fluid reaches the recipient.",
)
_RETURN = f.declaring(
    f.Effect.LIMITS,
    water_temperature(
        "return_temperature",
        "Return temperature",
        "T_ret",
        "Measured where the fluid leaves the recipient.",
    ),
)


def _fluid(key: str, label: str, return_help: str = _RETURN.help) -> f.Group:
    capacity = f.Number(
        "specific_heat",
        "Specific heat",
        "c_p",
        kinds.HEAT_CAPACITY,
        f.Role.PROPERTY,
        help="The mean value between the supply temperature and the return temperature.",
    )
    supplied = _supplied(key, f"{label} supplied", "m", _FLUID)
    fields = (supplied, _DENSITY, capacity, _SUPPLY, replace(_RETURN, help=return_help))
    return f.Group(f"as_{key}", label, fields)


HEAT_SUPPLIED = f.Either(
    "HG",
    "Heat supplied",
    (
        f.Number(
            "metered",
            "Net heat supplied",
            "HG",
            kinds.HEAT,
            f.Role.AMOUNT,
            help="From a heat meter, less any heat returned. Enter direct process heat here too.",
            is_excluded_alone=True,
            credited_as=f.Credited.ENERGY_SUPPLIED,
            frequency="Continuously",
        ),
        f.Group(
            "as_steam",
            "Steam",
            (
                _supplied("steam", "Steam supplied", "m_steam"),
                *bounded_in_gaps(
                    steam_state_fields("Continuously", "At the recipient's steam meter.")
                ),
                *_deducted_water(),
            ),
        ),
        f.Group(
            "as_hot_water",
            "Hot water",
            (
                _supplied("hot_water", "Hot water supplied", "m", _FLUID),
                _DENSITY,
                _SUPPLY,
                _RETURN,
                replace(
                    _mass(
                        "returned",
                        "Water returned",
                        "m_ret",
                        "Leave this out if all the water comes back.",
                        _FLUID,
                    ),
                    required=False,
                    effect=f.Effect.LIMITS,
                ),
            ),
        ),
        _fluid("hot_oil", "Hot oil"),
        _fluid(
            "hot_air", "Hot air", "If the air isn't returned, use its temperature at the intake."
        ),
    ),
    required=False,
    help="Choose how the heat is metered. Heat that the recipient returns earns no credit.",
)
