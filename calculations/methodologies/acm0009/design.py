"""Whether a project qualifies under ACM0009."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.design.additionality import COMMON_PRACTICE
from calculations.design.alternatives import (
    REMAINS,
    STATUSES,
    Option,
    further_alternatives,
    least_emitting,
    option,
    screen_alternatives,
)
from calculations.design.appraisal import Appraisal
from calculations.design.boundary import EmissionSource, boundary
from calculations.design.cash_flows import CASH_FLOW
from calculations.design.draft_inputs import DraftInputs, join_keys
from calculations.design.investment import PROJECT, analysis_term_fields, appraise_cash_flows
from calculations.design.lifetimes import estimates
from calculations.design.questions import (
    NOT_APPLICABLE,
    Condition,
    Known,
    applicability,
    asked,
    judge_conditions,
)
from calculations.design.results import Flow, SectionAssessment, format_day
from calculations.design.rules import DesignContext, DesignRules, Equipment, Fit, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values

_NO_GAS_BEFORE = "ACM0009 applies only to processes that burnt coal or oil, and no natural gas."
_HEAT_ONLY = "ACM0009 covers fuel burnt for heat: not for power, as an oxidant or as feedstock."
_SETTING = (
    "ACM0009 covers heat for an industrial process on the site whose product isn't heat, and "
    "heat-only boilers of district heating."
)
_CONDITIONS = (
    Condition(
        "setting",
        "What does the heat serve?",
        _SETTING,
        options={
            "industry": "An industrial process on the site, whose main product isn't heat",
            "district": "District heating, from heat-only boilers",
            "no": "Something else",
        },
    ),
    Condition(
        "old_fuel_allowed",
        "Do regulations and programmes leave the facility free to keep its old fuels?",
        "ACM0009 doesn't apply if regulations or programmes restrict the old fuels.",
    ),
    Condition(
        "gas_not_required",
        "Is the facility free of any rule that requires natural gas or another fuel?",
        "ACM0009 doesn't apply if regulations require natural gas or any other fuel.",
    ),
    Condition(
        "same_capacity",
        "Does the switch leave each process's heat capacity and lifetime no greater than before?",
        "ACM0009 doesn't apply if the switch adds to a process's capacity or lifetime.",
    ),
    Condition(
        "no_expansion",
        "Is the facility free of plans to add heat capacity during the crediting period?",
        "ACM0009 doesn't apply if more heat capacity is planned within the crediting period.",
    ),
    Condition(
        "no_process_change",
        "Does the production process stay as it is, apart from the fuel?",
        "ACM0009 doesn't apply if the switch brings an integrated change of the process.",
    ),
)


def _conditions(inputs: DraftInputs) -> Iterator[Condition]:
    processes = inputs.each("processes")
    count = f"Element processes listed: {len(processes)}."
    yield Condition(
        "switch",
        "Does at least one element process switch to natural gas?",
        "ACM0009 needs an element process.",
        known=Known(bool(processes) or None, count, (*inputs.path, "processes")),
    )
    yield from _CONDITIONS
    for process in processes:
        yield Condition(
            join_keys("element_process", process.key),
            f"Is “{process.name}” one piece of equipment that burns mainly one fuel, for one kind "
            "of heat and nothing else?",
            _HEAT_ONLY,
        )
        # The inputs take only coal and oil as baseline fuels.
        fuels = ", ".join(fuel.names[-1] for fuel in process.each("baseline_fuels"))
        text = (
            f"The process burnt: {fuels}." if fuels else f"“{process.name}” lists no earlier fuel."
        )
        has_gas = any(
            "natural gas" in (fuel.names[-1].casefold(), fuel.group("EF_CO2").text("ipcc"))
            for fuel in process.each("baseline_fuels")
        )
        yield Condition(
            join_keys("old_fuels", process.key),
            f"Did “{process.name}” burn only coal or petroleum fuel before?",
            _NO_GAS_BEFORE,
            known=Known(not has_gas if fuels else None, text, (*process.path, "baseline_fuels")),
        )


_EXCLUSIONS = {key: STATUSES[key] for key in ("remains", "unrealistic", "unlawful", "barriers")}
_FLOW = f.Group("cash_flow", "Its cash flow", CASH_FLOW, when=REMAINS)
_OPTIONS = f.Group(
    "alternatives",
    "Steps 1 to 3: alternatives, laws and barriers",
    (
        option("current", "Carry on with coal or oil", _FLOW, statuses=_EXCLUSIONS),
        option(
            "other_fuel", "Switch to another fuel, such as biomass", _FLOW, statuses=_EXCLUSIONS
        ),
        # Additionality needs its NPV even if barriers keep it from being the baseline.
        option(
            "project",
            "Switch to natural gas now, without credits",
            replace(_FLOW, when=()),
            statuses={key: STATUSES[key] for key in ("remains", "barriers")},
        ),
        option("later", "Switch to natural gas later in the period", _FLOW, statuses=_EXCLUSIONS),
        further_alternatives(option("", "alternative", _FLOW, statuses=_EXCLUSIONS)),
    ),
)
_NPV_CONDITIONS = (
    Condition(
        "rate_confirmed",
        "Is the discount rate a government bond rate plus a premium that an independent expert "
        "supports?",
        "ACM0009 takes a bond rate plus a risk premium that an independent expert supports.",
    ),
    Condition(
        "prices",
        "Where do the future fuel prices come from?",
        "ACM0009 takes today's fuel prices, or an official forecast that is published.",
        options={
            "current": "They are today's prices",
            "official": "A publication of a government or an intergovernmental body",
            "no": "Another forecast",
        },
    ),
)
_ONLY_CURRENT = "ACM0009 applies only if the process would have kept its coal or oil throughout."


def _baseline(process: DraftInputs) -> Part:
    def judge(values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        listed = values.group("alternatives")
        analysis = values.group("analysis")
        options = screen_alternatives("Alternatives", listed, outcome)
        judge_conditions("Terms of the NPV", _NPV_CONDITIONS, values, outcome)
        by_key = {each.key: each for each in options}
        if not by_key["current"].remains:
            outcome.fail(by_key["current"].values.path, _ONLY_CURRENT, NOT_APPLICABLE)
            return
        _judge_horizon(process, analysis, outcome)
        others = [each for each in options if each.remains and each.key != "project"]
        flows = [(PROJECT, by_key["project"].values.group("cash_flow"))]
        flows += [(each.name, each.values.group("cash_flow")) for each in others]
        appraisal = appraise_cash_flows(
            "npv", analysis, flows, context, outcome, is_period_prescribed=True
        )
        if appraisal:
            _judge_choice(appraisal, [by_key["project"], *others], listed, outcome)

    declared = section(
        "baseline",
        join_keys("baseline", process.key),
        f"Baseline and investment: {process.name}",
        "Screen the alternatives, then compare the NPVs of those that remain. Split investment "
        "into equipment, construction and installation. List fuel, its handling and upkeep.",
        _OPTIONS,
        f.Group("analysis", "Step 4: NPV", analysis_term_fields(is_whole_project=False)),
        *asked(_NPV_CONDITIONS),
    )
    return Part(declared, judge)


def _judge_horizon(process: DraftInputs, analysis: Values, outcome: SectionAssessment) -> None:
    ends = analysis.get("first_year", int) + analysis.get("years", int)
    for last, _ in estimates(process)[:1]:
        # A life that ends part-way through a year may be rounded either way.
        if ends not in (last.year - 1, last.year):
            message = (
                f"The analysis ends in {ends}, but ACM0009 requires it to span the remaining life "
                f"of the old equipment, which ends on {format_day(last)}."
            )
            outcome.fail((*analysis.path, "years"), message, f"End the analysis in {last.year}.")


def _judge_choice(
    appraisal: Appraisal, options: list[Option], listed: Values, outcome: SectionAssessment
) -> None:
    """`options` are in the order of the appraisal's alternatives."""
    winners: set[int] = set()
    for case in appraisal.cases():
        npvs = {
            index: alternative.npv(case.rate)
            for index, alternative in enumerate(case.alternatives)
            if options[index].remains
        }
        winners |= {index for index, npv in npvs.items() if npv == max(npvs.values())}
    best_options = [options[index] for index in sorted(winners)]
    if len(winners) > 1:
        names = ", ".join(f"“{each.name}”" for each in best_options)
        text = f"The sensitivity analysis isn't conclusive. Each of these can be best: {names}."
        outcome.findings.append(text)
    chosen = least_emitting(best_options, listed.path, outcome)
    if chosen:
        outcome.findings.append(f"The baseline is “{chosen.name}”.")
    if chosen and chosen.key != "current":
        message = f"The baseline is “{chosen.name}”. {_ONLY_CURRENT}"
        outcome.fail(chosen.values.path, message, NOT_APPLICABLE)
    analysis = appraisal.analysis
    # "Carry on" is the first of the others.
    beats_current = analysis.project.npv(analysis.rate) >= analysis.others[0].npv(analysis.rate)
    if beats_current or not appraisal.is_conclusive:
        reason = "Gas pays at least as well as the old fuel." if beats_current else ""
        message = f"The switch isn't shown to be additional. {reason or appraisal.conclusion}"
        outcome.fail(options[0].values.path, message, "Check the cash flows.")


