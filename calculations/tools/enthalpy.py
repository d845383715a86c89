"""The enthalpy of metered steam and water, as steps of the graph."""

import numpy as np

from calculations import steam
from calculations.equations import Node, Ruling, constant, where
from calculations.equations.axis import Floats
from calculations.equations.node import combine
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.metering.series import cell_of
from calculations.problems import Problem
from calculations.units import unit
from calculations.vintages import Section

STEAM_TABLES = Ruling(
    "Steam tables",
    "Enthalpies follow IAPWS-IF97. Water is saturated liquid at its temperature. Pressure and "
    "temperature are averaged over the amount's row before the enthalpy is looked up.",
)
STEAM_IN_A_GAP = Ruling(
    "Steam conditions in a gap",
    "Where a row's pressure or temperature is in a gap, its steam takes the lowest enthalpy that "
    "dry steam can have (2,087 kJ/kg, at the critical point) if it earns credit. Otherwise it "
    "takes 4,161 kJ/kg, the highest that steam has up to 800 °C.",
)
_LOWEST_ENTHALPY = 2087
_HIGHEST_ENTHALPY = 4161
_COLDEST_STEAM_C = 100
_KJ_PER_KG = unit("kJ/kg")
_MOST_LISTED = 5


def steam_state_fields(
    frequency: str, where: str, must_be_superheated: bool = False
) -> tuple[f.Field, ...]:
    """The inputs that `steam_enthalpy` reads. With no `frequency`, they are fixed."""
    role = f.Role.PROPERTY if frequency else f.Role.FIXED
    pressure = f.Number(
        "pressure",
        "Steam pressure",
        "p",
        kinds.PRESSURE,
        role,
        help="Show in the unit whether the pressure is gauge (g) or absolute (a).",
        frequency=frequency,
    )
    temperature = f.Number(
        "temperature",
        "Steam temperature",
        "T",
        kinds.TEMPERATURE,
        role,
        help=f"{where} The steam must be superheated." if must_be_superheated else where,
        frequency=frequency,
        words=None if must_be_superheated else {"saturated": "Dry saturated steam"},
        zero_is_idle=False,
        idle_below=_COLDEST_STEAM_C,
    )
    treat_as_saturated = f.Flag(
        "treat_as_saturated",
        "Treat steam below its saturation temperature as saturated",
        help="If this box is not ticked, a reading below the saturation temperature stops the "
        "calculation.",
        when=f.unless("temperature", "saturated"),
    )
    return (
        (pressure, temperature)
        if must_be_superheated
        else (pressure, temperature, treat_as_saturated)
    )


def water_temperature(
    key: str, label: str, symbol: str, where: str, frequency: str = "Continuously"
) -> f.Number:
    return f.Number(
        key,
        label,
        symbol,
        kinds.TEMPERATURE,
        f.Role.PROPERTY,
        help=where,
        frequency=frequency,
        zero_is_idle=False,
    )


def feedwater_temperature(frequency: str) -> f.Number:
    where = (
        "Measured at the boiler's inlet. The heat that the feedwater already holds is subtracted."
    )
    return water_temperature(
        "feedwater_temperature", "Feedwater temperature", "T_fw", where, frequency
    )


def bounded_in_gaps(state: tuple[f.Field, ...]) -> tuple[f.Field, ...]:
    """`steam_state_fields` for steam that earns credit, or that does not in an `opposed` section.

    Enthalpy can rise or fall with pressure, so `steam_enthalpy` takes a bound during a gap.
    """
    return tuple(f.declaring(f.Effect.MIXED, field) for field in state)


def steam_enthalpy(
    section: Section, amount: Node | None = None, must_be_superheated: bool = False
) -> Node:
    """The steam's enthalpy for each row of `amount`.

    With no `amount`, the pressure and temperature are fixed values.
    """
    pressure = _property(section, "pressure", amount)
    temperature = None
    if section.values.text("temperature") != "saturated":
        temperature = _property(section, "temperature", amount)
    has_gap = None if amount is None else _has_bounded_gap(section, amount)
    if amount is None or has_gap is None:
        return _looked_up(section, pressure, temperature, amount, must_be_superheated)
    read_amount = where(has_gap, 0, amount)
    enthalpy = _looked_up(section, pressure, temperature, read_amount, must_be_superheated)
    bound = constant(_HIGHEST_ENTHALPY if section.is_opposed else _LOWEST_ENTHALPY, _KJ_PER_KG)
    name = "Enthalpy of the steam, with its bound during gaps"
    return section.step("h_steam", name, where(has_gap, bound, enthalpy), ruling=STEAM_IN_A_GAP)


