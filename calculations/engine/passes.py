"""One pass through a case's equations, with every open choice made for it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from calculations.cases.case import Case
from calculations.equations import Node
from calculations.problems import InputError
from calculations.tools.grid import grid_factor
from calculations.vintages import Section, Vintage, Workings
from calculations.vintages.choices import ALL_YEARS, Choices
from calculations.vintages.forfeits import less_forfeits


@dataclass(frozen=True)
class Orders:
    # Which way each meter's late-calibration correction goes: 1 or -1.
    directions: Mapping[str, int] = field(default_factory=dict)
    choices: Choices = field(default_factory=Choices)


@dataclass(frozen=True)
class Pass:
    orders: Orders
    workings: Workings
    vintages: list[tuple[Vintage, dict[str, Node]]]

    def reductions(self, years: Collection[int] = (ALL_YEARS,)) -> float:
        return sum(
            figures["ER"].value for vintage, figures in self.vintages if _is_in(vintage, years)
        )


def _is_in(vintage: Vintage, years: Collection[int]) -> bool:
    return ALL_YEARS in years or vintage.year in years


def run_pass(case: Case, orders: Orders, years: Collection[int] = (ALL_YEARS,)) -> Pass:
    """Vintages don't depend on each other, so a trial runs only the `years` that it touches."""
    workings = Workings(
        case.frame,
        case.span_of("monitoring_period") & case.span_of("crediting_period"),
        case.tables,
        case.files.read,
        grid_factor,
        orders.directions,
        end_stamped=case.end_stamped,
        choices=orders.choices,
    )
    vintages, stops = [], []
    for span in workings.period.years().spans():
        vintage = Vintage(span, workings)
        if not _is_in(vintage, years):
            continue
        project = Section.top(case.inputs, vintage)
        try:
            vintages.append((vintage, less_forfeits(project, case.methodology.calculate(project))))
        except InputError as error:
            stops += error.problems
    # What stopped the equations may only follow from a fault in the readings.
    if workings.problems.found or stops:
        raise InputError(*(workings.problems.found or stops))
    return Pass(orders, workings, vintages)
