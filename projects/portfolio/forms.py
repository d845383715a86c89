from typing import Any

from django import forms

from calculations.cases.frame import time_zones
from calculations.methodologies import all_methodologies
from projects.portfolio.models import Project
from projects.web.forms import DayInput, LimitedFileField, RecordForm, version_field


def _methodologies() -> list[tuple[str, str]]:
    return [
        ("", "Choose…"),
        *((key, f"{key}: {m.summary}") for key, m in all_methodologies().items()),
    ]


class ProjectForm(RecordForm):
    methodology_key = forms.ChoiceField(label="Methodology", choices=_methodologies)
    timezone = forms.ChoiceField(
        label="Time zone",
        choices=lambda: [("", "Choose…"), *((zone, zone) for zone in time_zones())],
        help_text="The plant's. Days, months and years are cut on this clock.",
    )
    version = version_field()

    class Meta:
        model = Project
        fields = (
            *("title", "methodology_key", "timezone", "crediting_start", "crediting_end"),
            *(
                "reference_number",
                "pdd_version",
                "host_party",
                "is_least_developed",
                "participants",
            ),
        )
        widgets = {"crediting_start": DayInput(), "crediting_end": DayInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["version"] = self.instance.version
        self.fields["methodology_key"].disabled = self.instance.pk is not None
        if hasattr(self.instance, "registration"):
            self.fields["changed_on"] = forms.DateField(
                label="Date of the change",
                widget=DayInput,
                required=False,
                help_text="Other crediting dates than those registered need this and a reason.",
            )
            self.fields["reason"] = forms.CharField(max_length=2000, required=False)

    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.Meta.fields}


class CaseForm(forms.Form):
    file = LimitedFileField(
        label="Zipped case folder", help_text="It holds case.yaml and the tables that it names."
    )