def _has_bounded_gap(section: Section, amount: Node) -> Node | None:
    keys = [
        key
        for key in ("pressure", "temperature")
        if section.is_series(key) and section.source(key).effect is f.Effect.MIXED
    ]
    return section.has_gap(amount.rows, *keys) if keys else None


def _looked_up(
    section: Section,
    pressure: Node,
    temperature: Node | None,
    amount: Node | None,
    must_be_superheated: bool,
) -> Node:
    saturated = steam.saturated_steam_enthalpy(pressure.values)
    if temperature is None:
        node = _steam_table_node(
            section, "pressure", "saturated steam", (pressure,), saturated, amount
        )
        return section.step("h_steam", "Enthalpy of dry saturated steam", node, ruling=STEAM_TABLES)

    boiling_point = steam.saturation_temperature(pressure.values)
    is_water = temperature.values <= boiling_point
    values = np.where(is_water, saturated, steam.enthalpy(pressure.values, temperature.values))
    node = _steam_table_node(
        section, "temperature", "steam", (pressure, temperature), values, amount
    )
    wet_rows = _rows_in_use(is_water, node, amount)
    if wet_rows.size and section.values.flag("treat_as_saturated"):
        text = (
            f"{temperature.label} is below saturation in {wet_rows.size:,} rows of "
            f"{section.vintage.year}. The steam in those rows is treated as saturated."
        )
        section.remark("warning", text, "temperature", code="steam_below_saturation")
    elif wet_rows.size:
        remedy = (
            "Check the readings and the pressure's unit, or choose to treat the steam as saturated."
        )
        if must_be_superheated:
            remedy = "Equation (1e) needs superheated steam. Check the readings and their units."
        temperatures, boiling_points = np.broadcast_arrays(temperature.values, boiling_point)
        for index in wet_rows[:_MOST_LISTED]:
            message = (
                f"Steam at {temperatures.flat[index]:.1f} °C{_time_phrase(node, index)} "
                "isn't above its "
                f"saturation temperature, {boiling_points.flat[index]:.1f} °C, so it "
                "would be water."
            )
            _add_problem(section, "temperature", temperature, index, message, remedy)
    return section.step("h_steam", "Enthalpy of the steam", node, ruling=STEAM_TABLES)


def water_enthalpy(section: Section, key: str, amount: Node | None, symbol: str, name: str) -> Node:
    temperature = _property(section, key, amount)
    values = steam.saturated_water_enthalpy(temperature.values)
    node = _steam_table_node(section, key, "water", (temperature,), values, amount)
    return section.step(symbol, name, node, ruling=STEAM_TABLES)


def _property(section: Section, key: str, amount: Node | None) -> Node:
    return section.fixed(key) if amount is None else section.property_of(key, amount)


def _steam_table_node(
    section: Section,
    key: str,
    state: str,
    args: tuple[Node, ...],
    values: Floats,
    amount: Node | None,
) -> Node:
    node = combine("steam", lambda *_: np.nan_to_num(values), args, _KJ_PER_KG)
    node.detail["state"] = state
    for index in _rows_in_use(np.isnan(values), node, amount)[:_MOST_LISTED]:
        message = (
            f"The steam tables have no {state} at these conditions{_time_phrase(node, index)}."
        )
        _add_problem(section, key, args[-1], index, message, "Check the readings and their units.")
    return node


def _rows_in_use(
    is_faulty: np.typing.NDArray[np.bool_], node: Node, amount: Node | None
) -> np.typing.NDArray[np.intp]:
    """While nothing flows, a cold line's pressure and temperature don't matter."""
    if amount is not None and node.axis is not None:
        is_faulty = is_faulty & (amount.values > 0)
    return np.flatnonzero(is_faulty)


def _time_phrase(node: Node, index: int) -> str:
    return f" in {node.axis.describe(index)}" if node.axis is not None else ""


def _add_problem(
    section: Section, key: str, source: Node, index: int, message: str, remedy: str
) -> None:
    path = (*section.values.path, key)
    cell = cell_of(source, index) if source.axis is not None else None
    section.vintage.context.problems.collected.append(
        Problem(cell or ".".join(path), message, remedy, path)
    )
