"""One control for each declared input.

A control turns the input's raw value into the flat names and texts of an HTML form (`fill`), and
back (`read`). The page is always drawn from those texts, so whatever was typed stays.
"""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, state_of
from calculations.inputs.scalars import is_blank
from calculations.problems import KeyPath, Problem

if TYPE_CHECKING:
    from projects.input_forms.groups import GroupControl

Options = list[tuple[str, str]]


@dataclass
class FormContext:
    """What the controls of one form share."""

    # All of the inputs as they are stored, for conditions on inputs outside this form.
    top: Scope
    texts: dict[str, str] = field(default_factory=dict)
    # The series that the project already has, by the name of their kind.
    series: Mapping[str, Options] = field(default_factory=dict)
    grid_factors: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Condition:
    """The browser shows a control while the control `name` has one of `values`."""

    name: str
    values: tuple[str, ...] = ()
    is_negated: bool = False


class Control:
    template = "text"

    def __init__(
        self, declared: Any, name: str, form_context: FormContext, parent: "GroupControl | None"
    ) -> None:
        self.field = declared
        self.name = name
        self.around = form_context
        self.parent = parent
        self.conditions: list[Condition] = []
        self.errors: list[str] = []

    @property
    def template_name(self) -> str:
        return f"projects/input_forms/{self.template}.html"

    @property
    def conditions_json(self) -> str:
        return json.dumps([asdict(condition) for condition in self.conditions])

    @property
    def text(self) -> str:
        return self.get("")

    def get(self, part: str) -> str:
        return self.around.texts.get(f"{self.name}{part}", "").strip()

    def put(self, part: str, text: Any) -> None:
        self.around.texts[f"{self.name}{part}"] = "" if text is None else str(text)

    def fill(self, raw: Any) -> None:
        self.put("", raw)

    def read(self) -> Any:
        return self.text

    def children(self) -> Iterator["Control"]:
        return iter(())

    def child_at(self, key: str) -> "Control | None":
        return None

    def add_problem(self, path: KeyPath, problem: Problem) -> None:
        """Put the message on the innermost control that the path leads to."""
        if path and (child := self.child_at(path[0])):
            child.add_problem(path[1:], problem)
        else:
            self.errors.append(f"{problem.message} {problem.remedy}")


class TextControl(Control):
    @property
    def input_type(self) -> str:
        return {f.Day: "date", f.Moment: "datetime-local"}.get(type(self.field), "text")

    def fill(self, raw: Any) -> None:
        super().fill(raw)
        if isinstance(self.field, f.Moment) and re.fullmatch(r"[\d-]{10}", self.text):
            self.put("", f"{self.text}T00:00")

    def read(self) -> Any:
        return self.text.replace("T", " ") if isinstance(self.field, f.Moment) else self.text


class FileControl(Control):
    """Holds the name of a stored file. The view that shows it takes the upload."""

    template = "file"


class FlagControl(Control):
    template = "flag"

    def fill(self, raw: Any) -> None:
        self.put("", "true" if state_of(self.field, raw) == "true" else "")

    def read(self) -> Any:
        return "true" if self.text else ""


class ChoiceControl(Control):
    template = "choice"

    def fill(self, raw: Any) -> None:
        self.put("", state_of(self.field, raw))

    @property
    def chosen(self) -> str:
        return self.text or self.field.assumed


class LinesControl(Control):
    """A NumberList or Points: one value or pair on each line, so that a column can be pasted."""

    template = "lines"

    def fill(self, raw: Any) -> None:
        items = [] if is_blank(raw) else raw
        self.put(
            "",
            "\n".join("; ".join(item) if isinstance(item, list) else str(item) for item in items),
        )

    def read(self) -> Any:
        lines = [line.strip() for line in self.text.splitlines() if line.strip()]
        if isinstance(self.field, f.Points):
            return [re.split(r"\s*[;\t]\s*|,\s+|\s+(?=[\d.])", line) for line in lines]
        return [with_unit(line, self.get(":unit")) for line in lines]

    @property
    def units(self) -> list[str]:
        return self.field.kind.offered() if isinstance(self.field, f.NumberList) else []

    @property
    def unit(self) -> str:
        return self.get(":unit")


_NUMBER_THEN_UNIT = re.compile(r"([-+−]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)


def split_unit(text: str) -> tuple[str, str]:
    match = _NUMBER_THEN_UNIT.fullmatch(text.strip())
    return (match[1], match[2] or "fraction") if match else (text, "")


def with_unit(text: str, unit: str) -> str:
    """A unit typed after the number wins over the one chosen beside it."""
    match = _NUMBER_THEN_UNIT.fullmatch(text)
    is_bare = match is not None and not match[2]
    return f"{text} {unit}".strip() if is_bare and unit != "fraction" else text
