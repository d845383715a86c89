"""One pass through a case's equations, with every open choice made for it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from calculations.cases.case import Case
from calculations.context import CalculationContext
from calculations.engine.undeclared import effect_shown
from calculations.equations import Node, Span
from calculations.problems import InputError
from calculations.tools.grid import grid_factor
from calculations.treatments import ALL_YEARS, Choices
from calculations.vintages import Section, Vintage
from calculations.vintages.uncredited_time import less_uncredited_time


@dataclass(frozen=True)
class PassOptions:
    # Which way each meter's late-calibration correction goes: 1 or -1.
    directions: Mapping[str, int] = field(default_factory=dict)
    choices: Choices = field(default_factory=Choices)


@dataclass(frozen=True)
class Pass:
    options: PassOptions
    context: CalculationContext
    vintages: list[tuple[Vintage, dict[str, Node]]]

    def reductions(self, years: Collection[int] = (ALL_YEARS,)) -> float:
        return sum(
            figures["ER"].value for vintage, figures in self.vintages if _is_in(vintage, years)
        )


def _is_in(vintage: Vintage, years: Collection[int]) -> bool:
    return ALL_YEARS in years or vintage.year in years


def run_pass(case: Case, options: PassOptions, years: Collection[int] = (ALL_YEARS,)) -> Pass:
    """A trial runs only the `years` whose results it can change."""
    current = _run(case, options, years, uncredited_time={})
    while fills := current.context.questions:
        all_figures = [figures for _, figures in current.vintages]
        effects = {path: effect_shown(path, fills, all_figures) for path in fills}
        choices = replace(options.choices, fills={**options.choices.fills, **effects})
        current = _run(case, replace(current.options, choices=choices), years, uncredited_time={})
        options = current.options
    # An exclusion is met only when its series is read, which may be after the credit was added up.
    if current.context.uncredited_time and case.methodology.marks_what_earns:
        current = _run(case, options, years, current.context.uncredited_time)
    return current


def _run(
    case: Case, options: PassOptions, years: Collection[int], uncredited_time: dict[int, list[Span]]
) -> Pass:
    context = CalculationContext(
        frame=case.frame,
        period=case.span_of("monitoring_period") & case.span_of("crediting_period"),
        tables=case.tables,
        read_file=case.files.read,
        grid_factor=grid_factor,
        directions=options.directions,
        terms=case.methodology.wording.terms(case.inputs),
        end_stamped=case.end_stamped,
        choices=options.choices,
        forfeited=uncredited_time,
    )
    vintages = []
    equation_problems = []
    for span in context.period.years().spans():
        vintage = Vintage(span, context)
        if not _is_in(vintage, years):
            continue
        project = Section.top(case.inputs, vintage)
        try:
            figures = case.methodology.calculate(project)
            if not case.methodology.marks_what_earns:
                figures = less_uncredited_time(project, figures)
            vintages.append((vintage, figures))
        except InputError as error:
            equation_problems += error.problems
    # Problems in the readings come first, because they may be what stopped the equations.
    if context.problems.collected or equation_problems:
        raise InputError(*(context.problems.collected or equation_problems))
    return Pass(options, context, vintages)
