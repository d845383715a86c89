"""Where the marks of a tornado chart go. A template draws them."""

from typing import Any

from calculations.design.appraisal import Appraisal

_PLOT_LEFT = 260
_PLOT_RIGHT = 665
_PLOT_TOP = 44
_BAR_PITCH = 26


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
