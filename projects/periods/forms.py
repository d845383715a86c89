"""The form for a monitoring period's dates."""

from typing import Any

from django.utils.translation import gettext_lazy

from projects.common.forms import DayInput, RecordForm, version_field
from projects.periods.models import Period


class PeriodForm(RecordForm):
    version = version_field()

    class Meta:
        model = Period
        fields = ("start", "end", "recorded_reductions")
        help_texts = {
            "start": gettext_lazy("Periods follow each other with no gap or overlap."),
            "end": gettext_lazy("This day is included, until midnight at the plant."),
        }
        widgets = {"start": DayInput(), "end": DayInput()}

    def cleaned_period(self) -> dict[str, Any]:
        """Return the period's fields, as the services take them."""
        return {name: self.cleaned_data[name] for name in self.Meta.fields}
