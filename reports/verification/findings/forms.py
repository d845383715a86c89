from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from projects.access.findings import assignees
from projects.accounts.models import User
from projects.common.forms import DayInput, ManyFilesField, version_field
from reports.verification.findings.models import Finding
from reports.verification.findings.services import Files
from reports.verification.findings.subjects import Subject
from reports.verification.submissions.forms import long_text_field

_KINDS = {
    Finding.Kind.CAR: _("CAR: a mistake, or a departure from the plan or methodology"),
    Finding.Kind.CL: _("CL: too little information to judge"),
    Finding.Kind.FAR: _("FAR: something for the next verification"),
}


def contents_of(files: Iterable[UploadedFile]) -> Files:
    return [(file.name or "", file.read()) for file in files]


class MessageForm(forms.Form):
    text = long_text_field(
        _("Message"),
        _("The proponent and the DOE read this message, and the DOE's report prints it."),
    )
    evidence = ManyFilesField(
        label=_("Evidence"),
        required=False,
        help_text=_("Optional: one or more files, each up to 200 MB."),
    )

    @property
    def attachments(self) -> Files:
        return contents_of(self.cleaned_data["evidence"])


class NoteForm(MessageForm):
    text = long_text_field(_("Private note"), _("Only your team reads this."))
    evidence = ManyFilesField(
        label=_("Private files"),
        required=False,
        help_text=_("Optional. Only your team can open these files."),
    )


class AssignmentForm(forms.Form):
    assignee = forms.ModelChoiceField(
        User.objects.none(),
        label=_("Assignee"),
        required=False,
        empty_label=_("Anyone"),
        help_text=_(
            "The owner or editor who should answer. The finding appears on their home page."
        ),
    )
    due = forms.DateField(
        label=_("Due date"),
        required=False,
        widget=DayInput,
        help_text=_("Optional. After this day, an unanswered finding shows as overdue."),
    )
    version = version_field()

    def __init__(self, project_id: int, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["assignee"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = assignees(project_id)


class FindingForm(AssignmentForm, MessageForm):
    kind = forms.ChoiceField(
        label=_("Kind"),
        choices=_KINDS,
        widget=forms.RadioSelect,
        help_text=_("An open CAR or CL blocks a positive opinion. A FAR doesn't."),
    )
    subject = forms.ChoiceField(
        label=_("Subject"),
        help_text=_(
            "For a finding about one reading, use the link in that reading's row on the Result tab."
        ),
    )
    title = forms.CharField(
        label=_("Title"), max_length=200, help_text=_("One line, for lists and notifications.")
    )
    text = long_text_field(
        _("Request"), _("What you found, and what the proponent must do or show.")
    )
    field_order = ("kind", "subject", "title", "text", "evidence")

    def __init__(self, subjects: Iterable[Subject], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.subjects = {subject.key: subject for subject in subjects}
        groups = [
            (kind.label, [(key, s.name) for key, s in self.subjects.items() if s.kind == kind])
            for kind in Finding.Subject
        ]
        field = self.fields["subject"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [
            ("", _("Choose…")),
            *((label, options) for label, options in groups if options),
        ]
