"""A design's planned values, as the design document and the validation report print them."""

from collections.abc import Mapping
from dataclasses import replace

from calculations.assessment.planned import PLANNED_TABLE
from calculations.design.results import DesignTable
from calculations.inputs.wording import reworded
from reports.documents.filters import formulae, unit


def printed_label(label: str, terms: Mapping[str, str]) -> str:
    """An input's label in the project's terms. The names before it are the user's, and stay."""
    owner, _, name = label.rpartition(": ")
    printed = formulae(reworded(name, terms))
    return printed if owner in ("", name) else f"{owner}: {printed}"


def with_printed_plan(table: DesignTable, terms: Mapping[str, str]) -> DesignTable:
    """Any other table than that of the planned values is left as it is."""
    if table.title != PLANNED_TABLE:
        return table
    rows = [[printed_label(name, terms), unit(value), source] for name, value, source in table.rows]
    return replace(table, rows=rows)
