"""The tables and charts that show which days were out of range, and what they were given."""

from calculations.equations import Node, Span
from calculations.methodologies.am0018.ratios import Ratios
from calculations.results.exhibits import ColumnTable, Curve, FigureTable, Plot
from calculations.vintages import Section


def show_baseline(
    record: Section, period_name: str, ratios: Ratios, is_allocated: Node, used: Node, mean: Node
) -> None:
    title = f"Baseline {period_name}: {record.scope}" if record.scope else f"Baseline {period_name}"
    caption = (
        f"If over 10% of the working {period_name} are out of range, each of them gets the lowest "
        "measured ratio."
    )
    curves = [
        Curve("Measured", "points", used, only=ratios.is_measured),
        Curve("Out of range: given the lowest", "marked", used, only=is_allocated),
        Curve("Baseline ratio", "dashed", mean),
    ]
    record.show(_chart(title, caption, used, curves))
    columns = [ratios.output, ratios.is_out_of_range, ratios.SSCR, is_allocated, used]
    record.show(ColumnTable(title, caption, columns))


def show_day_counts(project: Section, period_name: str, months: Span, counts: list[Node]) -> None:
    headings = ["Days held", "Working", "Out of range", "Of those, above it"]
    caption = f"Option 1 covers up to 10% of the working {period_name} in twelve months."
    rows = [(str(months), counts)]
    project.show(FigureTable(f"{period_name.capitalize()} out of range", caption, headings, rows))


def show_project(
    project: Section,
    period_name: str,
    columns: list[Node],
    *,
    is_out_of_range: Node,
    used: Node,
    baseline: Node,
) -> None:
    title = f"Project {period_name}"
    caption = (
        f"{period_name.capitalize()} out of range get the highest measured ratio of their month. "
        "If the month has no measured ratio, they get the highest ratio of their year or, "
        "failing that, of the year before."
    )
    is_measured = project.step(
        "shown_d", "Uses its own measured ratio", (used > 0) & ~is_out_of_range
    )
    curves = [
        Curve("Measured", "points", used, only=is_measured),
        Curve("Out of range: given the highest", "marked", used, only=is_out_of_range),
        Curve("Baseline ratio", "dashed", baseline),
    ]
    project.show(_chart(title, caption, used, curves))
    project.show(ColumnTable(title, caption, columns))


def _chart(title: str, caption: str, ratio: Node, curves: list[Curve]) -> Plot:
    return Plot(f"{title}, steam ratio", caption, "Date", f"SSCR ({ratio.unit})", curves)
