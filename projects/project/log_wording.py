"""A log's entries in the words of the pages. What is stored, hashed and exported keeps its keys."""

import re
from dataclasses import dataclass
from functools import cached_property

from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.assessment.crediting import RENEWAL
from calculations.cases.frame import FRAME
from calculations.inputs import fields as f
from calculations.inputs.adjustments import ADJUSTMENT
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.inputs.shutdowns import SHUTDOWNS
from calculations.tools.grid.inputs import GRID_FACTOR
from projects.audit.models import LogEntry
from projects.design.document import sections_of
from projects.design.yearly import section_for
from projects.evidence.subjects import subjects_in
from projects.input_forms.stored_texts import described, with_days, with_figures
from projects.inputs.stored import entry_group
from projects.periods.models import Period
from projects.plant.models import ENTRY_MODELS
from projects.project.models import Project
from projects.registration.wording import shown_value

_GROUPS_BY_ACTION = {
    "Adjusted readings": ADJUSTMENT,
    "Withdrew adjustment": ADJUSTMENT,
    "Recorded shutdown": SHUTDOWNS.entry,
    "Withdrew shutdown": SHUTDOWNS.entry,
    "Saved grid factor": GRID_FACTOR,
    "Renewed crediting period": RENEWAL.group,
    "Carried over from": RENEWAL.group,
    "Changed series": SERIES_OPTIONS,
}
# The columns of a record that hold declared inputs.
_HOLDERS = ("inputs", "answers", "options", "frame")
# Any other number may be a reference, a seed or a year, whose digits aren't grouped.
_FIGURE_KEY = re.compile(r".*tonnes|recorded_reductions|found|rows|.*readings|\d{4}")
_DIGEST = re.compile(r"[0-9a-f]{64}")
_DAY = re.compile(r"\d{4}-\d\d-\d\d(?:[ T][\d:+]+)?")
_TEXT_OF = re.compile(r"(?<=, text of )(?:series|input):.+")


@dataclass(frozen=True)
class ShownEntry:
    entry: LogEntry
    subject: str
    # Each is a label, and the value before and after.
    changes: list[tuple[str, ...]]


class LogWording:
    """Without a project, as in an organisation's log, only shared declarations are known."""

    def __init__(self, project: Project | None) -> None:
        self.project = project

    def shown(self, entry: LogEntry) -> ShownEntry:
        subject = _TEXT_OF.sub(lambda key: self._subjects.get(key[0], key[0]), entry.subject)
        groups = self._groups_of(entry)
        changes = [self._change(entry, groups, *change) for change in entry.changes]
        return ShownEntry(entry, with_days(subject), changes)

    @cached_property
    def _subjects(self) -> dict[str, str]:
        groups = subjects_in(self.project).values() if self.project else ()
        return {key: name for group in groups for key, name in group.items()}

    @cached_property
    def _sections(self) -> dict[str, f.Group]:
        sections = sections_of(self.project).values() if self.project else ()
        return {section.title: section.group for section in sections}

    @cached_property
    def _yearly_check(self) -> list[f.Group]:
        periods = self.project.periods.all() if self.project else ()
        section = next(filter(None, map(section_for, periods)), None)
        return [section.group] if section else []

    @cached_property
    def _fixed_keys(self) -> dict[str, str]:
        """A post-registration change is logged under its values' labels."""
        changes = self.project.changes.all() if self.project else ()
        return {row["label"]: row["key"] for change in changes for row in change.rows}

    def _groups_of(self, entry: LogEntry) -> list[f.Group]:
        """The declarations that the entry's keys may belong to, the likeliest first."""
        if entry.action in _GROUPS_BY_ACTION:
            return [_GROUPS_BY_ACTION[entry.action]]
        if self.project is None:
            return []
        if entry.action == "Answered":
            section = self._sections.get(entry.subject.partition(": ")[2])
            return [section] if section else [*self._yearly_check, *self._sections.values()]
        entry_groups = {key: entry_group(self.project, key) for key in ENTRY_MODELS}
        for key, group in entry_groups.items():
            kinds = (ENTRY_MODELS[key]._meta.model_name, group.label if group else None)
            if group and entry.action.partition(" ")[2] in kinds:
                return [group]
        if any(key.startswith("inputs.") for key, *_texts in entry.changes):
            return [self.project.methodology.inputs, *filter(None, entry_groups.values())]
        return []

    def _change(
        self, entry: LogEntry, groups: list[f.Group], key: str, *texts: str
    ) -> tuple[str, ...]:
        if self.project and entry.action == "Recorded change" and key in self._fixed_keys:
            fixed_key = self._fixed_keys[key]
            return key, *(str(shown_value(self.project, fixed_key, text)) for text in texts)
        holder, _dot, inner = key.partition(".")
        if holder in _HOLDERS and inner:
            key = inner
        for group in [FRAME] if holder == "frame" else groups:
            if change := described(group, key, *texts):
                return change
        return _label(entry.action, key), *(_value(key, text) for text in texts)


def _label(action: str, key: str) -> str:
    """The label of a value that no methodology declares."""
    model: type[models.Model] = Period if action.endswith(" period") else Project
    columns = {column.name: str(column.verbose_name) for column in model._meta.fields}
    labels = columns | {
        "sha256": _("SHA-256"),
        "digest": _("SHA-256"),
        "methodology_key": _("Methodology"),
        "timezone": _("Time zone"),
        "is_imported": _("Imported from a registry"),
        "measurement": _("Measurement methods"),
        "quality": _("QA/QC procedures"),
        "found": _("Value at source"),
        "on": _("Date"),
        "day": _("Date"),
    }
    if key.startswith("columns."):
        return _("Column “%(title)s”") % {"title": key.removeprefix("columns.")}
    words = (labels.get(piece) or piece.replace("_", " ") for piece in key.split("."))
    return " › ".join(str(capfirst(word)) for word in words)


def _value(key: str, text: str) -> str:
    if _DIGEST.fullmatch(text):
        return f"{text[:16]}…"
    if _DAY.fullmatch(text):
        return with_days(text)
    if _FIGURE_KEY.fullmatch(key):
        return with_figures(text.removesuffix(".0"))
    words = {"True": _("Yes"), "False": _("No")}
    if key == "state":
        words |= {state: str(label) for state, label in Period.State.choices}
    return words.get(text, text)
