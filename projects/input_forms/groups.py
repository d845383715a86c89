"""Controls that hold other controls."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.core.exceptions import BadRequest
from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import named_items, state_of, variant_of
from calculations.inputs.scalars import is_blank
from calculations.problems import KeyPath, Problem
from projects.input_forms import controls
from projects.input_forms.controls import Condition, Control, FormContext, Options
from projects.input_forms.numbers import NumberControl

# Above what a project may have, so that only a forged form meets it.
_MOST_ENTRIES = 5000


class GroupControl(Control):
    """An optional group has a tick box, which is its own text."""

    template = "group"
    field: f.Group
    # Whether this is the top of the inputs, where a condition's "/" leads.
    is_top = False

    @cached_property
    def members(self) -> dict[str, Control]:
        return {
            declared.key: control_for(declared, f"{self.name}-{declared.key}", self.around, self)
            for declared in self.field.fields
        }

    @cached_property
    def shown(self) -> list[Control]:
        """The members that the inputs outside this form don't rule out."""
        return [member for member in self.members.values() if self._bind_conditions(member)]

    def _bind_conditions(self, member: Control) -> bool:
        """Tie a member to the controls that it depends on, and return whether it can apply."""
        for condition in member.field.when:
            if other := self._find(condition.key):
                member.conditions.append(
                    Condition(other.name, condition.values, condition.is_negated)
                )
            else:
                scope, declared = self.around.top.find(condition.key.replace("../", ""))
                raw = None if scope.unmet(declared) else scope.raw.get(declared.key)
                if not condition.holds_for(state_of(declared, raw)):
                    return False
        return True

    def _find(self, reference: str) -> Control | None:
        control: Control | None = self
        if reference.startswith("/"):
            while control is not None and control.parent is not None:
                control = control.parent
            control = control if isinstance(control, GroupControl) and control.is_top else None
        for key in reference.strip("/").split("/"):
            if isinstance(control, GroupControl):
                control = control.parent if key == ".." else control.members.get(key)
        return control

    def children(self) -> Iterator[Control]:
        return iter(self.shown)

    def child_at(self, key: str) -> Control | None:
        return next((member for member in self.shown if member.field.key == key), None)

    def fill(self, raw: Any) -> None:
        self.put("", "" if is_blank(raw) else "given")
        for key, member in self.members.items():
            member.fill(raw.get(key) if isinstance(raw, Mapping) else None)

    def read(self) -> Any:
        if not self.field.required and not self.text:
            return {}
        values = {member.field.key: member.read() for member in self.shown}
        kept = {key: value for key, value in values.items() if not is_blank(value)}
        # A ticked group that is still empty must stay ticked, and be asked for.
        return kept or ({} if self.field.required else {self.field.fields[0].key: ""})


class EitherControl(Control):
    template = "either"
    field: f.Either

    @cached_property
    def variants(self) -> dict[str, Control]:
        variants = {}
        for declared in self.field.variants:
            name = f"{self.name}-{declared.key}"
            variants[declared.key] = control_for(declared, name, self.around, self.parent)
            variants[declared.key].conditions.append(Condition(self.name, (declared.key,)))
        return variants

    @property
    def options(self) -> Options:
        unused = [] if self.field.required else [("", _("Not used"))]
        # A variant with the question's own label would only repeat the question.
        labels = {self.field.label: _("Given directly")}
        return unused + [
            (declared.key, labels.get(declared.label, declared.label))
            for declared in self.field.variants
        ]

    @property
    def chosen(self) -> str:
        return self.text if self.text in self.variants else self.options[0][0]

    def children(self) -> Iterator[Control]:
        return iter([self.variants[self.chosen]] if self.chosen else [])

    def fill(self, raw: Any) -> None:
        if not is_blank(raw):
            self.put("", variant_of(self.field, raw).key)
            self.variants[self.text].fill(raw)

    def read(self) -> Any:
        if not self.chosen:
            return ""
        variant = self.variants[self.chosen]
        # A group is known by its first key, so that stays even while it is blank.
        marker = {variant.field.fields[0].key: ""} if isinstance(variant, GroupControl) else None
        return variant.read() if marker is None else marker | variant.read()

    def add_problem(self, path: KeyPath, problem: Problem) -> None:
        if self.chosen:
            self.variants[self.chosen].add_problem(path, problem)
        else:
            super().add_problem((), problem)


