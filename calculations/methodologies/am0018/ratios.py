"""Finds the normal shifts, and passes them to (1) to (3) or (5) to (7) for each day's ratio."""

from dataclasses import dataclass

from calculations.equations import Axis, Node, constant, flag_of, group, rounded, where
from calculations.metering.missing_rows import touching
from calculations.methodologies.am0018 import equations, rulings
from calculations.methodologies.am0018.inputs.shifts import BASELINE, Scenario
from calculations.methodologies.am0018.rows import describe_first
from calculations.methodologies.am0018.shifts import (
    by_shift,
    is_by_batch,
    process_steam,
)
from calculations.methodologies.am0018.unknown_shifts import UnknownShifts
from calculations.units import ONE
from calculations.vintages import Section

# This is far finer than any meter, and far coarser than the noise that a change of unit adds.
_DIGITS_AT_THE_EDGE = 9


@dataclass(frozen=True)
class Shifts:
    """Each column has a row for each shift or batch."""

    P: Node
    P_nameplate: Node
    is_normal: Node
    is_above_range: Node


@dataclass(frozen=True)
class Ratios:
    """The specific steam consumption ratios (SSCR) of one log, and what they rest on."""

    shifts: Shifts
    # These have a row for each day or, where batches are taken one by one, for each batch.
    output: Node
    is_measured: Node
    is_out_of_range: Node
    SSCR: Node
    # Set if a gap hides whether some shifts were normal. They count as shut in the above.
    unknown: UnknownShifts | None


def over_a_tenth(count: Node, whole: Node) -> Node:
    """The comparison is in whole numbers, so that exactly 10% is never taken for more."""
    return 10 * count > whole


def daily_ratios(
    project: Section, log: Section, scenario: Scenario, P: Node, P_nameplate: Node, days: Axis
) -> Ratios:
    periods = P.rows if is_by_batch(project) else days
    S = process_steam(log, scenario, P.rows)
    downtime = by_shift(log, "downtime", P.rows) if log.has("downtime") else None
    unknown = None
    if (has_gap := log.has_gap(P.rows, "P", "downtime")) is not None:
        unknown = UnknownShifts(has_gap, S, P_nameplate)
        P = log.step(f"P_{scenario.subscript}", "Output, outside gaps", where(has_gap, 0, P))
    shifts = classify_shifts(log, scenario, P, P_nameplate, downtime)
    is_normal = shifts.is_normal
    _warn_of_shifts_without_steam(log, scenario, is_normal, S)

    count = log.step(
        scenario.count_symbol, "Normal shifts or batches", group("sum", is_normal, periods)
    )
    P_normal = where(is_normal, P, 0)
    S_normal = where(is_normal, S, 0)
    A = constant(1) if is_by_batch(project) else project.fixed("shifts_per_day")
    ruling = rulings.BATCH_BY_BATCH if is_by_batch(project) else None
    if scenario is BASELINE:
        P_rep = equations.baseline_representative_output(log, P_normal, count, A)
        S_rep = equations.baseline_representative_steam(log, S_normal, count, A)
        SSCR = equations.baseline_daily_ratio(log, S_rep, P_rep, ruling)
    else:
        P_rep = equations.project_representative_output(log, P_normal, count, A)
        S_rep = equations.project_representative_steam(log, S_normal, count, A)
        SSCR = equations.project_daily_ratio(log, S_rep, P_rep, ruling)

    subscript = scenario.subscript
    output = log.step(f"P_{subscript},d", "Output", group("sum", P, periods), P.unit)
    is_measured = log.step(f"measured_{subscript},d", "Has a measured ratio", count > 0)
    is_out_of_range = log.step(
        f"out_{subscript},d",
        "Out of range",
        (output > 0) & ~is_measured,
        ruling=rulings.OUT_OF_RANGE,
    )
    return Ratios(
        shifts=shifts,
        output=output,
        is_measured=is_measured,
        is_out_of_range=is_out_of_range,
        SSCR=SSCR,
        unknown=unknown,
    )


def classify_shifts(
    log: Section, scenario: Scenario, P: Node, P_nameplate: Node, downtime: Node | None
) -> Shifts:
    """Which shifts are normal, and which are above the normal range."""
    subscript = scenario.subscript
    share = rounded((P / P_nameplate).to(ONE), _DIGITS_AT_THE_EDGE)
    load = log.step(f"L_{subscript}", "Output as a share of nameplate", share, ONE)
    is_above_range = log.step(f"above_{subscript}", "Above the normal range", load > 1.05)
    is_normal = (load >= 0.95) & ~is_above_range
    if downtime is not None:
        is_normal = is_normal & (downtime <= 0)
    if (has_shutdown := touching(P.rows, log.vintage.context.shutdown_time)).any():
        name = "Has a declared shutdown"
        stopped = log.step(f"stopped_{subscript}", name, flag_of(has_shutdown, P.rows))
        is_normal = is_normal & ~stopped
    is_normal = log.step(
        f"normal_{subscript}", "Normal shift or batch", is_normal, ruling=rulings.NORMAL_SHIFT
    )
    return Shifts(P, P_nameplate, is_normal, is_above_range)


def _warn_of_shifts_without_steam(
    log: Section, scenario: Scenario, is_normal: Node, S: Node
) -> None:
    has_no_steam = (is_normal.values > 0) & (S.values == 0)
    has_no_steam &= ~touching(S.rows, log.gap_time("S", "S_inlet", "S_other"))
    if has_no_steam.any():
        text = (
            f"The {scenario.name} has normal output but no steam for "
            f"{describe_first(has_no_steam, is_normal.rows)}. Check that the steam meter worked."
        )
        log.remark("warning", text, "S" if log.has("S") else "", code="output_without_steam")
