"""The period that closes a year gives back what its periods claim above the year as a whole."""

from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby, pairwise

from dateutil.relativedelta import relativedelta

from calculations.cases.case import Case
from calculations.cases.earlier_periods import (
    EARLIER_PERIODS,
    crosses_new_year,
    has_monitoring_years,
)
from calculations.cases.estimate_parts import days_of
from calculations.engine.least_favourable import least_favourable
from calculations.engine.passes import Pass
from calculations.equations import Label, Node, Ruling, Span, add_up, maximum, walk
from calculations.inputs.values import Values
from calculations.problems import InputError, Problem
from calculations.results.whole_year import GIVEN_BACK, WHOLE_YEAR
from calculations.vintages import Section, Vintage

CUT_YEAR = Ruling(
    "A year cut into periods",
    "How a year is cut into periods never adds tonnes. The period that closes a year gives back "
    "whatever the year's periods together claim above the year calculated whole. That amount "
    "comes off its baseline emissions.",
)
_PATH = (EARLIER_PERIODS.key,)
_GRAM = 1e-6
Figures = dict[str, Node]


@dataclass(frozen=True)
class _CutYear:
    earlier: list[Section]
    # The positions of this period's vintages that lie in the year. There are none if the year
    # ended on days that no period covers.
    own: list[int]


def less_excess_of_cut_years(case: Case, final_pass: Pass) -> list[tuple[Vintage, Figures]]:
    vintages = list(final_pass.vintages)
    period = Section.top(case.frame, Vintage(final_pass.context.period, final_pass.context))
    for year in _cut_years(case, period, [vintage for vintage, _ in vintages]):
        excess = _excess(case, period, year, final_pass)
        if excess is None:
            continue
        position = year.own[-1] if year.own else 0
        vintage, figures = vintages[position]
        BE = period.step("BE", "Baseline emissions, less those given back", figures["BE"] - excess)
        ER = period.step("ER", "Emission reductions, less those given back", figures["ER"] - excess)
        vintages[position] = (vintage, figures | {"BE": BE, "ER": ER})
    return vintages


def _first_day(entry: Section) -> date:
    return entry.values.get("start", date)


def _cut_years(case: Case, period: Section, vintages: list[Vintage]) -> list[_CutYear]:
    earlier = sorted(period.each(EARLIER_PERIODS.key), key=_first_day)
    if earlier and has_monitoring_years(case.frame) and case.methodology.follows_cap_year:
        is_within = period.span.first_day < _first_day(earlier[0]) + relativedelta(years=1)
        return [_CutYear(earlier, list(range(len(vintages))) if is_within else [])]
    for entry in earlier:
        if entry.values.get("end", date).year != _first_day(entry).year:
            raise InputError(crosses_new_year(entry.values))
    return [
        _CutYear(list(entries), [n for n, vintage in enumerate(vintages) if vintage.year == year])
        for year, entries in groupby(earlier, lambda entry: _first_day(entry).year)
    ]


def _excess(case: Case, period: Section, year: _CutYear, final_pass: Pass) -> Node | None:
    own = [final_pass.vintages[position] for position in year.own]
    spans = [days_of(entry.values, period.span.zone) for entry in year.earlier]
    spans += [vintage.span for vintage, _ in own]
    first, whole = _longest_whole(case, period, spans)
    days = whole.context.period
    claims = [entry.fixed("reductions") for entry in year.earlier[first:]]
    claims += [figures["ER"] for _, figures in own]
    ER_periods = period.step(
        "ER_periods", f"Reductions of the periods from {days}", add_up(claims, "p", "tCO2")
    )
    if ER_periods.value <= whole.reductions() + _GRAM:
        text = (
            f"The periods from {days} give {ER_periods.value:,.1f} tCO2 together, and those days "
            f"calculated whole give {whole.reductions():,.1f} tCO2. Nothing is given back."
        )
        period.remark("note", text, EARLIER_PERIODS.key, code="cut_year_within_whole")
        return None

    reductions = _set_apart(whole, final_pass)
    ER_whole = period.step(
        "ER_whole", f"Reductions of {days}, calculated whole", add_up(reductions, "y", "tCO2")
    )
    name = "Reductions given back, because the year was cut into periods"
    excess = period.step(GIVEN_BACK, name, maximum(ER_periods - ER_whole, 0), ruling=CUT_YEAR)
    text = (
        f"The periods from {days} give {ER_periods.value:,.1f} tCO2 together, but those days "
        f"calculated whole give {ER_whole.value:,.1f} tCO2. This period gives back the "
        f"difference, {excess.value:,.1f} tCO2."
    )
    period.remark("note", text, EARLIER_PERIODS.key, code="cut_year_given_back")
    return replace(excess, detail=excess.detail | {WHOLE_YEAR: True})


def _longest_whole(case: Case, period: Section, spans: list[Span]) -> tuple[int, Pass]:
    """The position of the first span that can be compared, and the pass from there to the end.

    Days that no period covers need no readings, so the comparison may have to start after them.
    """
    after_breaks = [n for n, (one, other) in enumerate(pairwise(spans), 1) if one.end < other.start]
    problems: tuple[Problem, ...] = ()
    for first in (0, *after_breaks):
        days = replace(spans[first], end=spans[-1].end)
        try:
            whole = least_favourable(_as_one_period(case, days))
        except InputError as error:
            problems = tuple(error.problems)
            continue
        if first:
            text = (
                f"The periods before {days.first_day:%d/%m/%Y} aren't compared with their year as "
                "a whole, because the days between the periods can't be calculated. Add the "
                "readings of those days, or say why there are none."
            )
            period.remark("warning", text, EARLIER_PERIODS.key, code="cut_year_not_compared")
        return first, whole
    message = f"This period closes a year, so {days} must also be calculated whole."
    remedy = "Solve the other problems listed here, which lie in that year."
    raise InputError(Problem.at(_PATH, message, remedy), *problems)


def _as_one_period(case: Case, days: Span) -> Case:
    stated = case.frame.group("monitoring_period")
    monitored: Values = replace(stated, items={"start": days.first_day, "end": days.last_day})
    frame = replace(case.frame, items=case.frame.items | {"monitoring_period": monitored})
    return replace(case, frame=frame)


def _set_apart(whole: Pass, final_pass: Pass) -> list[Node]:
    """The whole year's ER by vintage, with its steps named apart from the period's own.

    A stated value that both use stays one node, so that the workbook has one cell for it.
    """
    own_roots = [node for _, figures in final_pass.vintages for node in figures.values()]
    shared = {_identity(node): node for node in walk(own_roots) if node.op == "parameter"}
    roots = [figures["ER"] for _, figures in whole.vintages]
    copies: dict[Node, Node] = {}
    for node in walk(roots):
        if node.op == "parameter":
            copies[node] = shared.get(_identity(node), node)
            continue
        copy = replace(node, args=tuple(copies[arg] for arg in node.args))
        if node.label:
            scope = " › ".join(filter(None, ["Whole year", node.label.scope]))
            label = replace(node.label, scope=scope)
            copy = replace(copy, label=label, detail=node.detail | {WHOLE_YEAR: True})
        copies[node] = copy
    return [copies[root] for root in roots]


def _identity(parameter: Node) -> tuple[Label | None, str, bytes]:
    return parameter.label, str(parameter.detail.get("path")), parameter.values.tobytes()
