"""Baseline emissions that are given up for a gap or an exclusion."""

from calculations.equations import Axis, Node, Ruling, hours, maximum, total
from calculations.metering.rows import united
from calculations.units import ONE
from calculations.vintages.section import Section

UNCREDITED_TIME = Ruling(
    "Time without credit",
    "Where changing an input's readings can't safely take a stretch's credit away, baseline "
    "emissions are cut by that stretch's share of the vintage's time. Project emissions and "
    "leakage stay whole.",
)


def less_uncredited_time(project: Section, figures: dict[str, Node]) -> dict[str, Node]:
    vintage, step = project.vintage, project.step
    spans = united([s & vintage.span for s in vintage.context.forfeited.get(vintage.year, [])])
    if not spans:
        return figures
    lost, whole = (
        total(hours(Axis.of_spans(s, vintage.span.zone))) for s in (spans, [vintage.span])
    )
    share = step("s_lost", "Share of the time that earns no credit", lost / whole, ONE)
    name = "Baseline emissions given up"
    BE_lost = step(
        "BE_lost", name, maximum(figures["BE"], 0) * share, "tCO2", ruling=UNCREDITED_TIME
    )
    return figures | {
        "BE": step("BE", "Baseline emissions, less those given up", figures["BE"] - BE_lost),
        "ER": step("ER", "Emission reductions, less those given up", figures["ER"] - BE_lost),
    }
