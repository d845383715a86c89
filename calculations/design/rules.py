"""What a methodology declares about design."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, Protocol

from calculations.design.draft_inputs import DraftInputs
from calculations.design.results import DesignSection, SectionAssessment
from calculations.inputs import fields as f
from calculations.inputs.values import Values


class Files(Protocol):
    """A source of files, such as CaseFiles. `read` raises BadValue for a missing file."""

    def read(self, name: str) -> bytes: ...


@dataclass(frozen=True)
class DesignContext:
    """What is known of the project besides its inputs."""

    # The crediting period's first and last day, if they are valid.
    period: tuple[date, date] | None = None
    # The ex ante estimate in tCO2, for the whole of each calendar year of that period.
    estimate: Mapping[int, float] = field(default_factory=dict)
    meters: Mapping[str, Any] = field(default_factory=dict)
    files: Files | None = None


# The name under which the class was released.
Context = DesignContext

Judge = Callable[[Values, DesignContext, SectionAssessment], None]


@dataclass(frozen=True)
class Part:
    """A section with the rules that judge it."""

    section: DesignSection
    judge: Judge
    # If False, the section is judged only once all its answers are present and valid.
    judges_unfinished: bool = False

    def assess(self, raw: Any, context: DesignContext) -> SectionAssessment:
        applicable, values, problems = self.section.read(raw)
        outcome = SectionAssessment(self.section)
        outcome.add_problems(problems)
        if not problems or self.judges_unfinished:
            self.judge(values, context, outcome)
        if unused := list(_unused_keys(raw, applicable)):
            text = ", ".join(unused)
            outcome.conclusions.append(
                f"These answers belong to no question, and aren't used: {text}."
            )
        return outcome


def _unused_keys(raw: Any, applicable: Any) -> Iterable[str]:
    if isinstance(raw, Mapping) and isinstance(applicable, Mapping):
        for key, value in raw.items():
            yield from _unused_keys(value, applicable[key]) if key in applicable else [str(key)]


def section(chapter: str, key: str, title: str, help_text: str, *fields: f.Field) -> DesignSection:
    return DesignSection(key, title, f.Group(key, title, fields), help_text, chapter)


@dataclass(frozen=True)
class Suitability:
    """When the chooser suggests the methodology."""

    activity: str
    # For each key: a question that must be answered yes, and the objection to show after a no.
    questions: Mapping[str, tuple[str, str]]


# The name under which the class was released.
Fit = Suitability


@dataclass(frozen=True)
class Equipment:
    """Baseline equipment, as the group of inputs that holds its `lifetime`."""

    name: str
    inputs: DraftInputs
    # Why the equipment must outlast the crediting period. If empty, credit ends with its life.
    must_outlast: str = ""


RowLength = Literal["month", "day", "hour", "shift", "batch"]


@dataclass(frozen=True)
class Pace:
    """How a plant with a nameplate runs on one day of a plan."""

    # The day's share of the year's amounts, as a multiple of an even share.
    weight: float
    # The days, or the batches, that the year's planned output takes at that day's nameplate.
    runs_a_year: float
    # How far from nameplate a run may be, as a fraction.
    tolerance: float


@dataclass(frozen=True)
class Planning:
    """How the ex ante estimate turns planned values into tables."""

    rows_for: Callable[[f.Number], RowLength] = lambda _: "month"
    shifts_per_day: int = 1
    # Keys at the top of the inputs that a plan leaves out.
    unplanned: tuple[str, ...] = ()
    judge: Judge | None = None
    # Takes the planned values and a day. Without a pace, amounts are spread evenly.
    pace: Callable[[Values, date], Pace | None] | None = None


@dataclass(frozen=True)
class DesignRules:
    fit: Suitability
    # Applicability, boundary, baseline and additionality, built for the project's inputs.
    parts: Callable[[DraftInputs], Iterable[Part]]
    equipment: Callable[[DraftInputs], Iterable[Equipment]]
    planning: Callable[[DraftInputs], Planning] = lambda _: Planning()
    # Keys at the top of the inputs that record what happens in operation, and are never locked.
    events: tuple[str, ...] = ()
    # A check for each monitoring year, built from the inputs and the design.
    yearly: Callable[[DraftInputs, DraftInputs], Part] | None = None
