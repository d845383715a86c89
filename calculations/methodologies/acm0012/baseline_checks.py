"""Conditions on the baseline that only the readings or the crediting period can settle."""

from datetime import date

from dateutil.relativedelta import relativedelta

from calculations.equations import Span, total
from calculations.tools.lifetime import last_day_credited
from calculations.vintages import Section
from calculations.vintages.cap_years import in_each_vintage, monitoring_years

_SMALL_SCALE_MWH = 60_000


def check_lifetime(plant: Section) -> None:
    last_day = last_day_credited(plant.values)
    end = plant.vintage.context.frame.group("crediting_period").get("end", date)
    if last_day is not None and last_day < end:
        message = (
            f"The plant's life ends on {last_day:%d/%m/%Y}. ACM0012 takes an existing plant as "
            "the baseline only if it outlasts the crediting period."
        )
        plant.refuse("lifetime", message, "End the crediting period on or before that day.")


def check_small_scale(project: Section, source: Section) -> None:
    """The limit is on twelve months. Only a period that is shorter is scaled up to a year."""
    if not source.values.flag("small_scale"):
        return
    context = project.vintage.context
    for year in _twelve_months_in(context.period):
        days = year & context.period
        generated = _generated_mwh(in_each_vintage(project, days))
        yearly = generated * year.day_count / days.day_count
        if yearly >= _SMALL_SCALE_MWH and not context.corrects_late_meters:
            message = (
                f"The project generates {yearly / 1000:,.1f} GWh a year over {days}. "
                "ACM0012 allows a grid factor by AMS-I.D only under 60 GWh."
            )
            source.refuse("small_scale", message, "Use a grid factor that follows TOOL07.")


def _twelve_months_in(period: Span) -> list[Span]:
    """The years from the period's first day. The last one is moved back to end with the period."""
    years = list(monitoring_years(period))
    if len(years) > 1:
        first_day = period.last_day + relativedelta(days=1) - relativedelta(years=1)
        years[-1] = Span.of_days(first_day, period.last_day, period.zone)
    return years


def _generated_mwh(vintages: list[Section]) -> float:
    """All that the recipients got was generated, whether or not it earns credit."""
    supplied = sum(
        _metered_mwh(recipient, "EG")
        for vintage in vintages
        for recipient in vintage.each("recipients")
    )
    return max(supplied, sum(_metered_mwh(vintage, "EG_generator") for vintage in vintages))


def _metered_mwh(owner: Section, key: str) -> float:
    if not owner.has(key):
        return 0
    rows = owner.readings_in_use(key, owner.span, in_use=())
    share = owner.share_counted(rows.rows)
    return total(rows if share is None else rows * share).to("MWh").value
