"""λ: the share of a year's hours in which low-cost/must-run units are on the margin."""

from bisect import bisect_right
from collections.abc import Sequence

import numpy as np

from calculations.defaults import Default
from calculations.equations import Node, constant, flag_of, hours, minimum, rounded, total, where
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.results.exhibits import FigureTable
from calculations.tools.grid.common import HOURS_A_YEAR, value_for_year, whole_years
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.hourly import HourlyFile
from calculations.tools.grid.must_run import Fleets, recent_share
from calculations.tools.grid.rulings import LOAD_CURVE
from calculations.vintages import Section

_NAME = "Share of hours with low-cost/must-run units on the margin"
_LOAD = f.Number("load_mw", "System load", "EL_h", kinds.POWER, f.Role.PROPERTY, zero_is_idle=False)
# Appendix 2, table 1: λ rises by 0.05 at each of these shares of must-run generation, in per cent.
_DEFAULT_STEPS = (
    *(50, 54.54, 59.20, 63.60, 67.76, 71.66, 75.32, 78.72, 81.86, 84.76),
    *(87.41, 89.80, 91.94, 93.83, 95.47, 96.85, 97.98, 98.87, 99.50, 99.87),
)
# Losses and exports explain a difference between load and generation of up to about this share.
_LIKELY_DIFFERENCE = 0.25


def lambdas(factor: Section, fleets: Fleets, used: Sequence[Fleet]) -> list[Node]:
    """TOOL07 v07.0, paragraphs 59 to 62: λ for each of the `used` years."""
    method = factor.values.text("lambda_method")
    if method == "default":
        return [_default(factor, fleets, used)] * len(used)
    if method == "load_curve":
        file = HourlyFile.read(factor, "load_file", [_LOAD.key])
        return [_from_load_curve(file, fleet) for fleet in used]
    return [value_for_year(factor, "lambda", fleet.year) for fleet in used]


def _default(factor: Section, fleets: Fleets, used: Sequence[Fleet]) -> Node:
    """Paragraph 61 and appendix 2. A share on the edge of two ranges takes the higher λ."""
    loads = factor.section("loads")
    rows = []
    for fleet in used:
        LASL, HASL = (value_for_year(loads, key, fleet.year) for key in ("lowest", "highest"))
        if not round(HASL.value / 3, 9) <= round(LASL.value, 9) <= round(HASL.value, 9):
            message = (
                f"The lowest load is {LASL.value:,.1f} MW and the highest {HASL.value:,.1f} MW. "
                "For TOOL07's default λ, the lowest must be from a third of the highest up to it."
            )
            loads.refuse("lowest", message, "Check both loads, or take λ from the hourly load.")
        rows.append((str(fleet.year or "The list's year"), [LASL, HASL]))
    share = recent_share(factor, fleets, used[-1].year)
    value = bisect_right(_DEFAULT_STEPS, round(100 * share.value, 9)) / 20
    source = f"TOOL07 v07.0, appendix 2, for a low-cost/must-run share of {share.value:.2%}"
    lambda_y = factor.default("λ", _NAME, Default(f"{value:g}", source), "lambda_method")
    factor.show(
        FigureTable(
            f"Default λ: {factor.scope}",
            "The lowest load must be at least a third of the highest. The share chooses λ.",
            ["Year", "Lowest load", "Highest load", "Low-cost/must-run share", "λ"],
            [(year, [*figures, share, lambda_y]) for year, figures in rows],
        )
    )
    return lambda_y


def _from_load_curve(file: HourlyFile, fleet: Fleet) -> Node:
    """Paragraph 62 and appendix 3: fill the load duration curve with must-run generation."""
    section = fleet.section
    if fleet.year is None:
        message = "The hourly load is read for the list's year, but the list doesn't state one."
        section.refuse("data_year", message, "Enter the year, or add the column “year”.")
    (load,) = file.columns([_LOAD], whole_years(fleet.year, fleet.year, file.zone))
    _check_load(load, fleet)
    EG_k = fleet.must_run_generation
    ascending = np.sort(load.values)
    areas = np.cumsum(ascending) + ascending * np.arange(len(ascending))[::-1]
    # The lowest load whose area holds the generation. The line lies at or below this load.
    ceiling = ascending[min(int(np.searchsorted(areas, EG_k.value)), len(ascending) - 1)]
    is_filled = flag_of(load.values < ceiling, load.rows)
    length = hours(load.rows)
    filled = section.step(
        "EG_filled",
        "Load of the hours that must-run units cover in full",
        total(where(is_filled, load * length, 0)),
        "MWh",
    )
    other_hours = section.step("Z_other", "Other hours", total(where(is_filled, 0, length)))
    name = "Load at which the line cuts the load duration curve"
    level = section.step("EL_line", name, (EG_k - filled) / other_hours, "MW")
    on_margin = total(where(rounded(level - load, 6) > 0, length, 0))
    X = section.step("X", "Hours with low-cost/must-run units on the margin", on_margin)
    share = minimum(X / constant(HOURS_A_YEAR, "h"), 1)
    return section.step("λ", _NAME, share, "", equation="TOOL07 lambda", ruling=LOAD_CURVE)


def _check_load(load: Node, fleet: Fleet) -> None:
    """A load that is too high, such as one in kW, lowers λ and so raises the margin."""
    supplied = fleet.total_generation.value
    demanded = float(load.values.sum())
    if abs(demanded - supplied) > _LIKELY_DIFFERENCE * supplied:
        text = (
            f"The hourly load of {fleet.year} adds up to {demanded:,.0f} MWh, but the listed units "
            f"supply {supplied:,.0f} MWh. Check that both cover one grid, and the load's unit."
        )
        fleet.section.remark("warning", text, "load_file", code="grid_load_differs")
