"""A process's efficiency on gas and, by option A, B, C or E, on its old fuel."""

from collections.abc import Callable

import numpy as np

from calculations.defaults.boilers import BOILERS, LOSSLESS
from calculations.equations import Node, Ruling, add_up, constant, mean
from calculations.metering.rows import gaps
from calculations.methodologies.acm0009.inputs.efficiency import GAS_LABEL, OLD_FUEL_LABEL
from calculations.methodologies.acm0009.rulings import LOAD_MODES, MEAN_EFFICIENCY
from calculations.units import ONE
from calculations.vintages import Section


def efficiencies(process: Section) -> tuple[Node, Node]:
    """Return ε_project and ε_baseline. Option D needs neither."""
    baseline = process.section("efficiency_baseline")
    option = baseline.values.text("option")
    eff_project = _over_load_modes(
        process,
        "ε_project",
        GAS_LABEL,
        single_load=process,
        measured=lambda tested: _mean_on_gas(process, tested),
        ruling=MEAN_EFFICIENCY,
    )
    if option == "C":
        eff_baseline = _over_load_modes(
            process, "ε_baseline", OLD_FUEL_LABEL, single_load=baseline, measured=_mean_on_old_fuel
        )
    else:
        name = f"{OLD_FUEL_LABEL}, by option {option}"
        eff_baseline = process.step("ε_baseline,i", name, _stated(baseline), ONE)
    if source := baseline.values.text("source"):
        for parameter in eff_baseline.inputs():
            parameter.detail.setdefault("source", source)
    return eff_project, eff_baseline


def _stated(baseline: Section) -> Node:
    if baseline.has("value"):
        return baseline.fixed("value")
    boiler = baseline.values.text("boiler")
    default = BOILERS[boiler].default if baseline.has("boiler") else LOSSLESS
    return baseline.default("ε_default", "Default efficiency", default, "option")


def _over_load_modes(
    process: Section,
    symbol: str,
    name: str,
    *,
    single_load: Section,
    measured: Callable[[Section], Node],
    ruling: Ruling | None = None,
) -> Node:
    """`single_load` holds the measurements if the process has one representative load."""
    if not process.has("load_modes"):
        return process.step(f"{symbol},i", name, measured(single_load), ONE, ruling=ruling)
    weighted = (
        mode.fixed("time_share")
        * mode.step(f"{symbol},m", name, measured(mode), ONE, ruling=ruling)
        for mode in process.each("load_modes")
    )
    return process.step(f"{symbol},i", name, add_up(weighted, "m", ONE), ruling=LOAD_MODES)


def _mean_on_old_fuel(tested: Section) -> Node:
    return mean(tested.listed("measurements"))


def _mean_on_gas(process: Section, tested: Section) -> Node:
    key = "efficiency_project"
    if not tested.is_series(key):
        return tested.fixed(key)
    gas = process.amount("FF_project")
    idle = gas.rows.take(np.flatnonzero(gas.values == 0))
    firing = tuple(span for piece in process.counted for span in gaps(idle, piece))
    measured = tested.rows(key, process.span, firing)
    # Only a process that burnt no gas can be without measurements.
    return mean(measured) if len(measured.rows) else constant(0)
