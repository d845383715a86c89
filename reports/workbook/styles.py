"""How cells look."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

_DARK, _PALE, _RULE = "#1F3A4D", "#E8EEF2", "#D0D7DC"
_CELL = {"valign": "top", "bottom": 1, "bottom_color": _RULE}
_WRAPPED = _CELL | {"text_wrap": True, "align": "left", "indent": 1}
_NUMBER = _CELL | {"align": "right"}
_HEAD = {"bold": True, "font_color": "#FFFFFF", "bg_color": _DARK}
_OVER_COLUMN = {"text_wrap": True, "valign": "top", "align": "center", "bg_color": _PALE}
_OVER_COLUMN |= {"right": 1, "right_color": "#FFFFFF"}
BASE = {"font_name": "Arial", "font_size": 9}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": _DARK, "valign": "vcenter"},
    "note": {"font_color": "#55626B", "valign": "top"},
    "heading": _WRAPPED | _HEAD,
    "number heading": _NUMBER | _HEAD,
    "section": _WRAPPED | {"bold": True, "bg_color": _PALE, "text_wrap": False},
    "column heading": _OVER_COLUMN | _HEAD,
    "column name": _OVER_COLUMN,
    "column equation": _OVER_COLUMN | {"italic": True, "font_color": "#3C4850"},
    "column unit": _OVER_COLUMN | {"bold": True, "bottom": 1},
    "text": _WRAPPED,
    "line": _WRAPPED | {"text_wrap": False},
    "symbol": _WRAPPED | {"bold": True},
    "link": _WRAPPED | {"font_color": _DARK, "underline": 1},
    "origin": _NUMBER | {"font_color": "#55626B"},
    "input": _NUMBER | {"font_color": "#0000FF", "bg_color": "#FFF9E5"},
    "looked up": _NUMBER | {"font_color": "#14602E", "bg_color": "#E6F4EA"},
    "formula": _NUMBER,
    "total": _NUMBER | {"bold": True, "bg_color": _PALE},
}


class Look(NamedTuple):
    style: str
    number_format: str = "General"


TEXT = Look("text")
DAY_FORMAT = "dd/mm/yyyy"
STAMP_FORMAT = "dd/mm/yyyy hh:mm"


def number_look(style: str, values: ArrayLike) -> Look:
    """Inputs show all their digits, up to 12, and other numbers 7. Nothing is rounded off."""
    sizes = np.abs(np.asarray(values, np.float64)).ravel()
    sizes = sizes[sizes > 0]
    if not sizes.size:
        return Look(style, "#,##0")
    magnitude = math.floor(math.log10(sizes.max()))
    if not -7 < magnitude < 12:
        return Look(style, "0.000000E+00")
    most = max((12 if style == "input" else 7) - 1 - magnitude, 0)
    shown = np.round(sizes, most)
    is_enough = (np.allclose(np.round(shown, n), shown, 1e-14, 0) for n in range(most))
    decimals = next((n for n, enough in enumerate(is_enough) if enough), most)
    return Look(style, f"#,##0.{'0' * decimals}".rstrip("."))
