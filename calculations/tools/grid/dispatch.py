"""The dispatch-data operating margin: hourly marginal factors, weighted by the project's output."""

from collections import Counter
from dataclasses import replace
from itertools import groupby

import numpy as np

from calculations.equations import (
    Node,
    Span,
    add_up,
    constant,
    divide_or,
    maximum,
    pick,
    rounded,
    total,
    where,
)
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.tools.grid.common import whole_years
from calculations.tools.grid.fleet import Fleet
from calculations.tools.grid.hourly import HourlyFile
from calculations.tools.grid.rulings import DISPATCH_HOURS, MERIT_ORDER
from calculations.tools.grid.unit_list import NumberColumn
from calculations.vintages import Section

_KEY = "dispatch_file"
_OUTPUT = f.Number("project_mwh", "Project's output", "EG_PJ,h", kinds.ELECTRICITY, f.Role.AMOUNT)
_MARGINAL = f.Number(
    "marginal_tco2_per_mwh",
    "Emission factor of the units on the margin",
    "EF_DD,h",
    kinds.POWER_FACTOR,
    f.Role.PROPERTY,
)
_RANK = NumberColumn(
    "r_n", "Place in the merit order", kinds.PLAIN, {"merit_order": ""}, "merit_order"
)
_TOP_SHARE = 0.1


def dispatch_margin(factor: Section, fleet: Fleet) -> Node:
    """TOOL07 v07.0, paragraph 64, equation (12)."""
    if factor.values.text("dispatch_data") == "generation":
        output, marginal = _from_generation(factor, fleet)
    else:
        output, marginal = _read(factor, [_OUTPUT, _MARGINAL], fleet.year)
    generated = factor.step("EG_PJ", "Project's output in these hours", total(output))
    margin = total(output * marginal) / generated
    return factor.step(
        "EF_grid,OM",
        "Operating margin",
        margin,
        equation="TOOL07 dispatch OM",
        ruling=DISPATCH_HOURS,
    )


def _read(factor: Section, fields: list[f.Number], year: int | None) -> list[Node]:
    """The vintage's hours or, outside a project, the file's hours of `year`."""
    file = HourlyFile.read(factor, _KEY, [field.key for field in fields])
    span = factor.vintage.span
    if span.is_empty:
        span = Span(int(file.table.starts[0]), int(file.table.ends[-1]), file.zone)
        year = year or span.last_day.year
        span &= whole_years(year, year, file.zone)
        if span.is_empty:
            factor.refuse(
                _KEY,
                f"The dispatch data have no hours in {year}.",
                f"Add the hours of {year} to the file.",
            )
    return file.columns(fields, span)


def _merit_order(fleet: Fleet) -> list[list[int]]:
    """The positions of the units that generated, with those dispatched last first.

    Units that share a place in the order are grouped.
    """
    units = fleet.units
    running = np.flatnonzero(fleet.generation.values > 0)
    rows = fleet.rows[running]
    if not rows.size:
        fleet.section.refuse("file", "No unit of the list generated.", "Check the generation.")
    counts = Counter(units.names[row] for row in rows)
    units.reject(
        [row for row in rows if counts[units.names[row]] > 1],
        "unit",
        "Several units are called {}, so their columns of dispatch data can't be told apart.",
        "Give each unit a name of its own.",
    )
    places = units.column_node(_RANK, rows, fleet.section.scope).values
    ranks = dict(zip(running.tolist(), places.tolist(), strict=True))
    last_first = sorted(ranks, key=ranks.__getitem__, reverse=True)
    return [list(tied) for _, tied in groupby(last_first, ranks.__getitem__)]


def _from_generation(factor: Section, fleet: Fleet) -> tuple[Node, Node]:
    """The project's output and EF_DD,h, by paragraphs 66 to 69 and equation (14)."""
    order = _merit_order(fleet)
    names = {unit: fleet.units.names[fleet.rows[unit]] for tied in order for unit in tied}
    fields = [
        replace(_OUTPUT, key=name, label=f"Generation of {name}", symbol="EG_n,h")
        for name in names.values()
    ]
    output, *columns = _read(factor, [_OUTPUT, *fields], fleet.year)
    generation = dict(zip(names, columns, strict=True))
    dispatched = factor.step("EG_h", "Generation of all units", add_up(columns, "n", "MWh"))
    top = factor.step(
        "EG_top,h",
        "Generation that the top of the dispatch must reach",
        maximum(constant(_TOP_SHARE) * dispatched, output),
        ruling=MERIT_ORDER,
    )
    above = constant(0, "MWh")
    marginal_generation = []
    marginal_emissions = []
    for tied in order:
        is_on_margin = rounded(top - above, 9) > 0
        for unit in tied:
            own = replace(factor, owners=(*factor.owners, names[unit]))
            counted = where(is_on_margin, generation[unit], 0)
            EG_n = own.step("EG_DD,n,h", "Generation in the top of the dispatch", counted)
            marginal_generation.append(EG_n)
            marginal_emissions.append(EG_n * _unit_factor(own, fleet, unit))
        stacked = sum((generation[unit] for unit in tied), start=above)
        above = own.step("EG_above,n,h", "Generation from this unit to the top", stacked)
    EG = factor.step("EG_DD,h", "Generation on the margin", add_up(marginal_generation, "n", "MWh"))
    E = factor.step("E_DD,h", "CO2 on the margin", add_up(marginal_emissions, "n", "tCO2"))
    EF_DD = divide_or(E, EG, 0)
    return output, factor.step("EF_DD,h", _MARGINAL.label, EF_DD, equation="TOOL07 hourly factor")


def _unit_factor(own: Section, fleet: Fleet, unit: int) -> Node:
    """Paragraph 67: the unit's factor of the year, as for the simple margin."""
    position = np.array([unit], np.int64)
    EF_n = total(pick(fleet.emissions, position)) / total(pick(fleet.generation, position))
    return own.step("EF_EL,n", "Emission factor of the unit", EF_n)
