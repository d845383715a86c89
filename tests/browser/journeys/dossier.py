"""What a consultant brings: a worked case as a design document's values and a plant's own files."""

import csv
import io
import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from dateutil.parser import isoparse
from openpyxl import Workbook

from calculations.cases.document import load_document
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, leaves
from calculations.methodologies import methodology_named
from projects.input_forms.controls import FormContext
from projects.input_forms.groups import EntriesControl, GroupControl
from projects.input_forms.numbers import NumberControl
from tests.support import CASES

PLANT = ("facilities", "recipients")
_IN_TIME = {
    "max_error": "1 %",
    "calibration_interval": "12 months",
    "calibrations": [{"date": "2011-11-01"}, {"date": "2012-10-25"}],
}


@dataclass(frozen=True)
class Source:
    """A monitored input. The portal lists series in the same order."""

    table: str
    column: str
    unit: str
    meter: str

    @property
    def header(self):
        return f"{self.column.replace('_', ' ').capitalize()} ({self.unit})"


class Dossier:
    def __init__(self, name):
        self.folder = CASES / name
        self.case = load_document((self.folder / "case.yaml").read_bytes())
        self.claim = json.loads((self.folder / "expected.json").read_text())["claim"]
        self.group = methodology_named(self.case["methodology"]).inputs
        self.inputs, self.meters = self.case["inputs"], self.case.get("meters", {})
        self.sources = []
        for leaf in leaves(Scope(self.group, self.inputs)):
            if isinstance(leaf.raw, dict) and "table" in leaf.raw:
                self._note(leaf)

    def _note(self, leaf):
        """Each amount of the monitoring period gets a meter, if the case gives it none."""
        table, column, unit = (leaf.raw.pop(key) for key in ("table", "column", "unit"))
        meter = leaf.raw.pop("meter", "")
        if not meter and leaf.field.role is f.Role.AMOUNT and table != "baseline":
            meter = f"M-{len(self.meters) + 1}"
            self.meters[meter] = _IN_TIME
        self.sources.append(Source(table, column, unit, meter))
        leaf.raw["series"] = "new"

    @property
    def parameters(self):
        own = tuple(field for field in self.group.fields if field.key not in PLANT)
        return self.steps(f.Group("", "", own), self.inputs, is_top=True)

    def entries(self):
        for field in self.group.fields:
            for name, raw in self.inputs.get(field.key, {}).items() if field.key in PLANT else ():
                yield field.entry.label, name, self.steps(field.entry, raw)

    def steps(self, group, raw, is_top=False):
        """For `Walk.fill_declared`."""
        around = FormContext(Scope(self.group, self.inputs))
        root = GroupControl(group, "in", around, None)
        root.is_top = is_top
        root.fill(raw)
        return list(_steps(root, around.texts))

    def files(self):
        """For each table, its files. Rows that come often are in one file for each month."""
        for key, table in self.case["tables"].items():
            sources = [source for source in self.sources if source.table == key]
            with (self.folder / table["file"]).open() as text:
                rows = [
                    [isoparse(row["start"]), *(float(row[s.column]) for s in sources)]
                    for row in csv.DictReader(text)
                ]
            if table["every"] == "month":
                yield sources, [_workbook(key, sources, rows)]
                continue
            months = defaultdict(list)
            for row in rows:
                months[f"{key} {row[0]:%Y-%m}"].append(row)
            yield sources, [_logger_file(name, sources, own) for name, own in months.items()]


def _steps(control, texts):
    name = control.name
    if isinstance(control, EntriesControl):
        yield name, len(control.entries)
    else:
        if isinstance(control, NumberControl):
            control.require_reason()
            if control.errors:
                texts[f"{name}:reason"] = "No analysis was made."
        own = (key for key in texts if key.startswith(f"{name}:"))
        yield from ((key, texts[key]) for key in (name, *own) if texts.get(key))
    for child in control.children():
        yield from _steps(child, texts)


def _file(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def _workbook(name, sources, rows):
    book, saved = Workbook(), io.BytesIO()
    for row in (["Plant records"], [], ["Month", *(s.header for s in sources)], *rows):
        book.active.append(row)
    book.save(saved)
    return _file(f"{name}.xlsx", saved.getvalue())


def _logger_file(name, sources, rows):
    """A title, semicolons, decimal commas and days first, from Windows."""
    has_hours = any(row[0].hour for row in rows)

    def text(cell):
        if isinstance(cell, datetime):
            return cell.strftime("%d.%m.%Y %H:%M" if has_hours else "%d.%m.%Y")
        return repr(cell).replace(".", ",")

    lines = ["Logger export", "", ";".join(["Time", *(source.header for source in sources)])]
    lines += [";".join(map(text, row)) for row in rows]
    return _file(f"{name}.csv", "\r\n".join(lines).encode("cp1252"))
