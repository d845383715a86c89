"""A net amount that reads a file's export register, while nothing reads its import register."""

from collections.abc import Iterator

from calculations.checks.column_names import names_an_export, names_an_import
from calculations.checks.inspection import Inspection
from calculations.inputs.series_forms import TERM_LISTS
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    tables = inspection.context.tables
    for readings in inspection.all_series:
        source = readings.source
        series = source.series
        is_net = source.field.credited_as is not None and source.field.kind.lowest < 0
        is_term = source.path[-2] in TERM_LISTS
        has_deduction = any(path[-2] == "subtract" for path, _ in series.walk(source.path))
        if not is_net or is_term or has_deduction:
            continue
        for part in (part for part in series.parts if names_an_export(part.column)):
            table = tables[part.table]
            read = {
                name
                for each in tables.values()
                if each.place == table.place
                for name in each.columns
            }
            imports = [name for name in table.headers if names_an_import(name)]
            if imports and not any(map(names_an_import, read)):
                text = (
                    f"reads “{part.column}” in {table.place}, but nothing reads “{imports[0]}” in "
                    "that file. Electricity supplied is net. Make the series from the export less "
                    "the import, or say why the import isn't the project's."
                )
                yield readings.warning("unread_import", text, readings.axis.span)
                break
