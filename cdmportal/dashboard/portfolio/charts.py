"""The portfolio's charts. Units of different programmes stand side by side, never in a stack."""

from django.utils.translation import gettext as _

from cdmportal.dashboard.portfolio.breakdown import Breakdown, UnitKey
from projects.common.charts import Chart, ChartColumn, ChartSeries

_COLOURS = ("1", "4", "2", "6", "3", "5")


def charts_of(breakdown: Breakdown) -> list[Chart]:
    charts = [_by_year(breakdown)] if any(breakdown.by_year.values()) else []
    return [*charts, _by_stage(breakdown)] if any(breakdown.by_stage.values()) else []


def _name(key: UnitKey) -> str:
    programme, unit = key
    return f"{programme} ({unit})" if unit else _("No programme stated")


def _by_year(breakdown: Breakdown) -> Chart:
    claimed_years = [year for _unit, year in breakdown.by_year]
    years = range(min(claimed_years), max(claimed_years) + 1)
    units = sorted({unit for unit, _year in breakdown.by_year})
    shared = _(
        "Includes a share, by days, of a longer period that was verified outside the portal."
    )
    columns = tuple(
        ChartColumn(str(year), shared if year in breakdown.shared_years else "") for year in years
    )
    series = tuple(
        ChartSeries(
            _name(unit),
            tuple(breakdown.by_year.get((unit, year)) for year in years),
            colour=_COLOURS[position % len(_COLOURS)],
        )
        for position, unit in enumerate(units)
    )
    return Chart(_("Claimed, by year and programme"), _("Year"), columns, series, is_stacked=False)


def _by_stage(breakdown: Breakdown) -> Chart:
    units = sorted({unit for unit, _stage in breakdown.by_stage})

    def tonnes(stage: str) -> tuple[int, ...]:
        return tuple(breakdown.by_stage[unit, stage] for unit in units)

    series = (
        ChartSeries(_("Issued"), tonnes("issued"), colour="4"),
        ChartSeries(_("Verified, not issued"), tonnes("verified"), colour="3"),
        ChartSeries(_("Submitted"), tonnes("submitted"), colour="1"),
        ChartSeries(_("Rejected"), tonnes("rejected"), colour="5"),
        ChartSeries(_("Draft"), tonnes("draft"), "outline", "1"),
    )
    columns = tuple(
        ChartColumn(_name(unit), short_label=unit[1] or _("Unstated")) for unit in units
    )
    used = tuple(each for each in series if any(each.values))
    return Chart(_("By programme and stage"), _("Programme"), columns, used)
