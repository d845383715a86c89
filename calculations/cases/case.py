"""Read a case's document and tables, and report all that is wrong with them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from calculations.cases.document import Document, hash_document, load_document
from calculations.cases.files import CaseFiles, FolderFiles
from calculations.cases.frame import FRAME
from calculations.cases.row_units import apply_unit_columns
from calculations.equations import Span
from calculations.inputs import fields as f
from calculations.inputs.parse import parse
from calculations.inputs.scalars import is_blank, read_mapping, read_text
from calculations.inputs.values import GridFactor, Part, Series, Values
from calculations.methodologies import methodology_named
from calculations.methodologies.base import Methodology
from calculations.problems import BadValue, InputError, KeyPath, Problem, Problems, suggest
from calculations.tables import Layout, Table

_OWN_KEYS = ("tables", "inputs", "sha256")


@dataclass(frozen=True)
class Case:
    # The case's document, with `sha256` filled in for every file that it names.
    document: Document
    methodology: Methodology
    frame: Values
    inputs: Values
    tables: dict[str, Table]
    files: CaseFiles

    @property
    def input_hash(self) -> str:
        return hash_document(self.document)

    @cached_property
    def end_stamped(self) -> frozenset[str]:
        """The tables whose stamps mark the end of each row."""
        layouts = {key: table_spec(self.document["tables"][key], key, "UTC") for key in self.tables}
        return frozenset(key for key, (_, layout) in layouts.items() if layout.stamps_mark_ends)

    @cached_property
    def table_digests(self) -> dict[str, str]:
        """The SHA-256 of each table's file, by the table's key."""
        names = {
            key: table_spec(self.document["tables"][key], key, "UTC")[0] for key in self.tables
        }
        return {key: self.document["sha256"][name] for key, name in names.items()}

    def span_of(self, period: str) -> Span:
        days = self.frame.group(period)
        zone = self.frame.text("timezone") or "UTC"
        return Span.of_days(days.get("start", date), days.get("end", date), zone)


def load_case(path: Path) -> Case:
    return open_case(FolderFiles(path.parent), path.name)


def open_case(files: CaseFiles, name: str) -> Case:
    try:
        data = files.read(name)
    except BadValue as fault:
        raise InputError(Problem(name, fault.message, fault.remedy)) from None
    return read_case(load_document(data, name), files)


def read_declared(document: Document, problems: Problems) -> tuple[Methodology, Values, Values]:
    """The methodology, frame and inputs, without opening any file."""
    known = [*(field.key for field in FRAME.fields), *_OWN_KEYS]
    items = read_mapping(document, (), problems, known)
    framing = {field.key: items.get(field.key) for field in FRAME.fields}
    frame = parse(FRAME, framing, (), problems)
    if frame.has("methodology"):
        with problems.at(("methodology",)):
            methodology = methodology_named(frame.text("methodology"))
            inputs = parse(methodology.inputs, items.get("inputs"), ("inputs",), problems)
            _check_names(frame, inputs, problems)
            return methodology, frame, inputs
    raise InputError(*problems.collected)


def read_case(document: Document, files: CaseFiles) -> Case:
    problems = Problems()
    methodology, frame, inputs = read_declared(document, problems)
    specs = _mapping_at("tables", document, problems)
    named_files = dict(_named_files(frame, inputs))
    tables = {}
    wanted = _wanted_columns([frame, inputs], specs, problems)
    for key, spec in specs.items():
        with problems.at(("tables", key)):
            name, layout = table_spec(spec, key, frame.text("timezone") or "UTC")
            named_files[name] = ("tables", key, "file")
            if columns := wanted.get(key):
                percent = [column for column, is_percent in columns.items() if is_percent]
                with problems.at(named_files[name]):
                    tables[key] = files.table(name, layout, list(columns), percent)
    apply_unit_columns(tables, _parts(frame, inputs), problems)
    digests = _digests(named_files, _mapping_at("sha256", document, problems), files, problems)
    problems.raise_if_any()
    return Case(document | {"sha256": digests}, methodology, frame, inputs, tables, files)


def table_spec(spec: Any, key: str, zone: str) -> tuple[str, Layout]:
    """A table's file name and layout."""
    options = {"timezone": zone} | read_mapping(spec, ("tables", key), Problems())
    if is_blank(options.get("file")):
        raise BadValue("The table names no file.", "Add the key “file”.")
    name = read_text(options.pop("file"))
    return name, Layout.from_mapping(options, ("tables", key))


def _mapping_at(key: str, document: Document, problems: Problems) -> dict[str, Any]:
    with problems.at((key,)):
        return {} if is_blank(document.get(key)) else read_mapping(document[key], (key,), problems)
    return {}


def _items(*tops: Values) -> Iterator[tuple[KeyPath, f.Field, Any]]:
    for group in (group for top in tops for group in top.walk()):
        for key, item in group.items.items():
            path = (*group.path, key)
            below = item.walk(path) if isinstance(item, Series) else [(path, item)]
            for inner_path, inner in below:
                yield inner_path, group.fields[key], inner


def _parts(*tops: Values) -> Iterator[tuple[KeyPath, Part]]:
    for path, _, item in _items(*tops):
        for part in item.parts if isinstance(item, Series) and not item.terms else ():
            yield path, part


def _named_files(*tops: Values) -> Iterator[tuple[str, KeyPath]]:
    return ((item, path) for path, field, item in _items(*tops) if isinstance(field, f.File))


def _check_names(frame: Values, inputs: Values, problems: Problems) -> None:
    meters = [meter.name for meter in frame.entries("meters")]
    factors = [factor.name for factor in frame.entries("grid_factors")]
    for path, _, item in _items(inputs):
        for meter in item.meters if isinstance(item, Series) else ():
            if meter not in meters:
                problems.add(path, f"There is no meter “{meter}”.", suggest(meter, meters))
        if isinstance(item, GridFactor) and item.name not in factors:
            message = f"There is no grid factor “{item.name}”."
            problems.add(path, message, suggest(item.name, factors))


def _wanted_columns(
    tops: list[Values], specs: dict[str, Any], problems: Problems
) -> dict[str, dict[str, bool]]:
    """For each table, its columns in use and whether each is in per cent."""
    wanted: dict[str, dict[str, bool]] = {}
    for path, part in _parts(*tops):
        if part.table not in specs:
            remedy = suggest(part.table, specs) if specs else "Add the table under “tables”."
            problems.add(path, f"There is no table “{part.table}”.", remedy)
        for column in part.columns.values():
            wanted.setdefault(part.table, {})[column] = part.unit.text == "%"
    return wanted


def _digests(
    named: dict[str, KeyPath], stated: dict[str, Any], files: CaseFiles, problems: Problems
) -> dict[str, str]:
    digests = {}
    for name, path in named.items():
        with problems.at(path):
            digests[name] = files.digest(name)
            if stated.get(name, digests[name]) != digests[name]:
                remedy = "Restore the file or, if you changed it on purpose, remove this line."
                problems.add(("sha256", name), "The file differs from its stated hash.", remedy)
    return digests
