"""The tick boxes on a meter's form that say what it measures."""

from django.http import HttpRequest

from calculations.inputs.kinds import ELECTRICITY
from projects.inputs.monitored import monitored_in
from projects.inputs.parts import has_own_readings
from projects.plant.models import Entry, Meter
from projects.project.models import Project


class MeasuredSeries:
    def __init__(self, request: HttpRequest, project: Project, meter: Entry | None) -> None:
        self.monitored = monitored_in(project)
        stored = meter.series.values_list("pk", flat=True) if isinstance(meter, Meter) else ()
        # What the user was first shown, so that only their own ticks are saved.
        self.shown = self.ticked = set(stored) & self.monitored.keys()
        # The net amounts, which the meter may measure with an export and an import register.
        self.divisible = {
            key
            for key, monitored in self.monitored.items()
            if monitored.field.kind.name == ELECTRICITY.name
            and monitored.is_amount
            and monitored.field.kind.lowest < 0
            and not (monitored.whole or monitored.is_cross_check)
            and not has_own_readings(monitored.series)
        }
        self.both_ways: set[int] = set()
        if request.method == "POST":
            self.both_ways = self._posted_ids(request, "both_ways")
            self.shown = self._posted_ids(request, "measured")
            self.ticked = self._posted_ids(request, "measures")

    def _posted_ids(self, request: HttpRequest, name: str) -> set[int]:
        return {key for key in self.monitored if str(key) in request.POST.getlist(name)}

    @property
    def added(self) -> set[int]:
        return self.ticked - self.shown - self.both_ways

    @property
    def removed(self) -> set[int]:
        return self.shown - self.ticked
