"""The dispatch-data operating margin: hourly marginal factors, weighted by the project's output."""

from dataclasses import replace
from pathlib import PurePosixPath

from calculations.equations import Label, Node, Span, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Part, Series
from calculations.metering.series import SeriesInput
from calculations.tables import Layout, Table, read_table
from calculations.tools.grid.common import locate_file_problems, whole_years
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
    """TOOL07 v07.0, section 6.4.3, equation (12).

    The margin covers the vintage's hours. Outside a project, it covers the file's hours of `year`.
    """
    table = _read(factor)
    span = factor.vintage.span
    if span.is_empty:
        zone = factor.values.text("timezone") or span.zone
        span = Span(int(table.starts[0]), int(table.ends[-1]), zone)
        year = year or span.last_day.year
        span &= whole_years(year, year, zone)
        if span.is_empty:
            factor.refuse(
                _KEY,
                f"The dispatch data have no hours in {year}.",
                f"Add the hours of {year} to the file.",
            )
    output, marginal = (_column(factor, table, field, span) for field in (_OUTPUT, _MARGINAL))
    # With a gap, the two columns can have different rows, so the calculation must stop here.
    if output.rows.key != marginal.rows.key:
        factor.vintage.context.problems.raise_if_any()
    generated = factor.step("EG_PJ", "Project's output in these hours", total(output))
    margin = total(output * marginal) / generated
    return factor.step(
        "EF_grid,OM",
        "Operating margin",
        margin,
        equation="TOOL07 dispatch OM",
        ruling=DISPATCH_HOURS,
    )


def _read(factor: Section) -> Table:
    values = factor.values
    name = values.text(_KEY)
    layout = Layout(
        "hour",
        "hour",
        values.text("timezone") or factor.vintage.span.zone,
        date_order=values.text("date_order") or None,
        decimal=values.text("decimal") or None,
    )
    with locate_file_problems(factor, _KEY):
        data = factor.vintage.context.read_file(name)
        table = read_table(data, PurePosixPath(name).name, layout, [_OUTPUT.key, _MARGINAL.key])
    for note in table.notes:
        factor.remark("note", f"{name}: {note}", _KEY, code="dispatch_file_note")
    return table


def _column(factor: Section, table: Table, field: f.Number, span: Span) -> Node:
    name = factor.values.text(_KEY)
    path = (*factor.values.path, _KEY)
    series = Series((Part(name, field.key, unit(field.kind.units[0])),))
    # Both columns have one path, so each column needs its own cache of nodes.
    context = replace(factor.vintage.context, tables={name: table}, _shared={})
    label = Label(field.symbol, field.label, scope=factor.scope)
    return SeriesInput(field, series, path, label, context).column(span, (span,), False)
