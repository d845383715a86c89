from collections.abc import Iterator
from typing import Any

from django import forms

from calculations.analysis.stated import raw_at, value_in_words
from calculations.analysis.variations import Variation, numeric_inputs
from calculations.cases.case import read_declared
from calculations.cases.document import Document
from calculations.problems import KeyPath, Problems
from projects.web.forms import DayInput, version_field
from reports.desk.analyses import MOST_SAMPLED
from reports.desk.checklist import Conclusion, Entry, Line
from reports.desk.items import SECTIONS, digest_of
from reports.desk.models import Interview, Visit
from reports.desk.naming import namer

_LONGEST_MEANS = 4000
# Enough to change all the shares of a usual whole together.
_TRIAL_ROWS = 4


def _mark(entry: Entry) -> str:
    """Browsers send line breaks in their own way."""
    return digest_of(entry.means.split(), entry.conclusion)[:12]


def input_key(path: KeyPath) -> str:
    return digest_of(path)[:16]


class ChecklistForm(forms.Form):
    """Each line carries what it showed, so only those that the user changed are saved."""

    submission = version_field()
    section = forms.ChoiceField(
        label="Open items of", choices={"": "The whole checklist", **SECTIONS}, required=False
    )
    means = forms.CharField(
        label="Their means of verification", max_length=_LONGEST_MEANS, required=False
    )
    conclusion = forms.ChoiceField(label="Their conclusion", choices=Conclusion, required=False)

    def __init__(self, data: Any, lines: list[Line], version: int) -> None:
        self.lines, self.version = lines, version
        initial: dict[str, Any] = {"submission": version}
        for line in lines:
            key, entry = line.item.key, line.entry
            initial |= {f"means-{key}": entry.means, f"conclusion-{key}": entry.conclusion}
            initial[f"shown-{key}"] = f"{entry.version}:{_mark(entry)}"
        super().__init__(data and self._over(initial, data), initial=initial)
        for line in lines:
            self._add(line)

    def _over(self, initial: dict[str, Any], data: Any) -> dict[str, Any]:
        """A line that the user left alone takes what is stored now."""
        merged = initial | {key: data.get(key) for key in self.base_fields}
        for line in self.lines:
            names = [f"{part}-{line.item.key}" for part in ("means", "conclusion", "shown")]
            means, conclusion, shown = (data.get(name, "") for name in names)
            if shown and shown.partition(":")[2] != _mark(Entry(means, conclusion)):
                merged |= {name: data.get(name, "") for name in names}
        return merged

    def _add(self, line: Line) -> None:
        key, title = line.item.key, line.item.title
        means = forms.Textarea({"aria-label": f"Means of verification: {title}"})
        conclusion = forms.Select({"aria-label": f"Conclusion: {title}"})
        self.fields |= {
            f"means-{key}": forms.CharField(
                widget=means, max_length=_LONGEST_MEANS, required=False
            ),
            f"conclusion-{key}": forms.ChoiceField(
                widget=conclusion, choices=[("", "Open"), *Conclusion.choices], required=False
            ),
            f"shown-{key}": forms.RegexField(r"^[0-9]{1,9}:\w+$", widget=forms.HiddenInput),
        }

    def entries(self) -> dict[str, Entry]:
        entries = {}
        for line in self.lines:
            means, conclusion, shown = (
                self.cleaned_data[f"{part}-{line.item.key}"]
                for part in ("means", "conclusion", "shown")
            )
            version, _, mark = shown.partition(":")
            entry = Entry(means, conclusion, int(version))
            if mark != _mark(entry):
                entries[line.item.key] = entry
        return entries

    def catch_up(self, is_conflict: bool) -> None:
        """Once the user has been told what came between, saving again goes through."""
        shown = {key: text for key, text in self.initial.items() if key.startswith("shown-")}
        self.data = {**self.data, "submission": self.version, **(shown if is_conflict else {})}

    def controls(self, line: Line) -> dict[str, forms.BoundField]:
        return {part: self[f"{part}-{line.item.key}"] for part in ("means", "conclusion", "shown")}


class VisitForm(forms.ModelForm):
    class Meta:
        model = Visit
        fields = ("start", "end", "place", "is_remote", "team", "activities")
        widgets = {"start": DayInput, "end": DayInput}


class InterviewForm(forms.ModelForm):
    class Meta:
        model = Interview
        fields = ("day", "person", "affiliation", "team", "topics")
        widgets = {"day": DayInput}


class SampleForm(forms.Form):
    seed = forms.CharField(max_length=100, help_text="Any word or number. The report cites it.")
    size = forms.IntegerField(
        label="Readings from each series", min_value=1, max_value=MOST_SAMPLED, initial=5
    )


class TrialForm(forms.Form):
    def __init__(self, data: Any, case: Document, chosen: str = "") -> None:
        super().__init__(data, initial={"input_0": chosen})
        _, frame, inputs = read_declared(case, Problems())
        name, choices = namer(case), {"": "Choose…"}
        self.paths = {}
        for path, numeric in numeric_inputs(inputs, frame).items():
            # The estimate and the negative balance don't enter ER.
            if len(path) > 1:
                self.paths[input_key(path)] = path
                stated = value_in_words(numeric.field, raw_at(case, path))
                choices[input_key(path)] = f"{name(path)} ({stated[:60]})"
        for n in range(_TRIAL_ROWS):
            number = f" {n + 1}" if n else ""
            self.fields |= {
                f"input_{n}": forms.ChoiceField(
                    label=f"Input{number}", choices=choices, required=not n
                ),
                f"value_{n}": forms.CharField(
                    label=f"Your value{number}", max_length=500, required=False
                ),
                f"percent_{n}": forms.FloatField(
                    label=f"Or change{number}, in %", min_value=-100, max_value=1000, required=False
                ),
            }

    def rows(self) -> Iterator[list[forms.BoundField]]:
        for n in range(_TRIAL_ROWS):
            yield [self[f"{part}_{n}"] for part in ("input", "value", "percent")]

    @property
    def has_several(self) -> bool:
        return any(field.data for row in list(self.rows())[1:] for field in row)

    def clean(self) -> None:
        self.variations: list[Variation] = []
        for row in [] if self.errors else self.rows():
            key, value, percent = (self.cleaned_data[field.name] for field in row)
            if not key and (value or percent is not None):
                self.add_error(row[0].name, "Choose the input.")
            elif key and bool(value) == (percent is not None):
                self.add_error(row[1].name, "Give either a value or a percentage.")
            elif key:
                self.variations.append(Variation(self.paths[key], value, percent or 0.0))
