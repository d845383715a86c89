from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.analysis.stated import describe_value, raw_at
from calculations.analysis.variations import Variation, numeric_inputs
from calculations.cases.case import read_declared
from calculations.cases.document import Document
from calculations.problems import KeyPath, Problems
from projects.common.forms import StyledField, version_field
from reports.verification.review.analyses import MOST_SAMPLED
from reports.verification.review.checklist import ChecklistEntry, ChecklistLine, Conclusion
from reports.verification.review.items import SECTIONS, digest_of
from reports.verification.review.naming import namer
from reports.verification.review.source_checks import SampleLine, SourceValue

LONGEST_MEANS = 4000
MEANS_HELP = _("What you checked the item against, and how.")
CONCLUSION_HELP = _("The item reopens if a later version changes it.")
# Enough to change all the shares of a usual whole together.
_TRIAL_ROWS = 4


def _digest_of_entry(entry: ChecklistEntry) -> str:
    """Browsers send line breaks in their own way."""
    return digest_of(entry.means.split(), entry.conclusion)[:12]


def input_key(path: KeyPath) -> str:
    return digest_of(path)[:16]


class _InRow(StyledField):
    """A control in a long table, which has no room for a label or help beside each."""

    aria_describedby = None

    def build_widget_attrs(
        self, attrs: dict[str, Any], widget: forms.Widget | None = None
    ) -> dict[str, Any]:
        words = {"aria-label": self.label, "title": self.help_text}
        return super().build_widget_attrs(attrs, widget) | words


class ChecklistForm(forms.Form):
    """Each line carries what it showed, so only those that the user changed are saved."""

    submission = version_field()
    section = forms.ChoiceField(
        label=_("Open items of"),
        choices={"": _("The whole checklist"), **SECTIONS},
        required=False,
        help_text=_("Concluded items stay as they are."),
    )
    means = forms.CharField(
        label=_("Their means of verification"),
        max_length=LONGEST_MEANS,
        required=False,
        help_text=_("This text is used for each open item that has no means of verification yet."),
    )
    conclusion = forms.ChoiceField(
        label=_("Their conclusion"),
        choices=Conclusion,
        required=False,
        help_text=_("Each of the open items gets this conclusion."),
    )

    def __init__(self, data: Any, lines: list[ChecklistLine], version: int) -> None:
        self.lines = lines
        self.version = version
        initial: dict[str, Any] = {"submission": version}
        for line in lines:
            key = line.item.key
            entry = line.entry
            initial |= {f"means-{key}": entry.means, f"conclusion-{key}": entry.conclusion}
            initial[f"shown-{key}"] = f"{entry.version}:{_digest_of_entry(entry)}"
        super().__init__(data and self._merged_with_stored(initial, data), initial=initial)
        # The lines' fields only check what is posted. `LineControls` draws the lines.
        if self.is_bound:
            for line in lines:
                self._add(line)

    def _merged_with_stored(self, initial: dict[str, Any], data: Any) -> dict[str, Any]:
        """A line that the user left alone takes what is stored now."""
        merged = initial | {key: data.get(key) for key in self.base_fields}
        for line in self.lines:
            names = [f"{part}-{line.item.key}" for part in ("means", "conclusion", "shown")]
            means, conclusion, shown = (data.get(name, "") for name in names)
            if shown and shown.partition(":")[2] != _digest_of_entry(
                ChecklistEntry(means, conclusion)
            ):
                merged |= {name: data.get(name, "") for name in names}
        return merged

    def _add(self, line: ChecklistLine) -> None:
        key = line.item.key
        self.fields |= {
            f"means-{key}": forms.CharField(
                max_length=LONGEST_MEANS, required=False, help_text=MEANS_HELP
            ),
            # It takes "not applicable" for any item, so that the service says why it is refused.
            f"conclusion-{key}": forms.ChoiceField(
                choices=Conclusion, required=False, help_text=CONCLUSION_HELP
            ),
            f"shown-{key}": forms.RegexField(r"^[0-9]{1,9}:\w+$", widget=forms.HiddenInput),
        }

    def entries(self) -> dict[str, ChecklistEntry]:
        entries = {}
        for line in self.lines:
            means, conclusion, shown = (
                self.cleaned_data[f"{part}-{line.item.key}"]
                for part in ("means", "conclusion", "shown")
            )
            version, mark = shown.split(":")
            entry = ChecklistEntry(means, conclusion, int(version))
            if mark != _digest_of_entry(entry):
                entries[line.item.key] = entry
        return entries

    def catch_up(self, is_conflict: bool) -> None:
        """Once the page has shown what changed meanwhile, saving again goes through."""
        shown = {key: text for key, text in self.initial.items() if key.startswith("shown-")}
        self.data = {**self.data, "submission": self.version, **(shown if is_conflict else {})}


