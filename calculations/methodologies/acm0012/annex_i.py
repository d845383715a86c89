"""The equations of ACM0012's Annex I, which reads a baseline efficiency from a load curve."""

from calculations.equations import Node, total
from calculations.tools.efficiency_curve import AnnexEquationNumbers, efficiency_at
from calculations.units import ONE
from calculations.vintages import Section


def efficiency_from_curve(curve: Section, load: Node) -> Node:
    """ACM0012 v02, "Annex I", equations (1a-111), (1a-113) and (1a-114), for a load curve.

    The polynomial has as many terms as the curve's `degree`. The index x marks a measurement, and
    t an interval of the year.
    """
    numbering = AnnexEquationNumbers(
        upper_bound="1a-111", intervals="", regression="1a-113", standard_error="1a-114"
    )
    return efficiency_at(curve, load, numbering)


def number_of_intervals(plant: Section, hours_counted: Node, T: Node) -> Node:
    """ACM0012 v02, "Annex I", equation (1a-112), for a load curve.

    The hours that are counted take the place of the text's 8760.
    """
    N_t = total(hours_counted / T)
    return plant.step("N_t", "Number of intervals", N_t, ONE, equation="1a-112")
