"""HG: the net heat that a recipient gets, as steam, hot water, hot oil or hot air."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.equations import Node, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.acm0012.flow import Flow, metered
from calculations.methodologies.acm0012.rulings import NET_HEAT
from calculations.tools.enthalpy import (
    steam_enthalpy,
    steam_state,
    water_enthalpy,
    water_temperature,
)
from calculations.tools.fuel import DENSITY, on_basis_of
from calculations.vintages import Section

_FLUID = replace(kinds.FUEL, name="mass or volume", units=("t", "m3", "Nm3", "Sm3"), also=("kg",))
# Key, name and subscript of the water whose energy comes off the steam's.
_DEDUCTED = (
    ("condensate", "Condensate returned", "cond"),
    ("make_up", "Make-up water", "mu"),
    ("blow_down", "Blow-down", "bd"),
)


def _mass(key: str, label: str, symbol: str, hint: str, kind: kinds.Kind = kinds.MASS) -> f.Number:
    return f.Number(key, label, symbol, kind, f.Role.AMOUNT, help=hint, frequency="Continuously")


def _deducted_water() -> Iterator[f.Field]:
    for key, label, subscript in _DEDUCTED:
        hint = "If there is any. Its energy comes off the steam's."
        yield replace(_mass(key, label, f"m_{subscript}", hint), required=False)
        name, where = f"{label}: temperature", "Where that water is metered."
        temperature = water_temperature(f"{key}_temperature", name, f"T_{subscript}", where)
        yield replace(temperature, when=f.when(key))


_FLOW_METER = "From the flow meter at the recipient."
_DENSITY = replace(DENSITY, help="Only if it is metered by volume.")
_SUPPLY = water_temperature(
    "supply_temperature", "Supply temperature", "T_sup", "Where it reaches the recipient."
)
_RETURN = water_temperature(
    "return_temperature", "Return temperature", "T_ret", "Where it leaves the recipient."
)


def _fluid(key: str, label: str, return_help: str = _RETURN.help) -> f.Group:
    capacity = f.Number(
        "specific_heat",
        "Specific heat",
        "c_p",
        kinds.HEAT_CAPACITY,
        f.Role.PROPERTY,
        help="The mean between the two temperatures.",
    )
    supplied = _mass(key, f"{label} supplied", "m", _FLOW_METER, _FLUID)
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
            help="From a heat meter, net of any return. Direct process heat goes here too.",
            frequency="Continuously",
        ),
        f.Group(
            "as_steam",
            "Steam",
            (
                _mass("steam", "Steam supplied", "m_steam", _FLOW_METER),
                *steam_state("Continuously", "At the recipient's steam meter."),
                *_deducted_water(),
            ),
        ),
        f.Group(
            "as_hot_water",
            "Hot water",
            (
                _mass("hot_water", "Hot water supplied", "m", _FLOW_METER, _FLUID),
                _DENSITY,
                _SUPPLY,
                _RETURN,
                replace(
                    _mass(
                        "returned",
                        "Water returned",
                        "m_ret",
                        "Leave it out if it all comes back.",
                        _FLUID,
                    ),
                    required=False,
                ),
            ),
        ),
        _fluid("hot_oil", "Hot oil"),
        _fluid("hot_air", "Hot air", "For air that isn't returned, its temperature at the intake."),
    ),
    required=False,
    help="Choose how it is metered. Heat that comes back earns nothing.",
)


def net_heat(recipient: Section) -> Flow:
    variant = recipient.values.variant("HG")
    if variant == "metered":
        return metered(recipient, "HG")
    heat = recipient.section("HG")
    if variant == "as_steam":
        supplied, returned = _steam(heat)
    elif variant == "as_hot_water":
        supplied, returned = _hot_water(heat)
    else:
        supplied, returned = _sensible_heat(heat, variant.removeprefix("as_")), []
    net = total(supplied)
    for energy in returned:
        net = net - total(energy)
    ruling = NET_HEAT if variant == "as_steam" else None
    HG = recipient.step("HG", "Net heat supplied", net, "TJ", ruling=ruling)
    if HG.value < 0:
        text = f"“{recipient.scope}” returns more heat than it gets in {recipient.vintage.year}."
        recipient.remark("warning", f"{text} Check the readings.", "HG")
    return Flow(HG, [supplied], returned)


def _steam(heat: Section) -> tuple[Node, list[Node]]:
    mass = heat.amount("steam")
    supplied = heat.step("H_steam", "Energy of the steam", mass * steam_enthalpy(heat, mass), "TJ")
    deducted = [
        _water_energy(heat, key, f"{key}_temperature", subscript, label.lower())
        for key, label, subscript in _DEDUCTED
        if heat.has(key)
    ]
    return supplied, deducted


def _hot_water(heat: Section) -> tuple[Node, list[Node]]:
    back = "returned" if heat.has("returned") else "hot_water"
    return (
        _water_energy(heat, "hot_water", "supply_temperature", "sup", "water supplied"),
        [_water_energy(heat, back, "return_temperature", "ret", "water returned")],
    )


def _water_energy(heat: Section, key: str, temperature: str, subscript: str, name: str) -> Node:
    water = heat.amount(key)
    h = water_enthalpy(heat, temperature, water, f"h_{subscript}", f"Enthalpy of the {name}")
    energy = on_basis_of(heat, water, h, "TJ", temperature) * h
    return heat.step(f"H_{subscript}", f"Energy of the {name}", energy, "TJ")


def _sensible_heat(heat: Section, key: str) -> Node:
    fluid = heat.amount(key)
    supply, back = (heat.property_of(f"{end}_temperature", fluid) for end in ("supply", "return"))
    per_mass = heat.property_of("specific_heat", fluid) * (supply - back)
    energy = on_basis_of(heat, fluid, per_mass, "TJ", "specific_heat") * per_mass
    return heat.step("HG_t", "Net heat supplied", energy, "TJ")