class SourceValuesForm(forms.Form):
    """Each line carries what it showed, so only those that the user changed are saved."""

    # The controls stand in a table that has a form of its own for filtering, so they name theirs.
    element_id = "source-values"

    def __init__(self, data: Any, lines: Sequence[SampleLine]) -> None:
        self.lines = lines
        initial: dict[str, Any] = {}
        for line in lines:
            value = line.value
            initial |= {
                f"found-{line.position}": "" if value.found is None else f"{value.found:.15g}",
                f"source-{line.position}": value.source,
                f"shown-{line.position}": f"{value.version}:{self._mark(value)}",
            }
        super().__init__(data and initial | dict(data.items()), initial=initial)
        owner = {"form": self.element_id}
        for line in lines:
            words = {"reading": line}
            self.fields |= {
                f"found-{line.position}": forms.FloatField(
                    label=_("Value at source: %(reading)s") % words,
                    help_text=_("The number on the meter, log or bill, in this row's unit."),
                    widget=forms.NumberInput(owner),
                    required=False,
                    bound_field_class=_InRow,  # type: ignore[call-arg]  # The stubs lack it.
                ),
                f"source-{line.position}": forms.CharField(
                    label=_("Source: %(reading)s") % words,
                    help_text=_("Where you found it, such as a log book's page."),
                    widget=forms.TextInput(owner),
                    max_length=300,
                    required=False,
                    bound_field_class=_InRow,  # type: ignore[call-arg]  # The stubs lack it.
                ),
                f"shown-{line.position}": forms.RegexField(
                    r"^[0-9]{1,9}:\w+$", widget=forms.HiddenInput(owner)
                ),
            }

    @staticmethod
    def _mark(value: SourceValue) -> str:
        found = "" if value.found is None else f"{value.found:.15g}"
        return digest_of(found, value.source)[:12]

    def controls(self, line: SampleLine) -> dict[str, forms.BoundField]:
        return {part: self[f"{part}-{line.position}"] for part in ("found", "source", "shown")}

    def changed_values(self) -> list[SourceValue]:
        values = []
        for line in self.lines:
            found, source, shown = (
                self.cleaned_data[field.name] for field in self.controls(line).values()
            )
            version, mark = shown.split(":")
            value = SourceValue(line.position, found, source, int(version))
            if mark != self._mark(value):
                values.append(value)
        return values

    def catch_up(self) -> None:
        """Once the page has shown a conflict, saving the same values again goes through."""
        names = (f"shown-{value.position}" for value in self.changed_values())
        self.data = {**self.data, **{name: self.initial[name] for name in names}}


class SampleForm(forms.Form):
    seed = forms.CharField(
        label=_("Seed"),
        max_length=100,
        help_text=_(
            "Any word or number. The same seed draws the same sample, and the report "
            "states the seed."
        ),
    )
    size = forms.IntegerField(
        label=_("Readings from each series"),
        min_value=1,
        max_value=MOST_SAMPLED,
        initial=5,
        help_text=_("If a series has fewer readings, the sample takes all of them."),
    )


class TrialForm(forms.Form):
    def __init__(self, data: Any, case: Document, chosen: str = "") -> None:
        super().__init__(data, initial={"input_0": chosen})
        _methodology, frame, inputs = read_declared(case, Problems())
        name = namer(case)
        choices = {"": str(_("Choose…"))}
        self.paths = {}
        for path, numeric in numeric_inputs(inputs, frame).items():
            # The estimate and the negative balance don't enter ER.
            if len(path) > 1:
                self.paths[input_key(path)] = path
                stated = describe_value(numeric.field, raw_at(case, path))
                choices[input_key(path)] = f"{name(path)} ({stated[:60]})"
        for index in range(_TRIAL_ROWS):
            row = {"number": index + 1}
            self.fields |= {
                f"input_{index}": forms.ChoiceField(
                    label=_("Input %(number)s") % row if index else _("Input"),
                    help_text=_("The input's submitted value is in brackets."),
                    choices=choices,
                    required=not index,
                ),
                f"value_{index}": forms.CharField(
                    label=_("Your value %(number)s") % row if index else _("Your value"),
                    help_text=_("Enter the value with its unit."),
                    max_length=500,
                    required=False,
                ),
                f"percent_{index}": forms.FloatField(
                    label=_("Or change %(number)s, in %%") % row if index else _("Or change, in %"),
                    help_text=_("Enter a negative number to lower the value."),
                    min_value=-100,
                    max_value=1000,
                    required=False,
                ),
            }

    def rows(self) -> Iterator[list[forms.BoundField]]:
        for index in range(_TRIAL_ROWS):
            yield [self[f"{part}_{index}"] for part in ("input", "value", "percent")]

    @property
    def has_several(self) -> bool:
        return any(field.data for row in list(self.rows())[1:] for field in row)

    def clean(self) -> None:
        self.variations: list[Variation] = []
        for row in [] if self.errors else self.rows():
            key, value, percent = (self.cleaned_data[field.name] for field in row)
            if not key and (value or percent is not None):
                self.add_error(row[0].name, _("Choose the input."))
            elif key and bool(value) == (percent is not None):
                self.add_error(row[1].name, _("Enter either a value or a percentage."))
            elif key:
                self.variations.append(Variation(self.paths[key], value, percent or 0.0))
