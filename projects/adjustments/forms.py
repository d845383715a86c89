"""The form that lists the parts of a series."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.inputs.monitored import MonitoredSeries
from projects.inputs.parts import MOST_PARTS, NewPart, has_own_readings
from projects.plant.models import Meter
from projects.readings.models import Series

_EMPTY_ROWS = 3
_SAME_METERS = "same"


class PartForm(forms.Form):
    id = forms.IntegerField(required=False, min_value=1, max_value=2**62, widget=forms.HiddenInput)
    operation = forms.ChoiceField(
        label=gettext_lazy("How it counts"),
        help_text=gettext_lazy("Add and subtract, or compare."),
        required=False,
    )
    name = forms.CharField(
        label=gettext_lazy("Register or record"),
        help_text=gettext_lazy("Its name, such as Export."),
        required=False,
        max_length=200,
    )
    meter = forms.ChoiceField(
        label=gettext_lazy("Meter"),
        help_text=gettext_lazy("Its calibrations apply."),
        required=False,
    )
    factor = forms.CharField(
        label=gettext_lazy("Times a factor"),
        help_text=gettext_lazy("Optional, such as 0.62 GJ/t."),
        required=False,
        max_length=100,
    )
    source = forms.CharField(
        label=gettext_lazy("Source"),
        help_text=gettext_lazy("Where the factor comes from."),
        required=False,
        max_length=2000,
    )

    def __init__(
        self, *args: Any, monitored: MonitoredSeries, meters: list[Meter], **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.meter_names = {str(meter.pk): meter.name for meter in meters}
        operations = Series.Operation.choices[0 if monitored.is_amount else 2 :]
        meter_choices = [("", _("No meter")), *self.meter_names.items()]
        if self.initial.get("meter") == _SAME_METERS:
            meter_choices.append((_SAME_METERS, _("Its present meters")))
        self._offer("operation", [*operations, ("", _("Not used"))])
        self._offer("meter", meter_choices)
        row = int(str(self.prefix).rpartition("-")[2]) + 1
        for field in self.fields.values():
            is_list = isinstance(field, forms.ChoiceField)
            field.widget.attrs["class"] = "form-select" if is_list else "form-control"
            label = _("Part %(number)d: %(label)s") % {"number": row, "label": field.label}
            if not field.widget.is_hidden:
                field.widget.attrs["aria-label"] = label

    def _offer(self, name: str, choices: list[tuple[str, Any]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def part(self) -> NewPart | None:
        """Return None for an unused row. A part with no name takes its meter's."""
        row = self.cleaned_data
        has_chosen_meter = row.get("meter") not in (None, "", str(self.initial.get("meter")))
        is_filled = has_chosen_meter or any(row.get(key) for key in ("id", "name", "factor"))
        if not is_filled or not row["operation"]:
            return None
        meter_ids = [int(row["meter"])] if row["meter"] in self.meter_names else []
        return NewPart(
            name=row["name"] or self.meter_names.get(row["meter"], ""),
            operation=row["operation"],
            id=row["id"],
            meter_ids=None if row["meter"] == _SAME_METERS else meter_ids,
            factor=row["factor"],
            source=row["source"],
        )


def parts_formset(monitored: MonitoredSeries, data: Any) -> "forms.BaseFormSet[PartForm]":
    series = monitored.series
    rows = [_row(NewPart.of(part.series), part.series) for part in monitored.parts]
    if not rows and has_own_readings(series):
        operation = Series.Operation.ADD if monitored.is_amount else Series.Operation.LOWEST
        rows = [_row(NewPart(_("Present readings"), operation, series.pk), series)]
    # The parts of a series with no readings are most likely the registers of its meter.
    meter = "" if rows else _meter_choice(series)
    operations = [_usual_operation(monitored, rows, position) for position in range(_EMPTY_ROWS)]
    rows += [{"operation": operation, "meter": meter} for operation in operations]
    most = MOST_PARTS + _EMPTY_ROWS
    formset_class = forms.formset_factory(PartForm, extra=0, max_num=most, absolute_max=most)
    meters = list(Meter.objects.filter(project=series.project_id))
    shared = {"monitored": monitored, "meters": meters}
    return formset_class(data, initial=rows, prefix="part", form_kwargs=shared)


def _meter_choice(series: Series) -> str:
    meter_ids = series.meter_ids
    return _SAME_METERS if len(meter_ids) > 1 else str(next(iter(meter_ids), ""))


def _row(part: NewPart, series: Series) -> dict[str, Any]:
    return {
        "id": part.id,
        "operation": part.operation,
        "name": part.name,
        "meter": _meter_choice(series),
        "factor": part.factor,
        "source": part.source,
    }


def _usual_operation(monitored: MonitoredSeries, rows: list[dict[str, Any]], position: int) -> str:
    if rows and rows[0]["operation"] in (Series.Operation.LOWEST, Series.Operation.HIGHEST):
        return str(rows[0]["operation"])
    if not monitored.is_amount:
        return Series.Operation.LOWEST
    return Series.Operation.SUBTRACT if rows or position else Series.Operation.ADD
