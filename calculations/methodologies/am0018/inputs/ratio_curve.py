"""Option 2: measurements of the baseline steam ratio at several production rates."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.methodologies.am0018.inputs.shifts import OUTPUT
from calculations.problems import Problem

RATIO = kinds.Kind(
    "a steam ratio",
    tuple(f"t/{per}" for per in OUTPUT.units),
    tuple(f"kg/{per}" for per in OUTPUT.units),
    allows_lowest=False,
)
_BARE = kinds.Kind("a bare number, in the curve's units,", ("1",), allows_lowest=False)
_FEWEST_OUTPUTS = 3


def _check_points(curve: Values) -> Iterator[Problem]:
    points = curve.get("points", list)
    if any(number.unit.text for point in points for number in point):
        remedy = "Enter the numbers without units. The curve's units are chosen separately."
        yield curve.problem("points", "A measurement of the curve has a unit.", remedy)
    if len({output.value for output, _ in points}) < _FEWEST_OUTPUTS:
        message = f"A curve needs at least {_FEWEST_OUTPUTS} different outputs."
        yield curve.problem("points", message, "Add measurements at other production rates.")


CURVE = f.Group(
    "curve",
    "Baseline curve of steam ratio against output",
    (
        f.Choice(
            "shape",
            "Shape",
            {
                "line": "Straight line",
                "fixed_steam": "a + b / output, as with a fixed steam demand",
            },
            help="Choose the shape that fits the measurements better. The result plots the fit.",
        ),
        f.Choice(
            "output_unit",
            "Unit of output",
            {name: name for name in OUTPUT.units},
            help="The unit of the outputs in the measurements below.",
        ),
        f.Choice(
            "steam_unit",
            "Unit of steam",
            {"t": "t", "kg": "kg"},
            help="The unit of the steam in the ratios below.",
        ),
        f.Points(
            "points",
            "Measurements without the project",
            ("output of a shift or batch", "steam for each unit of output"),
            (_BARE, _BARE),
            fewest=_FEWEST_OUTPUTS,
            help="Measure at three or more production rates, before the project or with the "
            "project's modifications disconnected.",
        ),
        f.LIST_SOURCE,
    ),
    checks=(_check_points,),
)
