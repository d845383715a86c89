"""The boiler's efficiency: four options for the baseline, and three for the project."""

from dataclasses import replace

from calculations.defaults import Default
from calculations.equations import (
    Node,
    add_up,
    divide_or,
    group,
    hours,
    maximum,
    rounded,
    spread,
)
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0018.readings import (
    amount_by,
    first_of,
    only,
    rows_over,
    starting_in,
)
from calculations.methodologies.am0018.rulings import DAILY_CURVE, HIGHER_EFFICIENCY
from calculations.tools.efficiency_curve import CURVE, Numbering, efficiency_at
from calculations.tools.quoted_efficiency import BY_MANUFACTURERS, highest_quote
from calculations.units import ONE, unit
from calculations.vintages import Section

ANNEX_I = Numbering("1a-111", "1a-112", "1a-113", "1a-114")
_STEAM_RAISED = kinds.Kind(
    "steam, as mass or heat",
    ("t", "GJ"),
    (*kinds.MASS.also, "TJ", "Gcal", "MWh", "MMBtu"),
    (*kinds.MASS.rates, *kinds.HEAT.rates),
)


def _steam_raised(frequency: str) -> f.Number:
    return f.Number(
        "HG",
        "Steam raised by the boiler",
        "HG",
        _STEAM_RAISED,
        f.Role.AMOUNT,
        help="As mass, or as heat net of feedwater.",
        frequency=frequency,
    )


_CONSTANT = f.Number(
    "constant",
    "Baseline efficiency of the boiler",
    "η_BL",
    kinds.EFFICIENCY,
    help="At optimal operation, on net calorific value; or the default of 100 %.",
    default=Default("100 %", "AM0018 v03.0.0 (EB 66, 2012), option iii for the baseline boiler"),
)
_BOILERS = f.Collection(
    "boilers",
    "Boilers",
    f.entry("boiler", _steam_raised("Hourly or more often"), CURVE),
    help="Each boiler needs its own curve: AM0018 doesn't accept one for the whole system.",
)
BASELINE_EFFICIENCY = f.Either(
    "efficiency_baseline",
    _CONSTANT.label,
    (
        _CONSTANT,
        BY_MANUFACTURERS,
        f.Group("by_curves", "Measured load curves (Annex I)", (_BOILERS,)),
    ),
    help="Each day takes the higher of this and the efficiency in the project.",
)

_LOGGED = f.Number(
    "logged",
    "Efficiency of the boiler in the project",
    "η_PR",
    # A log may show zero on a shut day, so the floor is checked on the days in use.
    replace(kinds.EFFICIENCY, lowest=0),
    f.Role.PROPERTY,
    help="By the direct or the indirect method of a standard such as BS 845.",
    frequency="Daily",
)
_HEAT_INPUT = f.Number(
    "heat_input",
    "Energy of the fuel burnt",
    "E_fuels",
    kinds.HEAT,
    f.Role.AMOUNT,
    help="On net calorific value.",
    frequency="Daily",
    when=f.when("/fuel_mix", "shares"),
)
_LOSS = f.Number(
    "share",
    "Share of the fuel's energy lost",
    "l",
    kinds.FRACTION,
    f.Role.PROPERTY,
    frequency="Daily",
    help="From the boiler's tests, on net calorific value.",
)
_LOSSES = f.Collection(
    "losses", "Losses", f.entry("loss", _LOSS), help="Such as flue gas, unburnt fuel and radiation."
)
PROJECT_EFFICIENCY = f.Either(
    "efficiency_project",
    _LOGGED.label,
    (
        _LOGGED,
        f.Group(
            "direct", "Direct method: heat out over heat in", (_steam_raised("Daily"), _HEAT_INPUT)
        ),
        f.Group("indirect", "Indirect method: 1 less the losses", (_LOSSES,)),
    ),
    help="Give the daily figure, or the readings that it is worked out from.",
)


def boiler_efficiency(boiler: Section, in_use: Node, E_s: Node, heat_input: Node | None) -> Node:
    baseline, project = _baseline(boiler, E_s), _project(boiler, in_use, E_s, heat_input)
    values = rounded(spread(project, in_use.rows), 9).values
    is_off = (in_use.values > 0) & ((values < kinds.EFFICIENCY.lowest) | (values > 1))
    if is_off.any():
        message = f"The boiler's efficiency comes to {100 * values[is_off][0]:.4g} % on"
        remedy = "It must be from 2 % to 100 %. Check the readings and their units."
        boiler.refuse("efficiency_project", f"{message} {first_of(is_off, in_use.rows)}.", remedy)
    higher = spread(maximum(baseline, project), in_use.rows)
    return boiler.step("η_b", "Boiler efficiency used", higher, ONE, ruling=HIGHER_EFFICIENCY)


def _as_heat(steam: Node, E_s: Node) -> Node:
    return steam * spread(E_s, steam.rows) if steam.unit.is_like(unit("t")) else steam


def _baseline(boiler: Section, E_s: Node) -> Node:
    key = "efficiency_baseline"
    if boiler.values.variant(key) == "constant":
        return boiler.fixed(key)
    option, days = boiler.section(key), E_s.rows
    if option.has("manufacturers"):
        return highest_quote(option, "η_BL")
    heat, weighted = [], []
    for each in option.each("boilers"):
        steam = rows_over(each, "HG", days)
        raised = _as_heat(only(steam, starting_in(steam.rows, days)), E_s)
        HG = each.step("HG_t", "Heat raised in the interval", raised, "GJ")
        efficiency = efficiency_at(each.section("curve"), HG / hours(HG.rows), ANNEX_I)
        heat.append(group("sum", HG, days))
        weighted.append(group("sum", HG * efficiency, days))
    mean = divide_or(add_up(weighted, "j", "GJ"), add_up(heat, "j", "GJ"), 1)
    return boiler.step("η_BL,d", "Baseline efficiency of the day", mean, ONE, ruling=DAILY_CURVE)


def _project(boiler: Section, in_use: Node, E_s: Node, heat_input: Node | None) -> Node:
    key = "efficiency_project"
    if boiler.values.variant(key) == "logged":
        return boiler.property_of(key, in_use)
    method = boiler.section(key)
    if method.has("losses"):
        losses = (loss.property_of("share", in_use) for loss in method.each("losses"))
        return boiler.step(
            "η_PR", "Efficiency by the indirect method", 1 - add_up(losses, "k", ONE)
        )
    if heat_input is None:
        heat_input = amount_by(method, "heat_input", in_use.rows)
    raised = _as_heat(amount_by(method, "HG", in_use.rows), E_s)
    efficiency = divide_or(raised.to("GJ"), heat_input.to("GJ"), 0)
    return boiler.step("η_PR", "Efficiency by the direct method", efficiency, ONE)
