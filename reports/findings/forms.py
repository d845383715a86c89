from collections.abc import Iterable
from typing import Any

from django import forms

from projects.people.models import User
from projects.web.forms import DayInput, LimitedFileField, version_field
from reports.findings.models import Finding
from reports.findings.services import Files, assignees
from reports.findings.subjects import Subject
from reports.submissions.forms import prose

_KINDS = {
    Finding.Kind.CAR: "CAR: a mistake, or a departure from the plan or methodology",
    Finding.Kind.CL: "CL: too little information to judge",
    Finding.Kind.FAR: "FAR: something for the next verification",
}


class _ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class _ManyFiles(LimitedFileField):
    widget = _ManyFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[tuple[str, bytes]]:
        files = [LimitedFileField.clean(self, file) for file in data or ()]
        return [(file.name, file.read()) for file in files if file]


class MessageForm(forms.Form):
    text = prose("Message")
    evidence = _ManyFiles(
        label="Evidence", required=False, help_text="Optional: one or more files."
    )

    @property
    def message(self) -> tuple[str, Files]:
        return self.cleaned_data["text"], self.cleaned_data["evidence"]


class NoteForm(MessageForm):
    text = prose("Private note", "Only your team reads this.")
    evidence = _ManyFiles(label="Private files", required=False)


class AssignmentForm(forms.Form):
    assignee = forms.ModelChoiceField(User.objects.none(), required=False, empty_label="Anyone")
    due = forms.DateField(label="Due date", required=False, widget=DayInput)
    version = version_field()

    def __init__(self, project_id: int, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["assignee"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = assignees(project_id)


class FindingForm(AssignmentForm, MessageForm):
    kind = forms.ChoiceField(choices=_KINDS, widget=forms.RadioSelect)
    subject = forms.ChoiceField()
    title = forms.CharField(max_length=200)
    text = prose("Request", "What you found, and what the proponent must do or show.")
    field_order = ("kind", "subject", "title", "text", "evidence")

    def __init__(self, subjects: Iterable[Subject], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.subjects = {subject.key: subject for subject in subjects}
        groups = [
            (kind.label, [(key, s.name) for key, s in self.subjects.items() if s.kind == kind])
            for kind in Finding.Subject
        ]
        choices: list[Any] = [("", "Choose…"), *(group for group in groups if group[1])]
        self.fields["subject"] = forms.ChoiceField(
            choices=choices, help_text="For one reading, raise it from its row under Result."
        )
