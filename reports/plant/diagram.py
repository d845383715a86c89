"""The plant as it is described now, with a link for each part and a period's totals.

It has the flows of the report's diagram, and places the monitored inputs by the same rule. The
browser lays it out, so that it fits a phone and any number of recipients.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from django.db.models import prefetch_related_objects

from calculations.inputs.fields import Group
from calculations.inputs.flows import Flow
from calculations.inputs.places import place_words
from calculations.problems import KeyPath
from projects.common.read_cache import cached_while_unchanged
from projects.inputs.monitored import MonitoredSeries, monitored_in
from projects.inputs.problem_links import ProblemLinker
from projects.inputs.stored import INPUTS, parsed_inputs
from projects.project.models import Project
from reports.documents.drawings.plant import Point, placed_points
from reports.plant.totals import Energy, Total, stored_totals


@dataclass(frozen=True)
class Link:
    text: str
    url: str


@dataclass(frozen=True)
class Measurement:
    path: KeyPath
    series: Link
    meters: list[Link]
    total: Total | None
    # What tells it from another series of the same name in its box, such as "Steam".
    qualifier: str = ""


@dataclass(frozen=True)
class Line:
    flow: Flow
    url: str
    measurements: list[Measurement]

    @property
    def headline(self) -> Total | Energy | None:
        """The flow's energy, or its only amount. One of several amounts isn't the whole flow."""
        # An input further down, such as a turbine's generation, only serves to work the flow out.
        own = [each for each in self.measurements if self._is_own(each.path)]
        totals = [each.total for each in own if each.total]
        energies = [total.energy for total in totals if total.energy]
        if len(energies) == 1 and totals[0].energy:
            return energies[0]
        is_only = sum(each.total is not None for each in self.measurements) == len(totals) == 1
        return totals[0] if is_only else None

    def _is_own(self, path: KeyPath) -> bool:
        return path in self.flow.on_line or path[:-1] in self.flow.on_line


@dataclass(frozen=True)
class Equipment:
    link: Link
    measurements: list[Measurement] = field(default_factory=list)
    # Between it and the unit.
    lines: list[Line] = field(default_factory=list)


@dataclass(frozen=True)
class PlantUnit:
    equipment: Equipment
    supplies: list[Equipment] = field(default_factory=list)
    deliveries: list[Equipment] = field(default_factory=list)


@cached_while_unchanged
def plant_units(project_id: int, trace_digest: str) -> list[PlantUnit]:
    """`trace_digest` names the run whose totals are shown, and is empty if there is none."""
    project = Project.objects.get(pk=project_id)
    flows = project.methodology.flows(parsed_inputs(project))
    measurements = _measurements(project, stored_totals(trace_digest) if trace_digest else {})
    placed = placed_points(flows, [Point(0, path, "", ()) for path in measurements])
    linker = ProblemLinker(project)

    def at(place: str | tuple[Flow, str]) -> list[Measurement]:
        return [measurements[point.path] for point in placed.get(place, [])]

    units: dict[str, PlantUnit] = {}
    for flow in flows:
        if flow.unit not in units:
            link = Link(flow.unit, _unit_url(linker, flow))
            units[flow.unit] = PlantUnit(Equipment(link, at(flow.unit)))
        side = units[flow.unit].supplies if flow.kind == "supply" else units[flow.unit].deliveries
        url = _form_url(linker, next(iter(flow.on_line), INPUTS))
        if not side or side[-1].link.text != flow.other:
            side.append(Equipment(Link(flow.other, url)))
        side[-1].measurements.extend(at((flow, "other")))
        side[-1].lines.append(Line(flow, url, at((flow, "line"))))
    for unit in units.values():
        for box in (unit.equipment, *unit.supplies, *unit.deliveries):
            box.measurements[:] = _told_apart(box.measurements, project.methodology.inputs)
    return list(units.values())


def _told_apart(measurements: list[Measurement], inputs: Group) -> list[Measurement]:
    """Series of the same name get the words in which their places in the form differ."""
    places = {each.path: place_words(inputs, each.path[1:]) for each in measurements}

    def qualifier(own: Measurement) -> str:
        namesakes = [
            places[each.path] for each in measurements if each.series.text == own.series.text
        ]
        return ", ".join(
            word for word in places[own.path] if not all(word in place for place in namesakes)
        )

    return [replace(each, qualifier=qualifier(each)) for each in measurements]


def _measurements(project: Project, totals: Mapping[KeyPath, Total]) -> dict[KeyPath, Measurement]:
    """One for each monitored input, with the meters of its parts and its check meter too."""
    monitored = list(monitored_in(project, with_wholes=True).values())
    prefetch_related_objects([each.series for each in monitored], "meters")
    companions: dict[int | None, list[MonitoredSeries]] = {}
    for each in monitored:
        companions.setdefault(each.series.main_id, []).append(each)

    def meters_of(each: MonitoredSeries) -> list[Link]:
        own = [Link(meter.name, meter.get_absolute_url()) for meter in each.series.meters.all()]
        others = [*each.parts, *companions.get(each.series.pk, [])]
        return list(dict.fromkeys(own + [link for other in others for link in meters_of(other)]))

    return {
        path: Measurement(
            path,
            Link(each.field.label, each.series.get_absolute_url()),
            meters_of(each),
            totals.get(path),
        )
        for each in monitored
        if not each.whole and not each.is_cross_check
        for path in each.paths
    }


def _form_url(linker: ProblemLinker, path: KeyPath) -> str:
    """The page of the equipment that this input belongs to."""
    entry = linker.entries.get((path[1], path[2])) if len(path) > 2 else None
    return entry.get_absolute_url() if entry else linker.link(path[:2])[0]


def _unit_url(linker: ProblemLinker, flow: Flow) -> str:
    for (key, name), entry in linker.entries.items():
        if key == "facilities" and (flow.unit == name or flow.unit.endswith(f", {name}")):
            return entry.get_absolute_url()
    return _form_url(linker, next(iter(flow.at_unit), INPUTS))
