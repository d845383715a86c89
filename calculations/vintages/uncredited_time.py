"""Baseline emissions that are not claimed because of a gap or an exclusion."""

from calculations.equations import Axis, Node, Ruling, hours, maximum, total
from calculations.metering.rows import united
from calculations.units import ONE
from calculations.vintages.section import Section

UNCREDITED_TIME = Ruling(
    "Time without credit",
    "Where changing an input's readings can't safely remove the credit for a time span, baseline "
    "emissions are reduced by that time span's share of the vintage. Project emissions and "
    "leakage are counted in full.",
)


def less_uncredited_time(project: Section, figures: dict[str, Node]) -> dict[str, Node]:
    vintage = project.vintage
    uncredited = vintage.context.uncredited_time.get(vintage.year, [])
    spans = united([span & vintage.span for span in uncredited])
    if not spans:
        return figures
    uncredited_hours = total(hours(Axis.of_spans(spans, vintage.span.zone)))
    vintage_hours = total(hours(Axis.of_spans([vintage.span], vintage.span.zone)))
    share = project.step(
        "s_lost", "Share of the time that earns no credit", uncredited_hours / vintage_hours, ONE
    )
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
