"""A design's sections, and the results of assessing them, as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from calculations.design.appraisal import Appraisal
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, prune
from calculations.inputs.parse import parse
from calculations.inputs.values import Values
from calculations.problems import KeyPath, Problem, Problems

# In the order of a design document.
CHAPTERS = {
    "applicability": "Applicability",
    "boundary": "Project boundary",
    "baseline": "Baseline scenario",
    "additionality": "Additionality",
    "estimate": "Ex ante estimate",
    "monitoring": "Monitoring plan",
    "crediting": "Crediting period",
}


@dataclass(frozen=True)
class DesignSection:
    """One form. Its key is safe in a URL, and starts the path of each of its problems."""

    key: str
    title: str
    group: f.Group
    help: str
    # A key of CHAPTERS.
    chapter: str

    def read(self, raw: Any) -> tuple[dict[str, Any], Values, list[Problem]]:
        """Return the raw values to store, the valid values, and the problems.

        Save the raw values only if every problem is a `missing` one. An answer that fails the
        methodology is not a problem here: it is saved, and `assess` reports it.
        """
        applicable = prune(Scope(self.group, raw if isinstance(raw, Mapping) else {}))
        problems = Problems()
        return applicable, parse(self.group, applicable, (self.key,), problems), problems.found


@dataclass(frozen=True)
class DesignTable:
    title: str
    headings: list[str]
    # Ready to show. Cells hold users' text, so they must be escaped.
    rows: list[list[str]]
    caption: str = ""


@dataclass(frozen=True)
class ImpliedInput:
    """An input of the calculation that the design settles. The path starts with "inputs"."""

    path: KeyPath
    value: str
    label: str
    # Whether the inputs already have this value. Until they do, the value counts as missing.
    is_applied: bool


@dataclass(frozen=True)
class Flow:
    """An arrow of the boundary's diagram."""

    source: str
    target: str
    carries: str


@dataclass
class SectionAssessment:
    """One section's assessment. A problem's path starts with the section's key or "inputs"."""

    section: DesignSection
    conclusions: list[str] = field(default_factory=list)
    tables: list[DesignTable] = field(default_factory=list)
    missing: list[Problem] = field(default_factory=list)
    failures: list[Problem] = field(default_factory=list)
    implied: list[ImpliedInput] = field(default_factory=list)
    # Each appraisal has the data of a tornado chart. Its figures are also in `tables`.
    appraisals: list[Appraisal] = field(default_factory=list)
    flows: list[Flow] = field(default_factory=list)

    @property
    def status(self) -> str:
        return "fails" if self.failures else "unfinished" if self.missing else "passes"

    @property
    def findings(self) -> list[str]:
        """The name of `conclusions` in 0.1.0, which methodology packages may use."""
        return self.conclusions

    @findings.setter
    def findings(self, conclusions: list[str]) -> None:
        self.conclusions = conclusions

    def fail(self, path: KeyPath, message: str, remedy: str) -> None:
        self.failures.append(Problem.at(path, message, remedy))

    def add_missing(self, path: KeyPath, message: str, remedy: str) -> None:
        self.missing.append(Problem.lacking(path, message, remedy))

    # The name in 0.1.0, which methodology packages may use.
    lack = add_missing

    def add_problems(self, problems: list[Problem]) -> None:
        for problem in problems:
            if problem.missing:
                self.missing.append(problem)
            else:
                self.failures.append(problem)

    def imply(self, path: KeyPath, value: str, label: str, current_value: str) -> None:
        self.implied.append(ImpliedInput(path, value, label, current_value == value))
        if current_value != value:
            message = f"{label} is {value} in this section, but not yet in the calculation."
            self.add_missing(path, message, "Carry the value over to the project's inputs.")


@dataclass(frozen=True)
class Assessment:
    title: str
    methodology: str
    # By section key, in the order of `design_sections`.
    outcomes: dict[str, SectionAssessment]

    @property
    def missing(self) -> list[Problem]:
        return [problem for outcome in self.outcomes.values() for problem in outcome.missing]

    @property
    def failures(self) -> list[Problem]:
        return [problem for outcome in self.outcomes.values() for problem in outcome.failures]

    @property
    def implied(self) -> list[ImpliedInput]:
        return [implied for outcome in self.outcomes.values() for implied in outcome.implied]

    @property
    def appraisals(self) -> list[Appraisal]:
        return [appraisal for outcome in self.outcomes.values() for appraisal in outcome.appraisals]

    @property
    def flows(self) -> list[Flow]:
        return [flow for outcome in self.outcomes.values() for flow in outcome.flows]

    @property
    def qualifies(self) -> bool:
        """Whether the design may be submitted: nothing is missing, and no section fails."""
        return not self.missing and not self.failures


def format_number(value: float, digits: int) -> str:
    """To that many significant digits, and never with an exponent."""
    return f"{Decimal(f'{value:.{digits}g}'):,f}"


def format_day(day: date) -> str:
    return f"{day:%d/%m/%Y}"
