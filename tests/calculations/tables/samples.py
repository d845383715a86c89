"""Small files for the reader's tests, and plain views of what it returns."""

import io
import math
import zipfile
from datetime import UTC, datetime

import pytest
import xlsxwriter

from calculations.problems import InputError
from calculations.tables import Layout, read_table


def read(content, columns=("gas",), *, percent_columns=(), name="log.csv", **options):
    data = content.encode() if isinstance(content, str) else content
    every = {} if "end" in options else {"every": "day"}
    layout = Layout(**{"time": "start", **every, **options})
    return read_table(data, name, layout, columns, percent_columns=percent_columns)


def refusals(*arguments, **options):
    with pytest.raises(InputError) as caught:
        read(*arguments, **options)
    return caught.value.problems


def refusal(*arguments, **options):
    (only,) = refusals(*arguments, **options)
    return only


def stamped(*stamps):
    """A file whose readings are 1, 2, 3… in file order."""
    return "start;gas\n" + "".join(f"{stamp};{i}\n" for i, stamp in enumerate(stamps, 1))


def readings(*cells, separator=";"):
    """A daily file with these readings."""
    rows = [("start", "gas"), *((f"2012-01-{i:02}", cell) for i, cell in enumerate(cells, 1))]
    return "".join(separator.join(row) + "\n" for row in rows)


def values(table, name="gas"):
    return [None if math.isnan(value) else value for value in table.columns[name].values.tolist()]


def utc(seconds):
    return [datetime.fromtimestamp(each, UTC).strftime("%Y-%m-%d %H:%M") for each in seconds]


def hours(table):
    return ((table.ends - table.starts) / 3600).tolist()


def tiles(table):
    return table.starts[1:].tolist() == table.ends[:-1].tolist()


def xlsx(sheets, *, corner=(0, 0), hidden=(), **options):
    """`sheets` is rows, or rows by name. A cell may be (value, format) or (=formula, result)."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, options) as book:
        for name, rows in (sheets if isinstance(sheets, dict) else {"Log": sheets}).items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for row, cells in enumerate(rows, corner[0]):
                for column, cell in enumerate(cells, corner[1]):
                    if not isinstance(cell, tuple):
                        sheet.write(row, column, cell)
                    elif str(cell[0]).startswith("="):
                        sheet.write_formula(row, column, cell[0], None, cell[1])
                    else:
                        sheet.write(row, column, cell[0], book.add_format({"num_format": cell[1]}))
    return stream.getvalue()


def ods(rows_xml):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Log">{rows_xml}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()
