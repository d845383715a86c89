"""The dispatch-data operating margin: hourly marginal factors, weighted by the project's output."""

from dataclasses import replace
from pathlib import PurePosixPath

from calculations.equations import Label, Node, Span, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Part, Series
from calculations.metering.series import SeriesInput
from calculations.tables import Layout, Table, read_table
from calculations.tools.grid.reading import file_at, whole_years
from calculations.tools.grid.rulings import DISPATCH_HOURS
from calculations.units import unit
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


def dispatch_margin(factor: Section, year: int | None) -> Node:
    """Over the vintage's hours or, outside a project, over the hours of `year` in the file."""
    table, span = _read(factor), factor.vintage.span
    if span.is_empty:
        zone = factor.values.text("timezone") or span.zone
        span = Span(int(table.starts[0]), int(table.ends[-1]), zone)
        year = year or span.last_day.year
        span &= whole_years(year, year, zone)
        if span.is_empty:
            factor.refuse(_KEY, f"The dispatch data have no hours in {year}.", "Add them.")
    output, marginal = (_column(factor, table, field, span) for field in (_OUTPUT, _MARGINAL))
    # A gap's stand-in rows differ between the columns, so the equations can't go on past it.
    if output.rows.key != marginal.rows.key:
        factor.vintage.context.problems.raise_if_any()
    generated = factor.step("EG_PJ", "Project's output in these hours", total(output))
    margin = total(output * marginal) / generated
    equation = "TOOL07 dispatch OM"
    return factor.step("EF_grid,OM", "Operating margin", margin, None, equation, DISPATCH_HOURS)


def _read(factor: Section) -> Table:
    values, name = factor.values, factor.values.text(_KEY)
    layout = Layout(
        "hour",
        "hour",
        values.text("timezone") or factor.vintage.span.zone,
        date_order=values.text("date_order") or None,
        decimal=values.text("decimal") or None,
    )
    with file_at(factor, _KEY):
        data = factor.vintage.context.read_file(name)
        table = read_table(data, PurePosixPath(name).name, layout, [_OUTPUT.key, _MARGINAL.key])
    for note in table.notes:
        factor.remark("note", f"{name}: {note}", _KEY, code="dispatch_file_note")
    return table


def _column(factor: Section, table: Table, field: f.Number, span: Span) -> Node:
    name, path = factor.values.text(_KEY), (*factor.values.path, _KEY)
    series = Series((Part(name, field.key, unit(field.kind.units[0])),))
    # Both columns have one path, so each needs a store of nodes of its own.
    context = replace(factor.vintage.context, tables={name: table}, _shared={})
    label = Label(field.symbol, field.label, scope=factor.scope)
    return SeriesInput(field, series, path, label, context).column(span, (span,), False)
