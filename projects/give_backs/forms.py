"""The form that records a give-back."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy

from projects.give_backs.services import settled_periods
from projects.periods.models import Period
from projects.project.models import Project


class _PeriodField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Period) -> str:
        return f"{obj}: {obj.span}"


class GiveBackForm(forms.Form):
    period = _PeriodField(
        Period.objects.none(),
        empty_label=None,
        label=gettext_lazy("Period that had the error"),
        help_text=gettext_lazy("Its verified figure stays as it is."),
    )
    tonnes = forms.FloatField(
        label=gettext_lazy("Tonnes to give back, in tCO₂e"),
        help_text=gettext_lazy(
            "The verified reductions less those that were earned. To find them, download that "
            "period's inputs, correct them and calculate the case."
        ),
    )
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        help_text=gettext_lazy(
            "Say what the error was, and how you worked out the tonnes. The DOE sees this text, "
            "and the monitoring report prints it."
        ),
        widget=forms.Textarea,
        max_length=2000,
    )

    def __init__(self, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        periods = self.fields["period"]
        assert isinstance(periods, _PeriodField)
        periods.queryset = settled_periods(project).select_related("project").reverse()
