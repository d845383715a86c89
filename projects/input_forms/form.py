"""A form for one group of declared inputs."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.scalars import is_blank
from calculations.problems import InputError, KeyPath
from projects.audit.edits import Edit
from projects.common.errors import Conflict, VerifiedReadings
from projects.common.forms import parse_day
from projects.input_forms.controls import Control, FlagControl, FormContext
from projects.input_forms.groups import EitherControl, EntriesControl, GroupControl
from projects.input_forms.numbers import NumberControl
from projects.input_forms.stored_texts import described

_ROOT = "in"


class DeclaredForm:
    def __init__(
        self,
        request: HttpRequest,
        group: f.Group,
        stored: Any,
        form_context: FormContext,
        *,
        version: int | None = None,
        name: str | None = None,
        is_top: bool = False,
    ) -> None:
        """`name` is the record's own name, if it has one that the user may change."""
        self.root = GroupControl(group, _ROOT, form_context, None)
        self.root.is_top = is_top
        self.version = version
        self.name = name
        self.reason = ""
        # The date of a post-registration change.
        self.changed_on: date | None = None
        self.name_errors: list[str] = []
        self.errors: list[str] = []
        self.offers_give_back = False
        self.conflict: Conflict | None = None
        # The control to put the cursor in, after an entry was added or removed.
        self.focus = ""
        self.is_submitted = False
        if request.method == "POST":
            self._bind({key: request.POST[key] for key in request.POST}, form_context)
        else:
            self.root.fill(stored)

    def _bind(self, texts: dict[str, Any], form_context: FormContext) -> None:
        form_context.texts.update(
            {key: text.replace("\0", "").replace("\r\n", "\n") for key, text in texts.items()}
        )
        version = form_context.texts.get("version", "")
        self.version = int(version) if version.isdecimal() and len(version) < 10 else None
        self.reason = form_context.texts.get("reason", "").strip()
        self.changed_on = parse_day(form_context.texts.get("changed_on", ""))
        if self.name is not None:
            self.name = " ".join(form_context.texts.get("name", "").split())
        added = form_context.texts.get("add")
        removed = form_context.texts.get("remove", "")
        self.is_submitted = not (added or removed)
        owner, _dash, number = removed.rpartition("-")
        for control in list(self.controls()):
            if isinstance(control, EntriesControl) and control.name == added:
                # The new number is above all the others, so that no removed entry's texts come
                # back.
                new = max(control.numbers, default=-1) + 1
                control.renumber([*control.numbers, new])
                self.focus = f"{control.name}-{new}"
            elif isinstance(control, EntriesControl) and control.name == owner:
                control.renumber([n for n in control.numbers if str(n) != number])
                self.focus = control.name

    @property
    def edit(self) -> Edit:
        return {"version": self.version, "reason": self.reason, "changed_on": self.changed_on}

    def controls(self, only_applying: bool = False) -> Iterator[Control]:
        pending: list[Control] = [self.root]
        states: dict[str, str | None] = {}
        while pending:
            control = pending.pop()
            applies = all(
                f.When("", rule.values, rule.is_negated).holds_for(states.get(rule.name))
                for rule in control.conditions
            )
            states[control.name] = _state(control) if applies else None
            if applies or not only_applying:
                yield control
                is_off = isinstance(control, GroupControl) and states[control.name] is None
                if not (is_off and only_applying):
                    pending += reversed(list(control.children()))

    def save(self, path: KeyPath, service: Callable[[Any], object]) -> bool:
        """Hand the raw values to the service.

        Return whether it saved them, or else show why not.
        """
        if not self.is_submitted:
            return False
        for control in list(self.controls()):
            if isinstance(control, EntriesControl):
                control.drop_empty_rows()
        raw = self.root.read()
        applying = list(self.controls(only_applying=True))
        for control in applying:
            if isinstance(control, NumberControl):
                control.require_reason()
        if not any(control.errors for control in applying):
            try:
                service(raw)
                return True
            except InputError as error:
                self._show(error, path)
        self.errors.insert(0, _("Nothing was saved. See the messages below."))
        return False

    def _in_words(self, key: str, *texts: str) -> tuple[str, ...]:
        """A conflict's key starts with the record's column, such as "inputs"."""
        return described(self.root.field, key.partition(".")[2], *texts) or (key, *texts)

    def _show(self, error: InputError, path: KeyPath) -> None:
        self.offers_give_back = isinstance(error, VerifiedReadings)
        if isinstance(error, Conflict):
            error.rows = [self._in_words(*row) for row in error.rows]
            self.conflict = error
            self.version = error.version
        for problem in error.problems:
            if problem.path == ("name",):
                self.name_errors.append(f"{problem.message} {problem.remedy}")
            elif problem.path and problem.path[: len(path)] == path:
                self.root.add_problem(problem.path[len(path) :], problem)
            else:
                self.errors.append(str(problem))


def _state(control: Control) -> str | None:
    """What a condition sees of a control. static/cdmportal/forms.js does the same in the page."""
    if isinstance(control, FlagControl):
        return control.read() or "false"
    if isinstance(control, NumberControl):
        return control.mode or None
    if isinstance(control, GroupControl):
        return "given" if control.field.required or control.text else None
    if isinstance(control, EitherControl):
        return control.chosen or None
    text = getattr(control, "chosen", control.text)
    return None if is_blank(text) else text
