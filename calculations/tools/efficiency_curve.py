"""Annex I of ACM0012 and AM0018: efficiency as a function of load, at its upper bound."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import (
    Axis,
    Label,
    Node,
    Ruling,
    constant,
    minimum,
    square_root,
    total,
    where,
)
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.parameters import parameter_list
from calculations.inputs.values import Values
from calculations.problems import Problem
from calculations.results.exhibits import Curve, Plot
from calculations.units import ONE, unit
from calculations.vintages import Section

PREDICTION_ERROR = Ruling(
    "Standard error of the efficiency curve",
    "Annex I's formula is cut off in the text. We take the standard error of prediction, "
    "SE = σ·√(1 + xᵀ(XᵀX)⁻¹x) with σ² = SSE / (N − degree − 1), and limit the efficiency to 1. "
    "The polynomial is fitted in orthogonal terms, which gives the same least-squares curve.",
)
LONGEST_INTERVAL_SECONDS = 3600
_LOAD_UNITS = ("GJ/h", "MW", "kW", "TJ/h", "Gcal/h", "MMBtu/h")
_BARE_LOAD = kinds.Kind("load (a bare number, in the load unit)", ("1",))


@dataclass(frozen=True)
class AnnexEquationNumbers:
    """The equation numbers that Annex I has in a methodology."""

    upper_bound: str
    intervals: str
    regression: str
    standard_error: str


def _check_load_units(curve: Values) -> Iterator[Problem]:
    points = curve.get("points", list)
    if any(load.unit.text for load, _ in points):
        yield curve.problem(
            "points",
            "A load in the measurements has its own unit.",
            "Write each load as a number with no unit. “Unit of load” applies to all of them.",
        )


def _count_load_levels(curve: Values) -> int:
    return len({load.value for load, _ in curve.get("points", list)})


def _check_ten_levels(curve: Values) -> Iterator[Problem]:
    if (levels := _count_load_levels(curve)) < 10:
        message = f"Annex I needs at least 10 different load levels, but the curve has {levels}."
        yield curve.problem("points", message, "Add measurements at other loads.")


def _check_levels_fix_the_curve(curve: Values) -> Iterator[Problem]:
    degree = curve.get("degree", int)
    if (levels := _count_load_levels(curve)) <= degree:
        message = (
            f"A polynomial of degree {degree} needs at least {degree + 1} different loads, but "
            f"the curve has {levels}."
        )
        yield curve.problem("points", message, "Add measurements at other loads.")


CURVE = f.Group(
    "curve",
    "Efficiency-load curve",
    (
        f.Integer(
            "degree",
            "Degree of the polynomial",
            symbol="n",
            highest=5,
            help="Degree 1 fits a straight line to the measurements.",
        ),
        f.Choice(
            "load_unit",
            "Unit of load",
            {name: name for name in _LOAD_UNITS},
            help="The unit of the loads below. A load is the plant's energy output per unit "
            "of time.",
        ),
        f.Points(
            "points",
            "Measurements",
            ("load", "efficiency"),
            (_BARE_LOAD, kinds.EFFICIENCY),
            fewest=10,
            help="Enter at least 10 measurements across the plant's operating range.",
        ),
        f.LIST_SOURCE,
    ),
    checks=(_check_load_units, _check_ten_levels),
)
# AM0018 asks for ten measurements, and ACM0012 for ten different loads.
CURVE_WITH_REPEATED_LOADS = replace(CURVE, checks=(_check_load_units, _check_levels_fix_the_curve))


def efficiency_at(curve: Section, load: Node, numbering: AnnexEquationNumbers) -> Node:
    """The baseline efficiency for each row of `load`, which is energy per unit of time."""
    lengths = load.rows.ends - load.rows.starts
    owner = curve.scope or "the plant"
    if (lengths > LONGEST_INTERVAL_SECONDS).any():
        message = "An efficiency curve needs readings for intervals of at most one hour."
        curve.refuse("", message, "Upload hourly readings, or choose a constant efficiency.")
    if len(np.unique(lengths)) > 1:
        text = (
            f"Annex I asks for intervals of equal length, but the readings of “{owner}” have "
            "intervals of different lengths. Upload readings with equal intervals if you "
            "have them."
        )
        curve.remark("warning", text, code="curve_uneven_intervals")
    fit = _Regression(curve, numbering)
    load = curve.step("x_t", "Load", load, fit.x.unit, numbering.intervals)
    bound = fit.upper_bound(load, "t")
    is_running = load.values > 0
    too_low = np.flatnonzero(is_running & (bound.values < kinds.EFFICIENCY.lowest))
    if too_low.size:
        message = f"The curve gives no usable efficiency for {load.rows.describe(too_low[0])}."
        curve.refuse(
            "points",
            message,
            "Add a measurement at that load, or lower the degree of the polynomial.",
        )
    outside = is_running & ((load.values < fit.x.values.min()) | (load.values > fit.x.values.max()))
    if outside.any():
        text = (
            f"The load of “{owner}” is outside the measured range in {outside.sum():,} "
            f"intervals of {curve.vintage.year}. Add efficiency measurements at those loads."
        )
        curve.remark("warning", text, code="load_outside_curve")
    curve.show(fit.plot())
    # With no load the efficiency has no effect, but it must not be zero.
    usable = bound if is_running.all() else where(load > 0, bound, 1)
    return curve.step("η_BL,t", "Baseline efficiency", usable, ONE, numbering.upper_bound)


class _Regression:
    """A least-squares fit of efficiency (y) to load (x).

    The fit uses orthogonal polynomials, because a workbook can follow their plain sums.
    """

    def __init__(self, curve: Section, numbering: AnnexEquationNumbers) -> None:
        self.curve = curve
        self.numbering = numbering
        self.x, self.y = self._measurements()
        degree = curve.values.get("degree", int)
        step = curve.step
        self.count = step("N_x", "Number of measurements", total(self.y > 0))
        self.norms = [self.count]
        self.weights = [step("c_0", "Mean efficiency", total(self.y) / self.count)]
        self.centres = [step("α_0", "Mean load", total(self.x) / self.count)]
        self.terms: list[Node] = []
        for k in range(1, degree + 1):
            term = self._next_orthogonal_term(self.x, self.terms, "x")
            self.terms.append(term)
            norm = step(f"S_{k}", f"Sum of squares of term {k}", total(term**2))
            self.norms.append(norm)
            self.weights.append(step(f"c_{k}", f"Weight of term {k}", total(self.y * term) / norm))
            self.centres.append(
                step(f"α_{k}", f"Centre of term {k}", total(self.x * term**2) / norm)
            )
        self.fitted = self._fitted(self.terms, "x")
        variance = total((self.y - self.fitted) ** 2) / (self.count - (degree + 1))
        self.sigma = step("σ", "Standard error of the regression", square_root(variance))

    def _measurements(self) -> tuple[Node, Node]:
        values = self.curve.values
        context = self.curve.vintage.context
        points = values.get("points", list)
        path = (*values.path, "points")
        axis = Axis.listing([f"measurement {n}" for n in range(1, len(points) + 1)])
        load_unit = values.text("load_unit")
        loads = [replace(load, unit=unit(load_unit)) for load, _ in points]
        x = Label("x_x", "Measured load", scope=self.curve.scope)
        y = Label("η_x", "Measured efficiency", scope=self.curve.scope)
        load_kind = kinds.Kind("load", (load_unit,))
        efficiencies = [efficiency for _, efficiency in points]
        return (
            context.once((path, x), lambda: parameter_list(x, loads, path, load_kind, axis)),
            context.once(
                (path, y), lambda: parameter_list(y, efficiencies, path, kinds.EFFICIENCY, axis)
            ),
        )

    def _next_orthogonal_term(self, load: Node, terms: list[Node], subscript: str) -> Node:
        k = len(terms)
        term = load - self.centres[k]
        if k >= 1:
            damping = self.norms[k] / self.norms[k - 1]
            term = term * terms[-1] - (damping if k == 1 else damping * terms[-2])
        return self.curve.step(f"p_{k + 1},{subscript}", f"Polynomial term {k + 1}", term)

    def _fitted(self, terms: list[Node], subscript: str) -> Node:
        """Annex I of ACM0012 v02 and AM0018 v03.0.0, equation (1a-113): the regression f(x)."""
        products = (weight * term for weight, term in zip(self.weights[1:], terms, strict=True))
        fitted = sum(products, self.weights[0])
        return self.curve.step(
            f"f_{subscript}", "Fitted efficiency", fitted, ONE, equation=self.numbering.regression
        )

    def upper_bound(self, load: Node, subscript: str) -> Node:
        """Annex I of ACM0012 v02 and AM0018 v03.0.0, equation (1a-111), limited to 1."""
        terms = self.terms if load is self.x else []
        while len(terms) < len(self.terms):
            terms.append(self._next_orthogonal_term(load, terms, subscript))
        SE = self._standard_error(terms, subscript)
        fitted = self.fitted if load is self.x else self._fitted(terms, subscript)
        return minimum(1, fitted + constant(1.96) * SE)

    def _standard_error(self, terms: list[Node], subscript: str) -> Node:
        """Annex I of ACM0012 v02 and AM0018 v03.0.0, equation (1a-114): SE(f(x))."""
        shares = (term**2 / norm for term, norm in zip(terms, self.norms[1:], strict=True))
        return self.curve.step(
            f"SE_{subscript}",
            "Standard error of the fitted efficiency",
            self.sigma * square_root(sum(shares, 1 + 1 / self.count)),
            ONE,
            equation=self.numbering.standard_error,
            ruling=PREDICTION_ERROR,
        )

    def plot(self) -> Plot:
        bound = self.curve.step("η_BL,x", "Upper bound", self.upper_bound(self.x, "x"))
        return Plot(
            f"Efficiency curve: {self.curve.scope or 'baseline plant'}",
            "The calculation takes the upper 95% bound at each interval's load.",
            f"Load ({self.x.unit})",
            "Efficiency",
            [
                Curve("Measured", "points", self.y, self.x),
                Curve("Fit", "line", self.fitted, self.x),
                Curve("Upper bound", "dashed", bound, self.x),
            ],
        )
