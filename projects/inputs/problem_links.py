"""A case's problems in the words of the portal's forms, each with a link to correct it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.equations.axis import local_time
from calculations.inputs.fields import InShutdown
from calculations.inputs.parse import FILL_IN
from calculations.inputs.places import place_words
from calculations.problems import KeyPath, Problem
from projects.inputs.monitored import MonitoredSeries, monitored_in
from projects.plant.models import ENTRY_MODELS, Entry
from projects.project.models import Project
from projects.readings.models import Series


@dataclass(frozen=True)
class LinkedProblem:
    place: str
    text: str
    url: str
    action: str

    @property
    def brief(self) -> str:
        """The text, without naming again what the place has just named."""
        named = f"“{self.place.rpartition(' › ')[2]}” is missing."
        remedy = self.text.removeprefix(named).strip()
        if remedy != FILL_IN:
            return remedy
        return _("Not answered yet.") if self.is_question else _("Not filled in yet.")

    @property
    def is_question(self) -> bool:
        return self.place.endswith("?")


class ProblemLinker:
    def __init__(self, project: Project) -> None:
        self.project = project

    @cached_property
    def _monitored(self) -> dict[int, MonitoredSeries]:
        return monitored_in(self.project, with_wholes=True)

    @cached_property
    def series(self) -> dict[KeyPath, Series]:
        return {
            (*path, purpose) if (purpose := monitored.series.purpose) else path: monitored.series
            for monitored in self._monitored.values()
            for path in monitored.paths
        }

    @cached_property
    def entries(self) -> dict[tuple[str, str], Entry]:
        return {
            (key, entry.name): entry
            for key, model in ENTRY_MODELS.items()
            for entry in model.objects.filter(project=self.project)
        }

    def explain(self, problems: Iterable[Problem]) -> list[LinkedProblem]:
        return [self._explain(problem) for problem in problems]

    def _explain(self, problem: Problem) -> LinkedProblem:
        place = problem.place
        path = problem.path
        if place == ".".join(path) and path[:1] == ("inputs",):
            place = self._place(path)
        url, action = self.link(path)
        series = self.series.get(path)
        text = f"{problem.message} {problem.remedy}"
        if series and problem.missing:
            url = reverse("readings", args=[self.project.pk])
            action = _("Load readings")
        elif series and not series.purpose and problem.span:
            start, end = (local_time(moment, self.project.timezone) for moment in problem.span)
            query = {
                "kind": "gap",
                "start": f"{start:%Y-%m-%d %H:%M}",
                "end": f"{end:%Y-%m-%d %H:%M}",
            }
            url = reverse("adjust", args=[self.project.pk, series.pk], query=query)
            action = _("Treat this gap")
            is_gap = "gap treatment" in problem.remedy
            if is_gap and self._monitored[series.pk].field.in_shutdown is not InShutdown.RUNS_ON:
                text += " " + _("If the plant stood still then, record a shutdown under Readings.")
        return LinkedProblem(place, text, url, action)

    def _place(self, path: KeyPath) -> str:
        for length in range(len(path), 1, -1):
            part = self.series.get(path[:length])
            if part and part.whole_id:
                return f"{self._place(path[: length - 2])} › {part.name}"
        return " › ".join(place_words(self.project.methodology.inputs, path[1:])) or _("Parameters")

    def link(self, path: KeyPath, span: tuple[int, int] | None = None) -> tuple[str, str]:
        """Return the address of the page that shows this input, and the words for the link."""
        project_id = self.project.pk
        for length in range(len(path), 1, -1):
            if series := self.series.get(path[:length]):
                query = "?" + urlencode({"from": span[0], "to": span[1]}) if span else ""
                return series.get_absolute_url() + query, _("See the readings")
        inside = path[1:] if path[:1] == ("inputs",) else path
        if len(inside) > 1 and (entry := self.entries.get((inside[0], inside[1]))):
            return entry.get_absolute_url(), pgettext("verb", "Open")
        if inside and inside[0] in ("facilities", "recipients"):
            return reverse("new_entry", args=[project_id, inside[0]]), _("Add")
        if path[:1] == ("inputs",):
            return reverse("parameters", args=[project_id]), pgettext("verb", "Open")
        if path[:1] == ("grid_factors",):
            return reverse("grid_factors"), pgettext("verb", "Open")
        return "", ""
