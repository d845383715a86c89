"""The form for a monitoring period's dates and programme."""

from typing import Any

from django.utils.translation import gettext_lazy

from calculations.programmes import PROGRAMMES
from projects.common.forms import DayInput, RecordForm, version_field
from projects.periods.models import Period


class PeriodForm(RecordForm):
    version = version_field()

    class Meta:
        model = Period
        fields = ("start", "end", "programme", "recorded_reductions")
        help_texts = {
            "start": gettext_lazy(
                "Periods never overlap. Days may be left out only after a history, or where the "
                "programme changes."
            ),
            "end": gettext_lazy("This day is included, until midnight at the plant."),
            "programme": gettext_lazy(
                "The CDM credits days to 2020. Article 6.4 credits 2021 to 2025, for a project "
                "that moved there from the CDM. VCS credits a crediting period that Verra has "
                "already registered on this version of the methodology."
            ),
        }
        widgets = {"start": DayInput(), "end": DayInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        stated = [(key, programme.name) for key, programme in PROGRAMMES.items()]
        self.fields["programme"].widget.choices = [("", gettext_lazy("Not stated")), *stated]

    def cleaned_period(self) -> dict[str, Any]:
        """Return the period's fields, as the services take them."""
        return {name: self.cleaned_data[name] for name in self.Meta.fields}
