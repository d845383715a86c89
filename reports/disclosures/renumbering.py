"""An earlier crediting period's series and meters, under the ids that their copies have now."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.history.models import InputState
from projects.history.recording import present_inputs
from projects.history.shapes import Inputs
from projects.project.models import Project
from reports.disclosures.renewed_series import copies_of

# Stands for the id of a series that a run read, if no record says which series that was.
UNKNOWN_SERIES = "0"


@dataclass(frozen=True)
class Renumbering:
    # By each earlier id, that of the copy.
    series: dict[str, str]
    meters: dict[str, str]

    def followed_by(self, later: "Renumbering") -> "Renumbering":
        return Renumbering(_chained(self.series, later.series), _chained(self.meters, later.meters))

    def state(self, state: Inputs) -> Inputs:
        """A meter with no copy keeps its id. A series with none is left out."""
        return {
            "inputs": self._inputs(state["inputs"]),
            # The opening balance belongs to its own project.
            "frame": state["frame"] | {"negative_balance": None},
            "meters": {self.meter(key): meter for key, meter in state["meters"].items()},
            "series": {
                self.series[key]: {
                    **series,
                    "meters": list(map(self.meter, series["meters"])),
                    "whole": self.series.get(series["whole"], ""),
                }
                for key, series in state["series"].items()
                if key in self.series
            },
            "grid_factors": state["grid_factors"],
        }

    def meter(self, key: str) -> str:
        return self.meters.get(key, key)

    def _inputs(self, raw: Any) -> Any:
        if isinstance(raw, list):
            return list(map(self._inputs, raw))
        if not isinstance(raw, dict):
            return raw
        if isinstance(raw.get("series"), str | int):
            return raw | {"series": self.series.get(str(raw["series"]), UNKNOWN_SERIES)}
        return {key: self._inputs(item) for key, item in raw.items()}


def renumberings(lineage: Sequence[Project]) -> dict[int, Renumbering]:
    """By the id of each earlier project, how its ids become those of the last."""
    found: dict[int, Renumbering] = {}
    for earlier, successor in pairwise(lineage):
        step = _at_renewal(earlier, successor)
        found = {key: each.followed_by(step) for key, each in found.items()} | {earlier.pk: step}
    return found


def _at_renewal(earlier: Project, successor: Project) -> Renumbering:
    renewed_at = LogEntry.objects.filter(chain=chain_of(successor)).earliest("sequence").at
    states = earlier.input_states.all()
    old = _meter_ids(earlier, states.filter(at__lt=renewed_at).last() or states.first())
    new = _meter_ids(successor, successor.input_states.first())
    return Renumbering(
        {str(key): str(copy) for key, copy in copies_of(earlier, successor).items()},
        {key: new[name] for name, key in old.items() if name in new},
    )


def _meter_ids(project: Project, state: InputState | None) -> dict[str, str]:
    """By the names that they had then. Either meter may have been renamed since."""
    meters = (state.content if state else present_inputs(project))["meters"]
    return {meter["name"]: key for key, meter in meters.items()}


def _chained(first: dict[str, str], second: dict[str, str]) -> dict[str, str]:
    return {key: second[copy] for key, copy in first.items() if copy in second}
