"""The layout of a boundary diagram, in pixels. A template draws it.

Sites stand in columns. Each arrow ends in a level stretch of its own, which carries its label.
Arrows slope and cross only before that stretch, so no line runs through a label.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from statistics import mean
from textwrap import wrap

from calculations.design.results import Flow

_WIDTH = 760
_MARGIN = 14
_BOX_WIDTH, _NARROW_BOX_WIDTH, _LEAST_BOX_HEIGHT = 124, 100, 48
_LINE_HEIGHT = 12
_CHARACTER_WIDTH = 5.6
# Between two boxes of a column, and below each arrow that arrives.
_GAP, _CLEARANCE = 16, 10
# The level stretch, as a share of the room between two columns.
_LEVEL_SHARE = 0.58


@dataclass(frozen=True)
class Text:
    x: int
    y: int
    words: str


@dataclass(eq=False)
class Place:
    """A site or, with no name, a point that keeps a long arrow clear of the boxes."""

    name: str
    column: int
    x: int = 0
    y: int = 0
    height: int = 0
    texts: list[Text] = field(default_factory=list)
    before: list["Place"] = field(default_factory=list)

    @property
    def middle(self) -> int:
        return self.y + self.height // 2


@dataclass(eq=False)
class Arrow:
    route: list[Place]
    lines: list[str]
    points: list[tuple[int, int]] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    @property
    def tip(self) -> tuple[int, int]:
        return self.points[-1]

    @property
    def height(self) -> int:
        """The room that it needs where it arrives."""
        return _LINE_HEIGHT * len(self.lines) + _CLEARANCE


@dataclass(frozen=True)
class BoundaryDiagram:
    height: int
    box_width: int
    boxes: list[Place]
    arrows: list[Arrow]


def boundary_diagram(flows: list[Flow]) -> BoundaryDiagram | None:
    carried: dict[tuple[str, str], list[str]] = {}
    for flow in (flow for flow in flows if flow.source != flow.target):
        carried.setdefault((flow.source, flow.target), []).append(flow.carries)
    if not carried:
        return None
    sites = {name: Place(name, column) for name, column in _columns(list(carried)).items()}
    last_column = max(site.column for site in sites.values())
    box_width = _BOX_WIDTH if last_column < 3 else _NARROW_BOX_WIDTH
    step = (_WIDTH - 2 * _MARGIN - box_width) // max(last_column, 1)
    level = round((step - box_width) * _LEVEL_SHARE)
    arrows = [
        Arrow(_route(sites[source], sites[target]), _wrapped(", ".join(names), level + 6))
        for (source, target), names in carried.items()
    ]
    arriving, leaving = defaultdict(list), defaultdict(list)
    for arrow in arrows:
        leaving[arrow.route[0]].append(arrow)
        arriving[arrow.route[-1]].append(arrow)
    for site in sites.values():
        site.height = max(_LEAST_BOX_HEIGHT, sum(arrow.height for arrow in arriving[site]))
    height = _arrange([*sites.values(), *(p for a in arrows for p in a.route[1:-1])], step)
    for site in sites.values():
        _name(site, box_width)
        _leave(site, leaving[site], box_width)
    for site in sites.values():
        _arrive(site, arriving[site], level)
    return BoundaryDiagram(height, box_width, list(sites.values()), arrows)


def _columns(links: list[tuple[str, str]]) -> dict[str, int]:
    columns = dict.fromkeys((name for link in links for name in link), 0)
    # Bounded, since two sites of one name would make a loop.
    for _ in list(columns):
        before = dict(columns)
        for source, target in links:
            columns[target] = min(max(columns[target], columns[source] + 1), len(columns))
        if columns == before:
            break
    used = sorted(set(columns.values()))
    return {name: used.index(column) for name, column in columns.items()}


def _wrapped(text: str, width: int) -> list[str]:
    return wrap(text, max(int(width / _CHARACTER_WIDTH), 11), max_lines=3, placeholder="…")


def _route(source: Place, target: Place) -> list[Place]:
    route = [source]
    for column in range(source.column + 1, target.column):
        route.append(Place("", column, height=_GAP, before=[route[-1]]))
    target.before.append(route[-1])
    return [*route, target]


def _arrange(places: list[Place], step: int) -> int:
    """Put each place near those that supply it, and return the diagram's height."""
    columns = defaultdict(list)
    for place in places:
        columns[place.column].append(place)
    heights = {n: sum(p.height + _GAP for p in own) - _GAP for n, own in columns.items()}
    tallest = max(heights.values())
    for number, own in sorted(columns.items()):
        y = _MARGIN + (tallest - heights[number]) // 2
        for place in sorted(own, key=lambda p: mean([other.middle for other in p.before] or [0])):
            place.x, place.y = _MARGIN + number * step, y
            y += place.height + _GAP
    return tallest + 2 * _MARGIN


def _name(site: Place, box_width: int) -> None:
    lines = _wrapped(site.name, box_width - 14)
    top = site.middle + 4 - _LINE_HEIGHT * (len(lines) - 1) // 2
    x = site.x + box_width // 2
    site.texts = [Text(x, top + _LINE_HEIGHT * row, line) for row, line in enumerate(lines)]


def _leave(site: Place, arrows: list[Arrow], box_width: int) -> None:
    for rank, arrow in enumerate(sorted(arrows, key=lambda arrow: arrow.route[1].middle), 1):
        arrow.points = [(site.x + box_width, site.y + site.height * rank // (len(arrows) + 1))]
        arrow.points += [(p.x + dx, p.middle) for p in arrow.route[1:-1] for dx in (0, box_width)]


def _arrive(site: Place, arrows: list[Arrow], level: int) -> None:
    y = site.middle - sum(arrow.height for arrow in arrows) // 2
    for arrow in sorted(arrows, key=lambda arrow: arrow.points[-1][1]):
        y += arrow.height
        line = site.middle if len(arrows) == 1 else y - _CLEARANCE // 2
        arrow.points += [(site.x - level, line), (site.x - 6, line)]
        top = line - 4 - _LINE_HEIGHT * (len(arrow.lines) - 1)
        arrow.texts = [
            Text(site.x - 8, top + _LINE_HEIGHT * row, words)
            for row, words in enumerate(arrow.lines)
        ]
