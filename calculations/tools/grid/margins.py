"""A grid factor's operating, build and combined margins."""

from dataclasses import dataclass

from calculations.defaults import Default
from calculations.equations import Node
from calculations.inputs.values import ByYear, Sourced
from calculations.tools.grid.build_margin import build_margin
from calculations.tools.grid.dispatch import dispatch_margin
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.operating_margin import (
    MUST_RUN_YEARS,
    check_must_run_share,
    operating_margin,
)
from calculations.tools.grid.reading import stated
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
    # "OM", "BM" and "CM", as far as they exist.
    nodes: dict[str, Node]
    # The years of the data, oldest first, if they are known.
    years: list[int]


def margins(factor: Section, year: int | None) -> Margins:
    """The margins that hold for `year` or, without one, the latest that the data give."""
    method = factor.values.text("method")
    if method == "units":
        found = _from_units(factor, year)
    else:
        keys = {"CM": "published"} if method == "published" else {"OM": "OM", "BM": "BM"}
        found = _published(factor, keys, year)
    if "OM" in found.nodes:
        found.nodes["CM"] = _combined(factor, found.nodes["OM"], found.nodes["BM"])
    return found


def _published(factor: Section, keys: dict[str, str], year: int | None) -> Margins:
    given = {key: factor.values.get(key, Sourced) for key in keys.values()}
    for key, value in given.items():
        if not value.source:
            text = f"{factor.values.fields[key].label} of “{factor.scope}” has no source."
            factor.remark(
                "warning", f"{text} Name the publication.", key, code="grid_factor_without_source"
            )
    latest = [max(value.years) for value in given.values() if isinstance(value, ByYear)]
    year = year or min(latest, default=None)
    nodes = {name: stated(factor, key, year) for name, key in keys.items()}
    return Margins(nodes, [year] if year and latest else [])


def _from_units(factor: Section, year: int | None) -> Margins:
    units, method = UnitList(factor), factor.values.text("om_method")
    fleets = {listed: Fleet(units, listed) for listed in units.years}
    used = [fleets[listed] for listed in _years_used(units, year)]
    last, nodes = used[-1], {}
    if method == "simple":
        span = range(last.year - MUST_RUN_YEARS + 1, last.year + 1) if last.year else [None]
        check_must_run_share(factor, [fleets[listed] for listed in span if listed in fleets])
    if method == "dispatch":
        nodes["OM"] = dispatch_margin(factor, last.year)
    elif method != "none":
        nodes["OM"] = operating_margin(factor, used)
    nodes["BM"] = build_margin(last)
    units.pass_on_notes()
    return Margins(nodes, [fleet.year for fleet in used if fleet.year])


def _years_used(units: UnitList, year: int | None) -> list[int | None]:
    factor, latest = units.factor, list(units.years)[-1]
    if factor.values.text("timing") == "ex_post":
        if year and latest is None:
            message = f"Ex post, the list must be for {year}, but it doesn't give its year."
            factor.refuse("data_year", message, "State it here, or add the column “year”.")
        if year and year not in units.years:
            message = f"Ex post, {year} needs its own data, and {units.file} has none."
            factor.refuse("file", message, f"Add the rows of {year}.")
        return [year or latest]
    if factor.values.text("om_method") == "none":
        return [latest]
    years = list(range(latest - _EX_ANTE_YEARS + 1, latest + 1)) if latest else []
    absent = ", ".join(str(wanted) for wanted in years if wanted not in units.years)
    if absent or not years:
        fault = f"has no rows for {absent}" if absent else "has no column “year”"
        message = f"Ex ante, TOOL07 takes three years in a row, but {units.file} {fault}."
        factor.refuse("timing", message, "List all three years, or choose ex post.")
    return [*years]


def _combined(factor: Section, operating: Node, build: Node) -> Node:
    *weights, case = _WEIGHTS[factor.values.text("weights")]
    source = f"TOOL07, default weights for {case}"
    w_OM, w_BM = (
        factor.default(symbol, f"Weight of the {name} margin", Default(weight, source), "weights")
        for symbol, name, weight in zip(
            ("w_OM", "w_BM"), ("operating", "build"), weights, strict=True
        )
    )
    combined = w_OM * operating + w_BM * build
    return factor.step("EF_grid,CM", "Combined margin", combined, "tCO2/MWh", "TOOL07 CM")
