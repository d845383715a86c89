"""Judge a run that an earlier release made, for `cdmportal verify` and the DOE's recalculation.

Today's engine builds another graph, so the run is checked in two separate ways: is it true to its
own case and equations, and does today's engine give the same figures?
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculations import ENGINE_VERSION
from calculations.cases.document import Document
from calculations.cases.files import CaseFiles
from calculations.results.result import FIGURES, Result
from reports.documents.package.results import in_words, is_same, plain_differences
from reports.documents.package.trace_arithmetic import arithmetic_differences
from reports.documents.package.trace_inputs import ReadingCheck, parameter_differences


@dataclass(frozen=True)
class FigurePair:
    """One figure in the stored run and in the recalculation. None means that it isn't there."""

    name: str
    stored: float | None
    fresh: float | None

    @property
    def agrees(self) -> bool:
        return is_same(self.stored, self.fresh)


def figure_pairs(stored: Mapping[str, Any], fresh: Mapping[str, Any]) -> list[FigurePair]:
    """The totals of each vintage and of the period, and the claim, from two summaries."""
    stored_figures = dict(_figures(stored))
    fresh_figures = dict(_figures(fresh))
    return [
        FigurePair(name, stored_figures.get(name), fresh_figures.get(name))
        for name in stored_figures | fresh_figures
    ]


def _figures(summary: Mapping[str, Any]) -> Iterator[tuple[str, float]]:
    for year, vintage in summary["vintages"].items():
        yield from ((f"{name}, {year}", vintage[key]) for key, name in FIGURES.items())
    yield from ((f"{name} of the period", summary[key]) for key, name in FIGURES.items())
    yield "Claim", summary["claim"]


def summary_differences(summary: Mapping[str, Any], stored: Result) -> Iterator[str]:
    """How a run's summary differs from its own trace."""
    expected: dict[str, Any] = dict(stored.summary())
    if "remarks" not in summary:
        del expected["remarks"]
    return plain_differences(summary, expected, source="the trace has")


def trace_faults(
    stored: Result, case: Document, files: CaseFiles, has_same_figures: bool
) -> Iterator[str]:
    """Where the trace isn't true to the case's files, its stated values or its own equations."""
    readings = ReadingCheck(stored, case, files)
    yield from readings.differences()
    # A corrected file reader may refuse cells, but it then refuses the case or changes a figure.
    if has_same_figures:
        for name in readings.unread_files:
            yield f"The trace has readings that aren't in {name}."
    yield from parameter_differences(stored, case)
    yield from arithmetic_differences(stored)


def changed_figure(pair: FigurePair, earlier_version: str) -> str:
    return (
        f"{pair.name}: engine {earlier_version} gave {in_words(pair.stored)}, "
        f"and engine {ENGINE_VERSION} gives {in_words(pair.fresh)}."
    )


def correction_notice(earlier_version: str, is_refused: bool) -> str:
    change = "now refuses this case" if is_refused else "gives another figure"
    return (
        f"A corrected engine {change}. The run of engine {earlier_version} agrees with its hashes, "
        "its readings and its own equations, so these checks show no tampering. They can't show "
        f"that the equations are those of engine {earlier_version}: to confirm that, verify the "
        f"package with release {earlier_version}. The changelog lists each correction."
    )
