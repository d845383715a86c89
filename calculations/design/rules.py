"""What a methodology declares about design."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, Protocol

from calculations.design.given import Given
from calculations.design.outcome import DesignSection, Outcome
from calculations.inputs import fields as f
from calculations.inputs.values import Values


class Files(Protocol):
    """Such as a CaseFiles. `read` raises BadValue for a file that isn't there."""

    def read(self, name: str) -> bytes: ...


@dataclass(frozen=True)
class Context:
    """What is known of the project besides its inputs."""

    # The crediting period's first and last day, if they are valid.
    period: tuple[date, date] | None = None
    # The ex ante estimate in tCO2, for the whole of each calendar year of that period.
    estimate: Mapping[int, float] = field(default_factory=dict)
    meters: Mapping[str, Any] = field(default_factory=dict)
    files: Files | None = None


Judge = Callable[[Values, Context, Outcome], None]


@dataclass(frozen=True)
class Part:
    """A section with the rules that judge it."""

    section: DesignSection
    judge: Judge
    # Otherwise it is judged only once all its answers are there and valid.
    judges_unfinished: bool = False

    def assess(self, raw: Any, context: Context) -> Outcome:
        kept, values, problems = self.section.read(raw)
        outcome = Outcome(self.section)
        outcome.take(problems)
        if not problems or self.judges_unfinished:
            self.judge(values, context, outcome)
        if unused := list(_left_out(raw, kept)):
            text = ", ".join(unused)
            outcome.findings.append(f"These answers fit no question, and aren't used: {text}.")
        return outcome


def _left_out(raw: Any, kept: Any) -> Iterable[str]:
    if isinstance(raw, Mapping) and isinstance(kept, Mapping):
        for key, value in raw.items():
            yield from _left_out(value, kept[key]) if key in kept else [str(key)]


def section(chapter: str, key: str, title: str, help_text: str, *fields: f.Field) -> DesignSection:
    return DesignSection(key, title, f.Group(key, title, fields), help_text, chapter)


@dataclass(frozen=True)
class Fit:
    """When the chooser suggests the methodology."""

    activity: str
    # By key: a question that must be answered yes, and what it means if it isn't.
    questions: Mapping[str, tuple[str, str]]


@dataclass(frozen=True)
class Equipment:
    """Baseline equipment, as the group of inputs that holds its `lifetime`."""

    name: str
    inputs: Given
    # Why it must outlast the crediting period. Without this, its credit just ends with its life.
    must_outlast: str = ""


RowLength = Literal["month", "day", "hour", "shift", "batch"]


@dataclass(frozen=True)
class Planning:
    """How the ex ante estimate turns planned values into tables."""

    rows_for: Callable[[f.Number], RowLength] = lambda _: "month"
    shifts_per_day: int = 1
    # Keys at the top of the inputs that a plan leaves out.
    unplanned: tuple[str, ...] = ()
    judge: Judge | None = None


@dataclass(frozen=True)
class DesignRules:
    fit: Fit
    # Applicability, boundary, baseline and additionality, built for the project's inputs.
    parts: Callable[[Given], Iterable[Part]]
    equipment: Callable[[Given], Iterable[Equipment]]
    planning: Callable[[Given], Planning] = lambda _: Planning()
    # Keys at the top of the inputs that record what happens in operation, and so never lock.
    events: tuple[str, ...] = ()
    # A check for each monitoring year, built from the inputs and the design.
    yearly: Callable[[Given, Given], Part] | None = None