def _parts(inputs: DraftInputs) -> Iterator[Part]:
    processes = inputs.each("processes")
    site = ", ".join(each.name for each in inputs.each("facilities")) or "The facility"
    yield applicability(_conditions(inputs))
    yield boundary(
        "The boundary is the site of the industrial facility or district heating system, and "
        "covers the fuel burnt in each element process. Upstream emissions count as leakage.",
        [
            EmissionSource(
                "Baseline", "Coal or oil burnt in the processes", True, "A minor source."
            ),
            EmissionSource(
                "Project", "Natural gas burnt in the processes", True, "A minor source."
            ),
        ],
        [
            flow
            for each in processes
            for flow in (
                Flow("Gas supply", each.name, "Natural gas"),
                Flow(each.name, site, "Heat"),
            )
        ],
    )
    yield from map(_baseline, processes)
    yield COMMON_PRACTICE


DESIGN = DesignRules(
    fit=Fit(
        "It switches boilers, furnaces or dryers from coal or oil to natural gas",
        {
            "heat": ("Is the fuel burnt only for heat?", _HEAT_ONLY),
            "setting": ("Is the heat for an industrial process or district heating?", _SETTING),
            "first_gas": ("Is this the equipment's first use of natural gas?", _NO_GAS_BEFORE),
        },
    ),
    parts=_parts,
    equipment=lambda inputs: [Equipment(each.name, each) for each in inputs.each("processes")],
)
