"""Equations (1) to (3) and (5) to (7): each day's specific steam consumption ratio (SSCR)."""

from dataclasses import dataclass

from calculations.equations import Axis, Node, divide_or, group, rounded, total, where
from calculations.methodologies.am0018.readings import first_of
from calculations.methodologies.am0018.rulings import BATCH_BY_BATCH, NORMAL_SHIFT, OUT_OF_RANGE
from calculations.methodologies.am0018.shifts import (
    Side,
    by_shift,
    is_by_batch,
    period_word,
    process_steam,
)
from calculations.units import ONE, Unit, unit
from calculations.vintages import Section

# Far finer than any meter, and far coarser than the noise that a change of unit adds.
_DIGITS_AT_THE_EDGE = 9


@dataclass(frozen=True)
class Ratios:
    # For each shift or batch.
    P: Node
    is_normal: Node
    is_above: Node
    # For each day or, where batches are taken one by one, for each batch.
    output: Node
    is_measured: Node
    is_out: Node
    SSCR: Node
    # Over the whole record.
    working_count: Node
    out_count: Node


def ratio_unit(output: Node) -> Unit:
    return unit(f"t/{output.unit}")


def over_a_tenth(count: Node, whole: Node) -> Node:
    """In whole numbers, so that exactly 10% is never more."""
    return 10 * count > whole


def daily_ratios(
    project: Section, log: Section, side: Side, P: Node, P_nameplate: Node, days: Axis
) -> Ratios:
    step, at, word = log.step, side.suffix, period_word(project)
    periods = P.rows if is_by_batch(project) else days
    is_normal, is_above = _classify(log, side, P, P_nameplate)
    S = process_steam(log, side, P.rows)
    if (is_dry := (is_normal.values > 0) & (S.values == 0)).any():
        text = f"The {side.name} has normal output but no steam for {first_of(is_dry, P.rows)}."
        log.remark("warning", f"{text} Check that the meter worked.", "S" if log.has("S") else "")

    count = step(side.count_symbol, "Normal shifts or batches", group("sum", is_normal, periods))

    def representative(amount: Node) -> Node:
        each = divide_or(group("sum", where(is_normal, amount, 0), periods), count, 0)
        return each if is_by_batch(project) else each * project.fixed("shifts_per_day")

    for_P, for_S, for_ratio = side.equations
    P_rep = step(f"P_rep,{at},d", "Representative output", representative(P), P.unit, for_P)
    S_rep = step(f"S_rep,{at},d", "Representative steam", representative(S), "t", for_S)
    SSCR = step(
        f"SSCR_{at},d",
        "Measured steam ratio (0 without a normal shift)",
        divide_or(S_rep, P_rep, 0),
        ratio_unit(P),
        for_ratio,
        BATCH_BY_BATCH if is_by_batch(project) else None,
    )
    output = step(f"P_{at},d", "Output", group("sum", P, periods), P.unit)
    is_measured = step(f"measured_{at},d", "Has a measured ratio", count > 0)
    is_out = step(f"out_{at},d", "Out of range", (output > 0) & ~is_measured, ruling=OUT_OF_RANGE)
    working_count = step(f"D_work,{at}", f"Working {word}", total(output > 0))
    out_count = step(f"D_out,{at}", f"{word.capitalize()} out of range", total(is_out))
    return Ratios(
        P, is_normal, is_above, output, is_measured, is_out, SSCR, working_count, out_count
    )


def _classify(log: Section, side: Side, P: Node, P_nameplate: Node) -> tuple[Node, Node]:
    step, at = log.step, side.suffix
    share = rounded((P / P_nameplate).to(ONE), _DIGITS_AT_THE_EDGE)
    load = step(f"L_{at}", "Output as a share of nameplate", share, ONE)
    is_above = step(f"above_{at}", "Above the normal range", load > 1.05)
    is_normal = (load >= 0.95) & ~is_above
    if log.has("downtime"):
        is_normal = is_normal & (by_shift(log, "downtime", P.rows) <= 0)
    return step(f"normal_{at}", "Normal shift or batch", is_normal, ruling=NORMAL_SHIFT), is_above
