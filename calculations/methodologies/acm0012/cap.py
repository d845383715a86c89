"""Chooses the method and the year for f_cap, in (1f), and collects its terms."""

from dataclasses import replace

from calculations.equations import Node, Span, add_up, highest, mean, minimum
from calculations.methodologies.acm0012 import equations
from calculations.methodologies.acm0012.abnormal import named_view, normal_share_of
from calculations.methodologies.acm0012.inputs.waste_energy import needs_method_2
from calculations.methodologies.acm0012.rulings import SEVERAL_STREAMS
from calculations.methodologies.acm0012.streams import mean_by_energy, waste_streams
from calculations.units import Unit
from calculations.vintages import Section
from calculations.vintages.cap_years import (
    in_each_vintage,
    monitoring_year_of,
    share_of_monitoring_year,
)

_NAME = "Capping factor of all waste streams"


def cap_fraction(project: Section, normal: Section, stream_factors: list[Node]) -> Node:
    """Return the project's f_cap from those of its waste streams."""
    if len(stream_factors) == 1:
        return stream_factors[0]
    normal_shares = [normal_share_of(stream) for stream in waste_streams(normal)]
    views = []
    if normal.counted != project.counted or any(share is not None for share in normal_shares):
        views.append(named_view(normal, "normal operation"))
    if normal.earning().uncredited_in():
        views.append(named_view(normal.earning(), "time credited"))
    means = [mean_by_energy(project, "f_cap", _NAME, stream_factors)]
    means += [mean_by_energy(view, "f_cap", _NAME, stream_factors, normal_shares) for view in views]
    if len(means) == 1:
        return means[0]
    return project.step("f_cap", _NAME, minimum(*means), ruling=SEVERAL_STREAMS)


def stream_cap_fraction(stream: Section) -> Node:
    """Return one stream's f_cap. The section's time lies within one year of the cap."""
    context = stream.vintage.context
    if context.caps_by_monitoring_year:
        year = monitoring_year_of(stream)
        key = ("f_cap", stream.values.path, year)
        return context.once(key, lambda: _over_monitoring_year(stream, year))
    Q_WG = stream.total("Q_WG")
    Q_WG_BL = _baseline_year(stream, Q_WG.unit)
    return equations.capping_factor(stream, Q_WG_BL, stream.share_of_year(), Q_WG)


def _over_monitoring_year(stream: Section, year: Span) -> Node:
    days = year & stream.vintage.context.period
    stream = replace(stream, owners=tuple(filter(None, (stream.values.name, str(days)))))
    totals = [vintage.total("Q_WG") for vintage in in_each_vintage(stream, days)]
    name = "Waste gas used in the cap's year"
    Q_WG = stream.step("Q_WG,cap", name, add_up(totals, "y", totals[0].unit))
    Q_WG_BL = _baseline_year(stream, Q_WG.unit)
    return equations.capping_factor(stream, Q_WG_BL, share_of_monitoring_year(stream, year), Q_WG)


def _baseline_year(stream: Section, gas_unit: Unit) -> Node:
    """Return Q_WG,BL."""
    cap = stream.section("cap")
    if cap.values.text("method") == "history":
        highest_year = highest(cap.listed("Q_WG_history"))
        return cap.step("Q_WG,BL", "Waste gas of a baseline year", highest_year)
    if not (needs_method_2(stream.values) or cap.has("reason")):
        text = (
            "The cap takes method 2, which an existing plant may use only if it has no data "
            "for method 1. No reason is given. Enter the reason with the cap."
        )
        cap.remark("note", text, "reason", code="cap_method_without_reason")
    Q_BL_product = cap.step("Q_BL,product", "Mean production", mean(cap.listed("Q_BL_product")))
    return equations.baseline_waste_gas(cap, Q_BL_product, cap.fixed("q_wg_product"), gas_unit)
