"""Option 2: the baseline ratio at a new production rate, from a curve of SSCR against output."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.equations import Axis, Label, Node, mean, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.parameters import parameter_list
from calculations.inputs.values import Values
from calculations.methodologies.am0018.rulings import RATIO_CURVE
from calculations.methodologies.am0018.shifts import OUTPUT
from calculations.problems import Problem
from calculations.results.exhibits import Curve, Plot
from calculations.units import unit
from calculations.vintages import Section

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
        yield curve.problem("points", "A number has a unit.", "Give bare numbers.")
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
            help="Take the one that follows the measurements better. The result plots it.",
        ),
        f.Choice(
            "output_unit",
            "Unit of output",
            {name: name for name in OUTPUT.units},
            help="That of the outputs below.",
        ),
        f.Choice(
            "steam_unit",
            "Unit of steam",
            {"t": "t", "kg": "kg"},
            help="That of the steam in the ratios below.",
        ),
        f.Points(
            "points",
            "Measurements without the project",
            ("output of a shift or batch", "steam for each unit of output"),
            (_BARE, _BARE),
            fewest=_FEWEST_OUTPUTS,
            help="At three or more production rates, before the project or with it disconnected.",
        ),
        f.LIST_SOURCE,
    ),
    checks=(_check_points,),
)


def ratio_on_curve(curve: Section, rate: Node) -> Node:
    output, ratio = _measurements(curve)
    is_line, step = curve.values.text("shape") == "line", curve.step
    x, x_new = (P if is_line else 1 / P for P in (output, rate.to(output.unit)))
    x_mean = step("x_mean", f"Mean of {'output' if is_line else '1 / output'}", mean(x))
    ratio_mean = step("SSCR_mean", "Mean of the measured ratios", mean(ratio))
    slope = total((x - x_mean) * (ratio - ratio_mean)) / total((x - x_mean) ** 2)
    b = step("b", "Slope of the fit", slope)
    fitted = step("SSCR_fit,x", "Fitted ratio", ratio_mean + b * (x - x_mean), ratio.unit)
    name, at_rate = "Baseline steam ratio at the new rate", ratio_mean + b * (x_new - x_mean)
    SSCR = step("SSCR_avg,BL", name, at_rate, ratio.unit, ruling=RATIO_CURVE)
    if SSCR.value <= 0:
        message = "The curve gives no steam ratio above zero at the new production rate."
        curve.refuse("points", message, "Measure nearer to that rate, and check the units.")
    curves = [
        Curve("Measured", "points", ratio, output),
        Curve("Fit", "line", fitted, output),
        Curve("At the new rate", "dashed", SSCR),
    ]
    caption = "The fit is read at the new production rate."
    labels = f"Output of a shift or batch ({output.unit})", f"Steam ratio ({ratio.unit})"
    curve.show(Plot(f"Baseline curve: {curve.scope}", caption, *labels, curves))
    return SSCR


def _measurements(curve: Section) -> tuple[Node, Node]:
    values = curve.values
    points = sorted(values.get("points", list), key=lambda point: point[0].value)
    axis = Axis.listing([f"point {n}" for n in range(1, len(points) + 1)])

    def column(position: int, symbol: str, name: str, given: str, kind: kinds.Kind) -> Node:
        listed = [replace(point[position], unit=unit(given)) for point in points]
        label = Label(symbol, name, scope=curve.scope)
        return parameter_list(label, listed, (*values.path, "points"), kind, axis)

    per = values.text("output_unit")
    output = column(0, "P_x", "Measured output", per, OUTPUT)
    return output, column(
        1, "SSCR_x", "Measured ratio", f"{values.text('steam_unit')}/{per}", RATIO
    )