class EntriesControl(Control):
    """A Collection or Rows. Its own text lists the numbers that its entries have in the form."""

    template = "entries"
    field: f.Collection | f.Rows

    @property
    def is_named(self) -> bool:
        return isinstance(self.field, f.Collection)

    @property
    def share_key(self) -> str:
        if isinstance(self.field, f.Collection):
            return self.field.shares or self.field.logged_shares
        return ""

    @property
    def numbers(self) -> list[int]:
        listed = [
            int(n) for n in self.text.split(",") if n.isascii() and n.isdigit() and len(n) < 6
        ]
        if len(listed) > _MOST_ENTRIES:
            raise BadRequest(f"A form's list has more than {_MOST_ENTRIES} entries.")
        return list(dict.fromkeys(listed))

    @cached_property
    def entries(self) -> list["FormEntry"]:
        return [FormEntry(self, number) for number in self.numbers]

    def renumber(self, numbers: list[int]) -> None:
        self.put("", ",".join(map(str, numbers)))
        # This clears the cached property, if it has been read.
        with suppress(AttributeError):
            del self.entries

    def drop_empty_rows(self) -> None:
        if not self.is_named:
            self.renumber([entry.number for entry in self.entries if entry.control.read()])

    def children(self) -> Iterator[Control]:
        return (entry.control for entry in self.entries)

    def child_at(self, key: str) -> Control | None:
        for position, entry in enumerate(self.entries, 1):
            if key == (entry.title if self.is_named else str(position)):
                return entry.control
        return None

    def fill(self, raw: Any) -> None:
        items = named_items(raw)
        self.renumber(list(range(len(items))))
        for entry, (title, item) in zip(self.entries, items, strict=True):
            entry.control.put(":name", title)
            entry.control.fill(item)

    def read(self) -> Any:
        if not self.is_named:
            return [entry.control.read() for entry in self.entries]
        values: dict[str, Any] = {}
        for entry in self.entries:
            if not entry.title or entry.title in values:
                entry.control.errors.append(
                    _("Give this %(kind)s a name of its own.") % {"kind": self.field.entry.label}
                )
            values.setdefault(entry.title, entry.control.read())
        shares = self.share_key
        if shares and len(values) == 1:
            (only_entry,) = values.values()
            # The shares must add up to 1, so the only entry can have no other share.
            if isinstance(only_entry, dict) and is_blank(only_entry.get(shares)):
                only_entry[shares] = "1"
        return values


class FormEntry:
    def __init__(self, owner: EntriesControl, number: int) -> None:
        self.owner = owner
        self.number = number
        name = f"{owner.name}-{number}"
        self.control = control_for(owner.field.entry, name, owner.around, owner.parent)
        if isinstance(self.control, GroupControl) and len(owner.numbers) == 1:
            share = self.control.members.get(owner.share_key)
            # The only entry's share needs no readings.
            if isinstance(share, NumberControl) and not share.text:
                share.put("", "value")

    @property
    def title(self) -> str:
        """The typed name or, if there is none, the kind that was chosen for the entry."""
        if self.typed_title or not isinstance(self.control, EitherControl):
            return self.typed_title
        return dict(self.control.options)[self.control.chosen]

    @property
    def typed_title(self) -> str:
        return self.control.get(":name")

    @property
    def kinds_to_name(self) -> str:
        """The only source needs no name while it is of the usual kind, which then names it.

        Return the other kinds, or "" if the name is always asked for.
        """
        control = self.control
        if not isinstance(control, EitherControl) or len(self.owner.entries) > 1:
            return ""
        (usual, usual_label), *others = control.options
        is_unnamed = self.typed_title in ("", usual_label) and control.chosen == usual
        return " ".join(key for key, _label in others) if is_unnamed else ""

    @property
    def known_shares(self) -> list[Control]:
        """The only entry's share is 1, so it isn't asked for unless the form holds another."""
        if len(self.owner.entries) > 1:
            return []
        control = self.control
        shapes = control.variants.values() if isinstance(control, EitherControl) else [control]
        groups = (shape for shape in shapes if isinstance(shape, GroupControl))
        shares = (group.members.get(self.owner.share_key) for group in groups)
        return [share for share in shares if share and _is_blank_or_whole(share)]


def _is_blank_or_whole(share: Control) -> bool:
    number = share.variants.get(share.chosen) if isinstance(share, EitherControl) else share
    if not isinstance(number, NumberControl) or number.mode != "value" or number.errors:
        return False
    return number.read() in ("", "1", "100 %")


class KeyedControl(GroupControl):
    """One optional item for each entry of another collection."""

    def __init__(
        self, declared: f.Keyed, name: str, form_context: FormContext, parent: GroupControl | None
    ) -> None:
        names = [name for name, _raw in named_items(form_context.top.raw.get(declared.names))]
        items = tuple(
            replace(declared.item, key=key, label=f"{declared.item.label}: {key}", required=False)
            for key in names
        )
        hint = _("Add the project's %(entries)s first.") % {"entries": declared.names}
        help_text = declared.help if names else hint
        group = f.Group(declared.key, declared.label, items, help=help_text, when=declared.when)
        super().__init__(group, name, form_context, parent)

    @cached_property
    def members(self) -> dict[str, Control]:
        # The keys are users' names, which can't be parts of a control's name.
        return {
            declared.key: control_for(declared, f"{self.name}-{position}", self.around, self)
            for position, declared in enumerate(self.field.fields)
        }


_CONTROLS: dict[type, type[Control]] = {
    f.Choice: controls.ChoiceControl,
    f.Collection: EntriesControl,
    f.Either: EitherControl,
    f.File: controls.FileControl,
    f.Flag: controls.FlagControl,
    f.Group: GroupControl,
    f.Keyed: KeyedControl,
    f.Number: NumberControl,
    f.NumberList: controls.LinesControl,
    f.Points: controls.LinesControl,
    f.Rows: EntriesControl,
}


def control_for(
    declared: f.Field, name: str, form_context: FormContext, parent: GroupControl | None
) -> Control:
    return _CONTROLS.get(type(declared), controls.TextControl)(declared, name, form_context, parent)
