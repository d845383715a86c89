"""The form that attaches evidence."""

from typing import Any, cast

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.common.forms import LimitedFileField
from projects.evidence.subjects import subject_name, subjects_in
from projects.project.models import Project


class EvidenceForm(forms.Form):
    subject = forms.ChoiceField(
        label=gettext_lazy("Evidence for"),
        help_text=gettext_lazy("The parameter, series, meter or event that the file supports."),
    )
    file = LimitedFileField(
        label=gettext_lazy("File"),
        help_text=gettext_lazy("A certificate, invoice, log book page or photograph."),
    )
    description = forms.CharField(
        label=gettext_lazy("Description"),
        help_text=gettext_lazy("What a verifier should look for in the file, and on which page."),
        max_length=500,
        required=False,
    )

    def __init__(
        self, project: Project, asked_for: str, data: Any = None, files: Any = None
    ) -> None:
        super().__init__(data, files, initial={"subject": asked_for})
        groups = subjects_in(project)
        if asked_for.startswith("reading:") and (name := subject_name(project, asked_for)):
            groups[_("Reading")] = {asked_for: name}
        choices = [(heading, list(names.items())) for heading, names in groups.items() if names]
        cast(forms.ChoiceField, self.fields["subject"]).choices = choices
