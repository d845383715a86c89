"""Where the marks of a tornado chart and of a boundary diagram go. Templates draw them."""

from collections import Counter
from dataclasses import dataclass
from textwrap import wrap
from typing import Any

from calculations.design.appraisal import Appraisal
from calculations.design.results import Flow

WIDTH = 760
_PLOT_LEFT = 260
_PLOT_RIGHT = 665
_PLOT_TOP = 44
_BAR_PITCH = 26
_BOX_WIDTH = 140
_BOX_HEIGHT = 46
_BOX_PITCH = 66
_MARGIN = 14


def _format_value(value: float) -> str:
    return f"{value:,.{0 if abs(value) >= 1000 or not value else 2}f}".replace("-", "−")


def tornado(appraisal: Appraisal) -> dict[str, Any]:
    base = appraisal.base
    limit = appraisal.limit
    swings = appraisal.swings
    values = [base, *(value for swing in swings for value in (swing.low, swing.high))]
    if limit is not None:
        values.append(limit)
    lowest = min(values)
    spread = (max(values) - lowest) or 1

    def x(value: float) -> int:
        return round(_PLOT_LEFT + (value - lowest) / spread * (_PLOT_RIGHT - _PLOT_LEFT))

    bars = [
        {
            "name": swing.name,
            "y": _PLOT_TOP + position * _BAR_PITCH,
            "halves": [
                (min(x(base), x(value)), abs(x(value) - x(base)))
                for value in (swing.low, swing.high)
            ],
            "ends": [_format_value(value) for value in sorted((swing.low, swing.high))],
            "left": min(map(x, (swing.low, swing.high, base))),
            "right": max(map(x, (swing.low, swing.high, base))),
        }
        for position, swing in enumerate(swings)
    ]
    bottom = _PLOT_TOP + len(bars) * _BAR_PITCH
    return {
        "title": appraisal.analysis.title,
        "measure": appraisal.measure,
        "variation": f"{appraisal.analysis.variation * 100:g}%",
        "bars": bars,
        "base": (x(base), _format_value(base)),
        "limit": None if limit is None else (x(limit), _format_value(limit)),
        "bottom": bottom,
        "height": bottom + 24,
    }


@dataclass
class _Place:
    """A site or, with no name, a point that keeps a long arrow clear of the boxes."""

    name: str
    column: int
    x: int = 0
    y: int = 0


def _columns(links: list[tuple[str, str]]) -> dict[str, int]:
    columns = dict.fromkeys((name for link in links for name in link), 0)
    # Bounded, since two sites of one name would make a loop.
    for _ in list(columns):
        for source, target in links:
            columns[target] = min(max(columns[target], columns[source] + 1), len(columns))
    used = sorted(set(columns.values()))
    return {name: used.index(column) for name, column in columns.items()}


def _arrange(places: list[_Place]) -> int:
    """Set the position of each place, and return the diagram's height."""
    counts = Counter(place.column for place in places)
    tallest = max(counts.values())
    placed: Counter[int] = Counter()
    step = (WIDTH - 2 * _MARGIN - _BOX_WIDTH) // max(len(counts) - 1, 1)
    for place in places:
        row = placed[place.column] + (tallest - counts[place.column] + 1) / 2
        place.x = _MARGIN + place.column * step
        place.y = round(_MARGIN + row * _BOX_PITCH)
        placed[place.column] += 1
    return tallest * _BOX_PITCH + 2 * _MARGIN


def boundary_diagram(flows: list[Flow]) -> dict[str, Any] | None:
    carried: dict[tuple[str, str], list[str]] = {}
    for flow in (flow for flow in flows if flow.source != flow.target):
        carried.setdefault((flow.source, flow.target), []).append(flow.carries)
    if not carried:
        return None
    sites = {name: _Place(name, column) for name, column in _columns(list(carried)).items()}
    routes = {
        (source, target): [
            sites[source],
            *(
                _Place("", column)
                for column in range(sites[source].column + 1, sites[target].column)
            ),
            sites[target],
        ]
        for source, target in carried
    }
    height = _arrange(
        [*sites.values(), *(place for route in routes.values() for place in route[1:-1])]
    )
    arriving = Counter(target for _, target in carried)
    arrows = []
    for link, (first, *between, last) in routes.items():
        source_name, target_name = link
        # Arrows into one box arrive side by side, in the order of where they start.
        incoming = sorted(
            (route[-2].y, (source, target))
            for (source, target), route in routes.items()
            if target == target_name
        )
        rank = [key for _, key in incoming].index(link) + 1
        end = last.y - _BOX_HEIGHT // 2 + _BOX_HEIGHT * rank // (len(incoming) + 1)
        points = [(first.x + _BOX_WIDTH, first.y)]
        points += [(place.x + offset, place.y) for place in between for offset in (0, _BOX_WIDTH)]
        points += [(last.x - 16, end), (last.x - 6, end)]
        # The label goes towards the end where fewer arrows crowd.
        leaving = sum(source == source_name for source, _ in carried)
        share = 0.68 if leaving > arriving[target_name] else 0.5
        (x1, y1), (x2, y2) = points[:2]
        text = ", ".join(carried[link])
        label = (round(x1 + share * (x2 - x1)), round(y1 + share * (y2 - y1)))
        arrows.append(
            {
                "points": points,
                "tip": points[-1],
                "text": text,
                "label": label,
                "half": 3 * len(text),
            }
        )
    boxes = []
    for site in sites.values():
        lines = wrap(site.name, 21, max_lines=3, placeholder="…")
        top = site.y + 4 - 13 * (len(lines) - 1) // 2
        boxes.append((site, [(top + 13 * row, line) for row, line in enumerate(lines)]))
    return {"height": height, "boxes": boxes, "arrows": arrows}
