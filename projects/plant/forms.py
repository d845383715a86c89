"""The tick boxes on a meter's form that say what it measures."""

from django.http import HttpRequest

from projects.inputs.monitored import monitored_in
from projects.plant.models import Entry, Meter
from projects.project.models import Project


class MeasuredSeries:
    def __init__(self, request: HttpRequest, project: Project, meter: Entry | None) -> None:
        self.monitored = monitored_in(project)
        stored = meter.series.values_list("pk", flat=True) if isinstance(meter, Meter) else ()
        # What the user was first shown, so that only their own ticks are saved.
        self.shown = self.ticked = set(stored) & self.monitored.keys()
        if request.method == "POST":
            self.shown = self._posted_ids(request, "measured")
            self.ticked = self._posted_ids(request, "measures")

    def _posted_ids(self, request: HttpRequest, name: str) -> set[int]:
        return {key for key in self.monitored if str(key) in request.POST.getlist(name)}

    @property
    def added(self) -> set[int]:
        return self.ticked - self.shown

    @property
    def removed(self) -> set[int]:
        return self.shown - self.ticked
