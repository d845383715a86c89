"""η_b in (14): the text has four options for the baseline, and two methods for the project."""

from calculations.equations import Node, add_up, divide_or, group, maximum, rounded, spread, where
from calculations.inputs import kinds
from calculations.methodologies.am0018 import equations, rulings
from calculations.methodologies.am0018.rows import (
    amount_by,
    describe_first,
    rows_over,
    select_rows,
    starting_in,
)
from calculations.tools.quoted_efficiency import highest_quote
from calculations.units import ONE, unit
from calculations.vintages import Section


def boiler_efficiency(project: Section, in_use: Node, E_s: Node, heat_input: Node | None) -> Node:
    """`heat_input` is the energy of the boiler's fuels, if their amounts are metered."""
    boiler = project.section("boiler")
    eta_BL = _baseline_efficiency(boiler, E_s)
    eta_PR = _project_efficiency(boiler, in_use, E_s, heat_input)
    # On a day with a gap, an efficiency that can't be known gives way to the other one.
    if (has_gap := project.has_gap(in_use.rows, "boiler", "fuels")) is not None:
        in_use = in_use & ~has_gap
        if boiler.values.variant("efficiency_project") == "direct" or boiler.gap_time(
            "efficiency_project"
        ):
            eta_PR = where(has_gap, 0, eta_PR)
    if (has_gap := boiler.has_gap(in_use.rows, "efficiency_baseline")) is not None:
        eta_BL = where(has_gap, kinds.EFFICIENCY.lowest, eta_BL)
    _check_project_efficiency(boiler, in_use, eta_PR)
    eta_b = spread(maximum(eta_BL, eta_PR), in_use.rows)
    return boiler.step(
        "η_b", "Boiler efficiency used", eta_b, ONE, ruling=rulings.HIGHER_EFFICIENCY
    )


def _baseline_efficiency(boiler: Section, E_s: Node) -> Node:
    key = "efficiency_baseline"
    if boiler.values.variant(key) == "constant":
        return boiler.fixed(key)
    option = boiler.section(key)
    if option.has("manufacturers"):
        return highest_quote(option, "η_BL")
    return _efficiency_from_curves(option, E_s)


def _efficiency_from_curves(option: Section, E_s: Node) -> Node:
    """Each day's mean over all boilers and intervals, weighted by the heat raised."""
    days = E_s.rows
    daily_heat = []
    weighted_efficiencies = []
    for boiler in option.each("boilers"):
        steam = rows_over(boiler, "HG", days)
        heat = _as_heat(select_rows(steam, starting_in(steam.rows, days)), E_s)
        HG = boiler.step("HG_t", "Heat raised in the interval", heat, "GJ")
        eta_BL_t = equations.baseline_efficiency_at_load(boiler.section("curve"), HG)
        daily_heat.append(group("sum", HG, days))
        weighted_efficiencies.append(group("sum", HG * eta_BL_t, days))
    eta_BL = divide_or(
        add_up(weighted_efficiencies, "j", "GJ"), add_up(daily_heat, "j", "GJ"), otherwise=1
    )
    name = "Baseline efficiency of the day"
    return option.step("η_BL,d", name, eta_BL, ONE, ruling=rulings.DAILY_CURVE)


def _project_efficiency(boiler: Section, in_use: Node, E_s: Node, heat_input: Node | None) -> Node:
    key = "efficiency_project"
    if boiler.values.variant(key) == "logged":
        return boiler.property_of(key, in_use)
    method = boiler.section(key)
    if method.has("losses"):
        losses = (loss.property_of("share", in_use) for loss in method.each("losses"))
        eta_PR = 1 - add_up(losses, "k", ONE)
        return boiler.step("η_PR", "Efficiency by the indirect method", eta_PR)
    if heat_input is None:
        heat_input = amount_by(method, "heat_input", in_use.rows)
    heat_output = _as_heat(amount_by(method, "HG", in_use.rows), E_s)
    eta_PR = divide_or(heat_output.to("GJ"), heat_input.to("GJ"), otherwise=0)
    return boiler.step("η_PR", "Efficiency by the direct method", eta_PR, ONE)


def _check_project_efficiency(boiler: Section, in_use: Node, eta_PR: Node) -> None:
    daily = rounded(spread(eta_PR, in_use.rows), 9).values
    is_impossible = (in_use.values > 0) & kinds.EFFICIENCY_ON_GAS.impossible(daily, ONE)
    if is_impossible.any():
        message = (
            f"The boiler's efficiency comes to {100 * daily[is_impossible][0]:.4g} % on "
            f"{describe_first(is_impossible, in_use.rows)}."
        )
        remedy = (
            "The efficiency must be from 2 % to 100 %, or to 111 % with natural gas. Check the "
            "readings and their units."
        )
        boiler.refuse("efficiency_project", message, remedy)


def _as_heat(steam: Node, E_s: Node) -> Node:
    return steam * spread(E_s, steam.rows) if steam.unit.is_like(unit("t")) else steam
