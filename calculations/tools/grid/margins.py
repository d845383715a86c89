"""A grid factor's operating, build and combined margins."""

from dataclasses import dataclass

from calculations.defaults import Default
from calculations.equations import Node
from calculations.inputs.values import ByYear, Sourced
from calculations.tools.grid.build_margin import build_margin
from calculations.tools.grid.common import value_for_year
from calculations.tools.grid.dispatch import dispatch_margin
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.must_run import Fleets
from calculations.tools.grid.operating_margin import operating_margin
from calculations.tools.grid.unit_list import UnitList
from calculations.vintages import Section

_EX_ANTE_YEARS = 3
_WEIGHTS = {
    "first_period": ("0.5", "0.5", "the first crediting period"),
    "later_period": ("0.25", "0.75", "later crediting periods"),
    "wind_solar": ("0.75", "0.25", "wind and solar power"),
}


@dataclass(frozen=True)
class Margins:
    # The keys are "OM", "BM" and "CM". A margin that the method doesn't give is left out.
    nodes: dict[str, Node]
    # The years of the data, oldest first, if they are known.
    years: list[int]


def margins(factor: Section, year: int | None) -> Margins:
    """The margins that hold for `year` or, without one, the latest that the data give."""
    method = factor.values.text("method")
    if method == "units":
        result = _from_units(factor, year)
    else:
        keys = {"CM": "published"} if method == "published" else {"OM": "OM", "BM": "BM"}
        result = _published(factor, keys, year)
    nodes = result.nodes
    if "OM" in nodes and "BM" in nodes:
        nodes["CM"] = _combined_margin(factor, nodes["OM"], nodes["BM"])
    elif "OM" in nodes:
        # TOOL07 v07.0, paragraph 90: the weights are 1 and 0.
        name = "Simplified combined margin"
        nodes["CM"] = factor.step("EF_grid,CM", name, nodes["OM"], equation="TOOL07 simplified CM")
    return result


def _published(factor: Section, keys: dict[str, str], year: int | None) -> Margins:
    published = {key: factor.values.get(key, Sourced) for key in keys.values()}
    for key, value in published.items():
        if not value.source:
            text = f"{factor.values.fields[key].label} of “{factor.scope}” has no source."
            factor.remark(
                "warning", f"{text} Name the publication.", key, code="grid_factor_without_source"
            )
    latest = [max(value.years) for value in published.values() if isinstance(value, ByYear)]
    year = year or min(latest, default=None)
    nodes = {name: value_for_year(factor, key, year) for name, key in keys.items()}
    return Margins(nodes, [year] if year and latest else [])


def _from_units(factor: Section, year: int | None) -> Margins:
    units = UnitList(factor)
    method = factor.values.text("om_method")
    fleets = {listed_year: Fleet(units, listed_year) for listed_year in units.years}
    used = [fleets[listed_year] for listed_year in _years_used(units, year)]
    latest_fleet = used[-1]
    nodes = {}
    if method == "dispatch":
        nodes["OM"] = dispatch_margin(factor, latest_fleet)
    elif method != "none":
        nodes["OM"] = operating_margin(factor, fleets, used)
    if factor.values.text("bm_method") != "none":
        nodes["BM"] = build_margin(_build_margin_fleet(factor, fleets, latest_fleet))
    units.report_file_notes()
    return Margins(nodes, [fleet.year for fleet in used if fleet.year])


def _build_margin_fleet(factor: Section, fleets: Fleets, latest: Fleet) -> Fleet:
    """TOOL07 v07.0, paragraph 72: the build margin may be fixed beside an ex post OM."""
    values = factor.values
    if values.has("bm_year"):
        year = values.get("bm_year", int)
        if year not in fleets:
            message = f"{latest.units.file} has no rows for {year}."
            factor.refuse("bm_year", message, f"Add the rows of {year}, or correct the year.")
        return fleets[year]
    is_updated = values.text("timing") == "ex_post" and "default" not in values.text("bm_method")
    if is_updated and values.text("weights") == "later_period":
        text = (
            f"The build margin of “{factor.scope}” is updated each year. After the first "
            "crediting period, TOOL07 fixes it ex ante (paragraph 72). Enter its year."
        )
        factor.remark("warning", text, "bm_year", code="build_margin_not_fixed")
    return latest


def _years_used(units: UnitList, year: int | None) -> list[int | None]:
    factor = units.factor
    latest = list(units.years)[-1]
    if factor.values.text("timing") == "ex_post":
        # Paragraph 42(b).
        if year and factor.has("data_lag"):
            year -= factor.values.get("data_lag", int)
        if year and latest is None:
            message = (
                f"An ex post factor needs data for {year}, but the list of power units "
                "doesn't state its year."
            )
            factor.refuse(
                "data_year", message, "Enter the year here, or add the column “year” to the list."
            )
        if year and year not in units.years:
            message = (
                f"An ex post factor needs data for {year}, but {units.file} has no rows for "
                "that year."
            )
            factor.refuse("file", message, f"Add the rows of {year}.")
        return [year or latest]
    if factor.values.text("om_method") == "none":
        return [latest]
    years = list(range(latest - _EX_ANTE_YEARS + 1, latest + 1)) if latest else []
    missing_years = ", ".join(str(wanted) for wanted in years if wanted not in units.years)
    if missing_years or not years:
        fault = f"has no rows for {missing_years}" if missing_years else "has no column “year”"
        message = (
            f"For an ex ante factor, TOOL07 needs three years in a row, but {units.file} {fault}."
        )
        factor.refuse("timing", message, "List all three years, or choose ex post.")
    return list(years)


def _combined_margin(factor: Section, EF_OM: Node, EF_BM: Node) -> Node:
    """TOOL07 v07.0, paragraphs 85 and 86, equation (16)."""
    operating_weight, build_weight, purpose = _WEIGHTS[factor.values.text("weights")]
    source = f"TOOL07 v07.0, paragraph 86: default weights for {purpose}"
    w_OM = factor.default(
        "w_OM", "Weight of the operating margin", Default(operating_weight, source), "weights"
    )
    w_BM = factor.default(
        "w_BM", "Weight of the build margin", Default(build_weight, source), "weights"
    )
    EF_CM = w_OM * EF_OM + w_BM * EF_BM
    return factor.step("EF_grid,CM", "Combined margin", EF_CM, "tCO2/MWh", equation="TOOL07 CM")
