"""The monitoring diagram: each facility and recipient, with the points monitored there."""

from dataclasses import dataclass, field

from calculations.inputs.values import Values
from reports.documents.monitoring_report.parameters import SITE_KINDS, Parameter

_POINTS_A_ROW = 5


@dataclass
class Site:
    name: str
    kind: str
    location: str = ""
    points: list[Parameter] = field(default_factory=list)

    @property
    def rows(self) -> list[list[tuple[Parameter, str]]]:
        """Each point with whose it is, less the site's own name."""
        points = [(p, p.scope.removeprefix(self.name).removeprefix(" › ")) for p in self.points]
        return [points[i : i + _POINTS_A_ROW] for i in range(0, len(points), _POINTS_A_ROW)]


def sites_of(inputs: Values, monitored: list[Parameter]) -> list[Site]:
    """The facilities, then the recipients."""
    sites = {
        entry.path: Site(entry.name, kind, entry.text("location"))
        for key, kind in SITE_KINDS.items()
        for entry in inputs.entries(key)
    }
    facilities = [site for site in sites.values() if site.kind == "Facility"]
    plant = facilities[0] if len(facilities) == 1 else Site("Project plant", "Project")
    for parameter in monitored:
        if parameter.point:
            sites.get(parameter.path[:3], plant).points.append(parameter)
    is_shown = len(facilities) != 1 and (plant.points or not facilities)
    return [*([plant] if is_shown else []), *sites.values()]
