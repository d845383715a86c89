"""A process's efficiency on gas and, by option A, B, C or E, on its old fuel."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calculations.defaults.boilers import BOILERS, LOSSLESS
from calculations.equations import (
    Node,
    Ruling,
    Span,
    add_up,
    constant,
    group,
    hours,
    join,
    mean,
    pick,
)
from calculations.metering.events import is_events
from calculations.metering.missing_rows import touching
from calculations.metering.rows import Mask
from calculations.metering.running_time import in_running_time, shared_time, without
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
    # An exclusion takes away gas, but no month's efficiency.
    gas = replace(process, is_earning=False, left_out=()).amount("FF_project")
    flowing = gas.rows.take(np.flatnonzero(gas.values > 0))
    shutdowns = process.vintage.context.shutdown_time
    firing = shared_time(in_running_time(flowing, shutdowns), process.counted)
    if not firing:
        return constant(0)
    months = process.span.months()
    months = months.take(np.flatnonzero(touching(months, firing)))
    monthly = tested.standing_still(without([process.span], firing)).property_of(key, hours(months))
    if is_events(tested.source(key).series, process.vintage.context):
        monthly = _plain_means_of_tests(tested, key, monthly, firing)
    is_sure = touching(months, without(firing, process.gap_time("FF_project")))
    return mean(monthly if is_sure.all() else _with_lowest_mean(monthly, is_sure))


def _plain_means_of_tests(tested: Section, key: str, monthly: Node, firing: list[Span]) -> Node:
    """A test holds until the next, but its weight in the month doesn't depend on how long."""
    months = monthly.rows
    tests = tested.readings_in_use(key, months.span, tuple(firing))
    is_valid = touching(tests.rows, firing) & (tests.values > 0)
    tests = pick(tests, np.flatnonzero(is_valid))
    counts = np.diff(np.searchsorted(tests.rows.starts, [months.starts, months.ends]), axis=0)[0]
    has_several = (counts > 1) & ~touching(months, tested.gap_time(key))
    if not has_several.any():
        return monthly
    means = group("mean", tests, months)
    return join([monthly, means], has_several.astype(np.int64), np.arange(len(months)), months)


def _with_lowest_mean(monthly: Node, is_sure: Mask) -> Node:
    """A month whose gas is all in a gap may have been idle, so it counts if it lowers the mean."""
    is_counted = is_sure.copy()
    for month in np.argsort(monthly.values):
        if not is_counted.any() or monthly.values[month] < monthly.values[is_counted].mean():
            is_counted[month] = True
    return pick(monthly, np.flatnonzero(is_counted))
