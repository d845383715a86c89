"""Option 2: the baseline ratio at a new production rate, from a curve of SSCR against output."""

from dataclasses import replace

from calculations.equations import Axis, Label, Node, mean, total
from calculations.inputs.parameters import parameter_list
from calculations.inputs.values import Quantity
from calculations.methodologies.am0018 import rulings
from calculations.methodologies.am0018.inputs.ratio_curve import RATIO
from calculations.methodologies.am0018.inputs.shifts import OUTPUT
from calculations.results.exhibits import Curve, Plot
from calculations.units import unit
from calculations.vintages import Section


def ratio_on_curve(curve: Section, rate: Node) -> Node:
    """Fits SSCR = a + b · x by least squares, where x is the output or its reciprocal."""
    output, ratio = _measurements(curve)
    is_line = curve.values.text("shape") == "line"
    new_output = rate.to(output.unit)
    x = output if is_line else 1 / output
    x_new = new_output if is_line else 1 / new_output

    x_mean = curve.step("x_mean", f"Mean of {'output' if is_line else '1 / output'}", mean(x))
    ratio_mean = curve.step("SSCR_mean", "Mean of the measured ratios", mean(ratio))
    slope = total((x - x_mean) * (ratio - ratio_mean)) / total((x - x_mean) ** 2)
    b = curve.step("b", "Slope of the fit", slope)
    fitted = curve.step("SSCR_fit,x", "Fitted ratio", ratio_mean + b * (x - x_mean), ratio.unit)
    SSCR = ratio_mean + b * (x_new - x_mean)
    name = "Baseline steam ratio at the new rate"
    SSCR = curve.step("SSCR_avg,BL", name, SSCR, ratio.unit, ruling=rulings.RATIO_CURVE)
    if SSCR.value <= 0:
        message = "The curve gives no steam ratio above zero at the new production rate."
        remedy = "Add measurements nearer to the new production rate, and check the units."
        curve.refuse("points", message, remedy)

    curve.show(
        Plot(
            f"Baseline curve: {curve.scope}",
            "The baseline ratio is the value of the fitted curve at the new production rate.",
            f"Output of a shift or batch ({output.unit})",
            f"Steam ratio ({ratio.unit})",
            [
                Curve("Measured", "points", ratio, output),
                Curve("Fit", "line", fitted, output),
                Curve("At the new rate", "dashed", SSCR),
            ],
        )
    )
    return SSCR


def _measurements(curve: Section) -> tuple[Node, Node]:
    """The measured outputs and their steam ratios, from the lowest output to the highest."""
    points = sorted(curve.values.get("points", list), key=_output_at)
    axis = Axis.listing([f"point {number}" for number in range(1, len(points) + 1)])
    path = (*curve.values.path, "points")
    output_unit = curve.values.text("output_unit")
    ratio_unit = f"{curve.values.text('steam_unit')}/{output_unit}"
    outputs = [replace(output, unit=unit(output_unit)) for output, _ in points]
    ratios = [replace(ratio, unit=unit(ratio_unit)) for _, ratio in points]
    output_label = Label("P_x", "Measured output", scope=curve.scope)
    ratio_label = Label("SSCR_x", "Measured ratio", scope=curve.scope)
    return (
        parameter_list(output_label, outputs, path, OUTPUT, axis),
        parameter_list(ratio_label, ratios, path, RATIO, axis),
    )


def _output_at(point: tuple[Quantity, Quantity]) -> float:
    output, _ = point
    return output.value
