"""Uncredited time in a methodology that doesn't mark the amounts which earn its credit."""

from calculations.equations import (
    Axis,
    Node,
    Ruling,
    absolute,
    divide_or,
    hours,
    maximum,
    total,
    walk,
)
from calculations.metering.rows import united
from calculations.metering.running_time import share_of_running_time, shared_time
from calculations.units import ONE
from calculations.vintages.section import Section

UNCREDITED_TIME = Ruling(
    "Time without credit",
    "Baseline emissions are reduced by the highest share that the time without credit has in any "
    "of the amounts behind them. Project emissions and leakage are counted in full.",
)


def less_uncredited_time(project: Section, figures: dict[str, Node]) -> dict[str, Node]:
    vintage = project.vintage
    excluded = [span for spans in vintage.context.excluded_time.values() for span in spans]
    spans = shared_time(united([*project.uncredited_time, *excluded]), [vintage.span])
    if not spans:
        return figures
    sums = (node for node in walk([figures["BE"]]) if node.op == "sum" and node.axis is None)
    columns = [node.args[0] for node in sums if node.args[0].rows.is_time]
    shares = []
    shutdowns = vintage.context.shutdown_time
    for column in columns or [hours(Axis.of_spans([vintage.span], vintage.span.zone))]:
        # A row on an edge has lost its part outside the vintage already.
        lost = share_of_running_time(column.rows, spans, shutdowns)
        counted = share_of_running_time(column.rows, [vintage.span], shutdowns)
        size = absolute(column)
        shares.append(divide_or(total(size * divide_or(lost, counted, 0)), total(size), 0))
    name = "Share of the credit that is given up"
    share = project.step("s_lost", name, maximum(*shares, 0), ONE)
    name = "Baseline emissions given up"
    BE_lost = project.step(
        "BE_lost", name, maximum(figures["BE"], 0) * share, "tCO2", ruling=UNCREDITED_TIME
    )
    return figures | {
        "BE": project.step(
            "BE", "Baseline emissions, less those given up", figures["BE"] - BE_lost
        ),
        "ER": project.step(
            "ER", "Emission reductions, less those given up", figures["ER"] - BE_lost
        ),
    }
