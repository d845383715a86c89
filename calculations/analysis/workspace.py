"""Calculate variations of cases from tables that are already read. No case is changed."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calculations.analysis.stated import (
    companions_of,
    is_series,
    parts_of,
    stated_inputs,
    terms_of,
    with_parts,
    with_terms,
)
from calculations.cases.case import Case, read_case
from calculations.cases.document import Document
from calculations.cases.files import CaseFiles
from calculations.engine.least_favourable import least_favourable
from calculations.inputs import fields as f
from calculations.inputs.conditions import replaced
from calculations.inputs.series_options import COMPANIONS
from calculations.problems import BadValue, InputError
from calculations.tables import Layout, Table

# Called with the share of the work that is done, from 0 to 1.
Progress = Callable[[float], object]
_MOST_REASONS = 3


def ignore_progress(done: float) -> None:
    """For callers that show no progress."""


@dataclass(frozen=True)
class WhatIfResult:
    """ER in tCO2, or why it can't be calculated."""

    reductions: float | None
    obstacle: str = ""


@dataclass
class WhatIfWorkspace(CaseFiles):
    """The tables and files of one or more cases, under names that can't clash."""

    tables: dict[str, Table] = field(default_factory=dict)
    specs: dict[str, dict[str, Any]] = field(default_factory=dict)
    origins: dict[str, tuple[CaseFiles, str]] = field(default_factory=dict)

    def read(self, name: str) -> bytes:
        files, original = self.origins[name]
        return files.read(original)

    def digest(self, name: str) -> str:
        return name

    def table(
        self, name: str, layout: Layout, columns: Sequence[str], percent: Collection[str]
    ) -> Table:
        return self.tables[name]

    def copy(self) -> "WhatIfWorkspace":
        """A copy for one variation, so that the variation's tables are freed with it."""
        return replace(self, tables=dict(self.tables), specs=dict(self.specs))

    def add_table(self, table: Table, spec: Mapping[str, Any]) -> str:
        key = f"table {len(self.tables)}"
        self.tables[key] = table
        self.specs[key] = {**spec, "file": key}
        return key

    def add_case(self, case: Case) -> Document:
        """Add a case's tables and files, and return its document with their new names."""
        document = case.document
        specs = document.get("tables", {})
        keys = {key: self.add_table(table, specs[key]) for key, table in case.tables.items()}
        for leaf in stated_inputs(case.document):
            if is_series(leaf.field, leaf.raw):
                document = replaced(document, leaf.path, _renamed(leaf.raw, keys))
            elif isinstance(leaf.field, f.File):
                original = leaf.raw.strip()
                name = f"{case.document['sha256'][original]}/{original.rpartition('/')[2]}"
                self.origins[name] = (case.files, original)
                document = replaced(document, leaf.path, name)
        return {key: raw for key, raw in document.items() if key not in ("tables", "sha256")}

    def case(self, document: Document) -> Case:
        return read_case(document | {"tables": self.specs}, self)

    def outcome(self, document: Document) -> WhatIfResult:
        try:
            reductions = least_favourable(self.case(document)).reductions()
        except InputError as error:
            reasons = list(
                dict.fromkeys(f"{problem.message} {problem.remedy}" for problem in error.problems)
            )
            return WhatIfResult(None, " ".join(reasons[:_MOST_REASONS]))
        except BadValue as fault:
            return WhatIfResult(None, str(fault))
        if not math.isfinite(reductions):
            return WhatIfResult(None, "The equations give no finite result.")
        return WhatIfResult(reductions)


def _renamed(series: Mapping[str, Any], keys: Mapping[str, str]) -> dict[str, Any]:
    if terms_of(series):
        renamed = with_terms(series, lambda _, term: _renamed(term, keys))
    else:
        parts = [part | {"table": keys[part["table"]]} for part in parts_of(series)]
        renamed = with_parts(series, parts)
    renamed = {key: raw for key, raw in renamed.items() if key not in COMPANIONS}
    return renamed | {key: _renamed(raw, keys) for key, raw in companions_of(series).items()}
