"""The project's sites, and the monitoring diagram of its equipment, flows and meters."""

from dataclasses import dataclass

from calculations.inputs.values import Values
from calculations.methodologies.base import Methodology
from reports.documents.drawings.plant import Panel, Point, plant_diagram
from reports.documents.filters import formulae
from reports.documents.monitoring_report.parameters import SITE_KINDS, Parameter


@dataclass(frozen=True)
class Site:
    name: str
    kind: str
    location: str


def sites_of(inputs: Values) -> list[Site]:
    """The facilities, then the recipients."""
    return [
        Site(entry.name, kind, entry.text("location"))
        for key, kind in SITE_KINDS.items()
        for entry in inputs.entries(key)
    ]


def diagram_of(methodology: Methodology, inputs: Values, monitored: list[Parameter]) -> list[Panel]:
    points = [_point(parameter) for parameter in monitored if parameter.point]
    return plant_diagram(methodology.flows(inputs), points)


def _point(parameter: Parameter) -> Point:
    checks = [f"{meter} (check)" for _, meters in parameter.cross_checks for meter in meters]
    meters = (*parameter.meters, *checks)
    return Point(parameter.point, parameter.path, point_name(parameter), meters)


def point_name(parameter: Parameter) -> str:
    name = formulae(parameter.name.partition(", from which “")[0])
    if "load_modes" in parameter.path:
        name += f": {parameter.scope.rpartition(' › ')[2]}"
    return name
