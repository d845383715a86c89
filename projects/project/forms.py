"""The forms for a project's details, and for importing a case."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.cases.frame import time_zones
from calculations.inputs.starting_points import StartingPoint
from calculations.methodologies import all_methodologies, all_starting_points
from projects.common.forms import DayInput, LimitedFileField, RecordForm, version_field
from projects.project.models import Project


def _methodologies() -> list[tuple[str, str]]:
    return [
        ("", _("Choose…")),
        *(
            (key, f"{key}: {methodology.summary}")
            for key, methodology in all_methodologies().items()
        ),
    ]


class ProjectForm(RecordForm):
    methodology_key = forms.ChoiceField(
        label=gettext_lazy("Methodology"),
        choices=_methodologies,
        help_text=gettext_lazy("The methodology can't be changed once the project is created."),
    )
    timezone = forms.ChoiceField(
        label=gettext_lazy("Time zone"),
        choices=lambda: [("", _("Choose…")), *((zone, zone) for zone in time_zones())],
        help_text=gettext_lazy(
            "The plant's time zone. Days, months and years begin at midnight in this zone."
        ),
    )
    version = version_field()

    class Meta:
        model = Project
        fields = (
            "title",
            "methodology_key",
            "timezone",
            "crediting_start",
            "crediting_end",
            "reference_number",
            "pdd_version",
            "host_party",
            "is_least_developed",
            "is_small_island",
            "participants",
        )
        help_texts = {
            "title": gettext_lazy("The title in the design document. It heads every report."),
            "crediting_start": gettext_lazy("No reductions are credited before this day."),
            "crediting_end": gettext_lazy("This day is credited too."),
        }
        widgets = {"crediting_start": DayInput(), "crediting_end": DayInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["version"] = self.instance.version
        self.fields["methodology_key"].disabled = self.instance.pk is not None
        if self.instance.pk is None:
            # Recording the registration asks for these two fields.
            del self.fields["reference_number"], self.fields["pdd_version"]
        if hasattr(self.instance, "registration"):
            self.fields["changed_on"] = forms.DateField(
                label=_("Date of the change"),
                widget=DayInput,
                required=False,
                help_text=_(
                    "If you change the registered crediting dates, enter this date and a reason."
                ),
            )
            self.fields["reason"] = forms.CharField(
                label=_("Reason"),
                help_text=_("Say why the details change. The reason goes in the log."),
                max_length=2000,
                required=False,
            )

    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.Meta.fields if name in self.fields}


class NewProjectForm(ProjectForm):
    """A starting point sets the methodology, and the page then hides that field."""

    starting_point = forms.ChoiceField(
        choices=lambda: [(key, key) for key in all_starting_points()],
        required=False,
        help_text=gettext_lazy(
            "A starting point sets the methodology, its usual choices and the parts of the plant. "
            "You enter every number, and you can change everything but the methodology."
        ),
        error_messages={"invalid_choice": gettext_lazy("Choose one of these starting points.")},
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["methodology_key"].required = False
        self.point: StartingPoint | None = None

    def clean(self) -> None:
        if key := self.cleaned_data.get("starting_point"):
            methodology, self.point = all_starting_points()[key]
            self.cleaned_data["methodology_key"] = methodology.key
        elif self.cleaned_data.get("methodology_key") == "":
            self.add_error("methodology_key", _("Choose a methodology, or a starting point."))


class CaseForm(forms.Form):
    file = LimitedFileField(
        label=gettext_lazy("Zipped case folder"),
        help_text=gettext_lazy("A zip file with case.yaml and the tables that case.yaml names."),
    )


class DeletionForm(forms.Form):
    title = forms.CharField(
        label=gettext_lazy("Title of the project"),
        help_text=gettext_lazy("Enter the title, to confirm that you mean this project."),
    )
