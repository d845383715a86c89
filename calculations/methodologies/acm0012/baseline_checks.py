"""Conditions on the baseline that only the readings or the crediting period can settle."""

from datetime import date

from calculations.tools.lifetime import each_credited, last_day_credited
from calculations.vintages import Section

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
    if not source.values.flag("small_scale"):
        return
    supplied = sum(
        recipient.total("EG").to("MWh").value
        for recipient in each_credited(project, "recipients")
        if recipient.has("EG")
    )
    yearly = supplied / project.share_of_year().value
    if yearly >= _SMALL_SCALE_MWH:
        message = (
            f"The project supplies {yearly / 1000:,.1f} GWh a year in {project.vintage.year}. "
            "ACM0012 allows a grid factor by AMS-I.D only under 60 GWh."
        )
        source.refuse("small_scale", message, "Use a grid factor that follows TOOL07.")
