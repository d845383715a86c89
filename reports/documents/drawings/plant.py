"""The monitoring diagram's layout, as plain data in pixels. It knows no template or database.

Each panel shows one unit of the plant, with its supplies on the left and its deliveries on the
right. A unit with more flows than fit a page continues in further panels.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest
from textwrap import wrap
from unicodedata import east_asian_width

from calculations.inputs.flows import Flow
from calculations.problems import KeyPath

WIDTH = 650
LINE_HEIGHT = 11
_MOST_HEIGHT = 640
_BOX_WIDTH = 116
_ARROW_LENGTH = 150
_GAP = 8
# The room above a point's text: for a flow's name and its arrow, or for a box's margin.
_ABOVE_ARROW, _BELOW_ARROW, _MARGIN = 18, 16, 8
_BOX_CHARACTERS, _POINT_CHARACTERS, _BOX_POINT_CHARACTERS = 18, 27, 20
_MOST_NAME_LINES = 5
_COLOURS = {"fuel": "#8a4a00", "electricity": "#1f6f43", "heat": "#b02a1e", "product": "#44525a"}


@dataclass(frozen=True)
class Point:
    """A monitored input."""

    number: int
    path: KeyPath
    name: str
    meters: tuple[str, ...]


@dataclass(frozen=True)
class Text:
    x: int
    y: int
    words: str
    is_meter: bool = False


@dataclass(frozen=True)
class Marker:
    """A point's circle, and its name and meters beside that."""

    point: Point
    x: int
    y: int
    texts: list[Text]


@dataclass(frozen=True)
class Box:
    x: int
    y: int
    width: int
    height: int
    is_unit: bool
    texts: list[Text]
    markers: list[Marker]


@dataclass(frozen=True)
class Arrow:
    flow: Flow
    left: int
    right: int
    y: int
    # The corners of its head, as SVG's `points`.
    head: str
    name: Text
    markers: list[Marker]

    @property
    def colour(self) -> str:
        return _COLOURS[self.flow.carrier]


@dataclass(frozen=True)
class Panel:
    unit: str
    width: int
    height: int
    boxes: list[Box]
    arrows: list[Arrow]


# The points at each place: a unit's name, or a flow with "line" or "other".
_Placed = dict[str | tuple[Flow, str], list[Point]]
# The flows between a unit and one other piece of equipment.
_Bundle = list[Flow]


def plant_diagram(flows: Sequence[Flow], points: Sequence[Point]) -> list[Panel]:
    placed = placed_points(flows, points)
    by_unit: dict[str, list[Flow]] = {}
    for flow in flows:
        by_unit.setdefault(flow.unit, []).append(flow)
    panels = []
    for unit, own in by_unit.items():
        supplies = _pages([flow for flow in own if flow.kind == "supply"], placed)
        deliveries = _pages([flow for flow in own if flow.kind != "supply"], placed)
        for page, (left, right) in enumerate(zip_longest(supplies, deliveries)):
            at_unit = [] if page else placed.get(unit, [])
            panels.append(_panel(unit, at_unit, left or [], right or [], placed))
    return panels


def placed_points(flows: Sequence[Flow], points: Sequence[Point]) -> _Placed:
    places: dict[KeyPath, str | tuple[Flow, str]] = {}
    for flow in reversed(flows):
        places |= dict.fromkeys(flow.at_unit, flow.unit)
        places |= dict.fromkeys(flow.at_other, (flow, "other"))
        places |= dict.fromkeys(flow.on_line, (flow, "line"))
    placed: _Placed = {}
    for point in points if flows else ():
        above = (point.path[:length] for length in range(len(point.path), 0, -1))
        place = next((places[path] for path in above if path in places), flows[0].unit)
        placed.setdefault(place, []).append(point)
    return placed


def _pages(flows: list[Flow], placed: _Placed) -> list[list[_Bundle]]:
    pages: list[list[_Bundle]] = []
    height = _MOST_HEIGHT
    for _, grouped in groupby(flows, lambda flow: flow.other):
        bundle = list(grouped)
        needed = _bundle(bundle, 0, 0, 0, placed)[0].height + _GAP
        if height + needed > _MOST_HEIGHT:
            pages.append([])
            height = 0
        pages[-1].append(bundle)
        height += needed
    return pages


def _panel(
    unit: str, points: list[Point], left: list[_Bundle], right: list[_Bundle], placed: _Placed
) -> Panel:
    step = _BOX_WIDTH + _ARROW_LENGTH
    boxes: list[Box] = []
    arrows: list[Arrow] = []
    for bundles, box_x, arrow_x in (
        (left, 1, 1 + _BOX_WIDTH),
        (right, 1 + 2 * step, 1 + step + _BOX_WIDTH),
    ):
        y = 1
        for bundle in bundles:
            box, its_arrows = _bundle(bundle, box_x, arrow_x, y, placed)
            boxes.append(box)
            arrows += its_arrows
            y += box.height + _GAP
    height = max(box.y + box.height for box in boxes) - 1
    boxes.append(_box(unit, points, 1 + step, 1, height, is_unit=True))
    return Panel(unit, WIDTH, boxes[-1].height + _GAP, boxes, arrows)


def _bundle(
    flows: _Bundle, box_x: int, arrow_x: int, top: int, placed: _Placed
) -> tuple[Box, list[Arrow]]:
    arrows = []
    y = top
    for flow in flows:
        line = y + _ABOVE_ARROW
        points = placed.get((flow, "line"), [])
        markers, y = _markers(points, arrow_x + 14, line + _BELOW_ARROW, _POINT_CHARACTERS)
        right = arrow_x + _ARROW_LENGTH
        tip, base = (arrow_x, arrow_x + 8) if flow.kind == "return" else (right, right - 8)
        head = f"{tip},{line} {base},{line - 4} {base},{line + 4}"
        name = Text(arrow_x + 10, line - 5, flow.name)
        arrows.append(Arrow(flow, arrow_x, right, line, head, name, markers))
    at_other = [point for flow in flows for point in placed.get((flow, "other"), [])]
    return _box(flows[0].other, at_other, box_x, top, y - top, is_unit=False), arrows


def _box(name: str, points: list[Point], x: int, y: int, height: int, *, is_unit: bool) -> Box:
    lines = _wrapped(name, _BOX_CHARACTERS)
    texts = [Text(x + 6, y + 4 + LINE_HEIGHT * n, words) for n, words in enumerate(lines, 1)]
    below_name = y + _MARGIN + LINE_HEIGHT * (len(lines) + 1)
    markers, end = _markers(points, x + 12, below_name, _BOX_POINT_CHARACTERS)
    return Box(x, y, _BOX_WIDTH, max(height, end - y), is_unit, texts, markers)


def _markers(points: list[Point], x: int, y: int, characters: int) -> tuple[list[Marker], int]:
    """The points one below the other, and where they end."""
    markers = []
    for point in points:
        lines = [(words, False) for words in _wrapped(point.name, characters)]
        lines += [(words, True) for meter in point.meters for words in _wrapped(meter, characters)]
        texts = [
            Text(x + 10, y + 3 + LINE_HEIGHT * n, words, is_meter)
            for n, (words, is_meter) in enumerate(lines)
        ]
        markers.append(Marker(point, x, y, texts))
        y += LINE_HEIGHT * len(lines) + 6
    return markers, y


def _wrapped(text: str, characters: int) -> list[str]:
    # A Chinese character is about as wide as two letters.
    is_wide = any(east_asian_width(character) in "WF" for character in text)
    return wrap(text, characters // (1 + is_wide), max_lines=_MOST_NAME_LINES, placeholder="…")
