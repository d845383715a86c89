"""A project's parameters as rows to read, group by group."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, named_items, state_of, variant_of
from calculations.inputs.scalars import is_blank
from calculations.problems import KeyPath, Problem
from projects.input_forms.parts import FormPart, parts_by_subject
from projects.input_forms.stored_texts import value_words, with_figures
from projects.inputs.factors import factor_in
from projects.inputs.stored import needed_inputs, parameter_group, problems_in, top_scope
from projects.project.models import Project
from projects.templatetags.declarations import translated


@dataclass
class SummaryRow:
    path: KeyPath
    label: str
    # How many headings stand above it.
    depth: int
    is_heading: bool = False
    # Whether the label, or the value, is a user's own words.
    is_named: bool = False
    is_text: bool = False
    symbol: str = ""
    values: list[str] = field(default_factory=list)
    url: str = ""
    sources: list[str] = field(default_factory=list)
    is_missing: bool = False
    errors: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class SummaryGroup:
    part: FormPart
    rows: list[SummaryRow]

    @property
    def missing_count(self) -> int:
        return sum(row.is_missing for row in self.rows)

    @property
    def has_errors(self) -> bool:
        return any(row.errors for row in self.rows)

    @property
    def help(self) -> str:
        if self.part.is_one_group:
            return translated(self.part.fields[0].help)
        return "; ".join(translated(declared.label) for declared in self.part.fields)


def summary_of(project: Project) -> list[SummaryGroup]:
    """The groups that apply. A group with no rows is optional, and isn't used."""
    inputs = needed_inputs(project)
    scope = top_scope(project, inputs)
    reader = _Reader(project, problems_in(project, inputs))
    groups = []
    for part in parts_by_subject(parameter_group(project)):
        if applying := tuple(each for each in part.fields if not scope.unmet(each)):
            rows = reader.rows_of(scope, applying, -part.is_one_group)
            # The group's own heading would repeat its title.
            rows = [row for row in rows if row.depth >= 0 or row.errors or row.is_missing]
            groups.append(SummaryGroup(FormPart(part.key, part.title, applying), rows))
    return groups


class _Reader:
    def __init__(self, project: Project, problems: list[Problem]) -> None:
        self.project = project
        self.problems = problems
        self.problem_paths = {problem.path for problem in problems}

    def rows_of(self, scope: Scope, fields: tuple[f.Field, ...], depth: int) -> list[SummaryRow]:
        rows = list(self._members(scope, fields, depth))
        by_path = {row.path: row for row in rows}
        for problem in self.problems:
            outer_paths = (problem.path[:end] for end in range(len(problem.path), 0, -1))
            row = next((by_path[path] for path in outer_paths if path in by_path), None)
            if row and not problem.missing:
                row.errors.append(f"{problem.message} {problem.remedy}")
            elif row and not (row.is_heading and _has_missing_below(row, rows)):
                row.is_missing = True
        return rows

    def _members(
        self, scope: Scope, fields: tuple[f.Field, ...], depth: int
    ) -> Iterator[SummaryRow]:
        for member in fields:
            raw = scope.raw.get(member.key)
            if isinstance(member, f.Choice) and is_blank(raw):
                raw = member.assumed
            row = SummaryRow((*scope.path, member.key), translated(member.label), depth)
            is_unused = (
                state_of(member, raw) == "false" if isinstance(member, f.Flag) else is_blank(raw)
            )
            is_wanted = member.required or row.path in self.problem_paths
            if not scope.unmet(member) and (is_wanted or not is_unused):
                yield from self._rows(scope, member, raw, row)

    def _rows(
        self, scope: Scope, declared: f.Field, raw: Any, row: SummaryRow
    ) -> Iterator[SummaryRow]:
        """Complete `row`, and yield it and the rows below it."""
        if isinstance(declared, f.Either) and not is_blank(raw):
            declared = variant_of(declared, raw)
            row.values = [translated(declared.label)] if isinstance(declared, f.Group) else []
        row.symbol = getattr(declared, "symbol", "")
        yield row
        if isinstance(declared, f.Group):
            row.is_heading = True
            inner = scope.enter(declared, raw, *row.path[len(scope.path) :])
            yield from self._members(inner, declared.fields, row.depth + 1)
        elif is_blank(raw):
            row.is_missing = declared.required
        elif isinstance(declared, f.Collection | f.Rows | f.Keyed):
            row.is_heading = True
            entry = declared.item if isinstance(declared, f.Keyed) else declared.entry
            is_named = not isinstance(declared, f.Rows)
            for name, item in named_items(raw):
                label = name if is_named else f"{translated(entry.label).capitalize()} {name}"
                below = SummaryRow((*row.path, name), label, row.depth + 1, is_named=is_named)
                yield from self._rows(scope, entry, item, below)
        elif isinstance(declared, f.Number):
            self._describe_number(declared, raw, row)
        else:
            row.values = _plain_values(declared, raw)
            row.is_text = isinstance(declared, f.Text | f.File)

    def _describe_number(self, number: f.Number, raw: Any, row: SummaryRow) -> None:
        items = raw if isinstance(raw, Mapping) else {"value": raw}
        value = str(items.get("value", "")).strip()
        basis = translated(f.SOURCE_RANKS.get(str(items.get("basis")).casefold()))
        notes = [basis, items.get("source")]
        if "series" in items:
            readings = items.get("name") or _("Meter readings")
            factor = factor_in(items)
            row.values = [f"{readings} × {factor}" if factor else readings]
            row.url = reverse("series", args=[self.project.pk, items["series"]])
            if isinstance(items.get("times"), Mapping):
                notes.append(items["times"].get("source"))
        elif "by_year" in items:
            years = named_items(items["by_year"])
            row.values = [f"{year}: {with_figures(each)}" for year, each in years]
        elif items.get("grid_factor"):
            row.values = [_("Grid factor “%(name)s”") % {"name": items["grid_factor"]}]
        elif items.get("ipcc") and number.ipcc:
            if default := number.ipcc.of(items["ipcc"]):
                row.values = [default.quantity]
                notes = [default.source]
        elif value.casefold() == "default" and number.default:
            row.values = [number.default.quantity]
            notes = [number.default.source]
        elif value:
            word = (number.words or {}).get(value.casefold())
            row.values = [translated(word) or with_figures(value)]
        row.sources = [str(note) for note in (*notes, items.get("reason")) if note]


def _has_missing_below(heading: SummaryRow, rows: list[SummaryRow]) -> bool:
    return any(row.is_missing and row.path[: len(heading.path)] == heading.path for row in rows)


def _plain_values(declared: f.Field, raw: Any) -> list[str]:
    if isinstance(raw, list):
        return ["; ".join(item) if isinstance(item, list) else with_figures(item) for item in raw]
    return [value_words([declared], str(raw))]
