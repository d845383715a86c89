"""Fixed values as a reader sees them. The stored texts are compared, so they never change."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculations.cases.frame import FRAME
from calculations.inputs import fields as f
from calculations.inputs.places import follow
from projects.input_forms.stored_texts import part_labels, part_words, value_words, with_figures
from projects.project.models import Project
from projects.registration.fixed_values import ChangedValue, path_of

_NOTE = re.compile(r"(?:^|; )(basis|reason|source): ")
_PART = re.compile(r"(ipcc|grid_factor|series|times|name): (.*)", re.DOTALL)
# A date is stored as if it were a number with a unit: "2013 -08-20".
_SPLIT_YEAR = re.compile(r"^(\d{4}) (?=-\d\d-\d\d)")


@dataclass(frozen=True)
class ShownValue:
    value: str
    # Where it comes from.
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.value} ({'; '.join(self.notes)})" if self.notes else self.value


def shown_value(project: Project, key: str, text: str) -> ShownValue:
    path = path_of(key)
    group = project.methodology.inputs if path else FRAME
    shapes = follow(group, path or (key,)).shapes
    text = _SPLIT_YEAR.sub(r"\1", text)
    if any(isinstance(shape, f.NumberList) for shape in shapes):
        return ShownValue(value_words(shapes, text.replace(", ", "; ")))
    if not any(isinstance(shape, f.Number | f.Group) for shape in shapes):
        return ShownValue(value_words(shapes, text))
    value, *notes = _NOTE.split(text)
    return ShownValue(
        "; ".join(_piece_words(shapes, piece) for piece in value.split("; ")),
        [part_words(part, note) for part, note in zip(notes[::2], notes[1::2], strict=True)],
    )


def _piece_words(shapes: list[f.Field], piece: str) -> str:
    part = _PART.fullmatch(piece)
    if part is None:
        return with_figures(value_words(shapes, piece))
    if part[1] == "series":
        return _("Meter readings, series %(number)s") % {"number": part[2]}
    return f"{part_labels()[part[1]]}: {part_words(part[1], part[2])}"


def shown_changes(project: Project, rows: Iterable[ChangedValue]) -> list[ChangedValue]:
    return [
        {
            **row,
            "old": str(shown_value(project, row["key"], row["old"])),
            "new": str(shown_value(project, row["key"], row["new"])),
        }
        for row in rows
    ]
