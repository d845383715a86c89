"""Whether a project qualifies under AM0018."""

from collections.abc import Iterator
from itertools import pairwise

from calculations.design.additionality import COMMON_PRACTICE, additionality
from calculations.design.alternatives import baseline_among, options_group
from calculations.design.boundary import EXCLUDED_AS_CONSERVATIVE, EmissionSource, boundary
from calculations.design.draft_inputs import DraftInputs
from calculations.design.questions import NOT_APPLICABLE, Condition, Known, applicability
from calculations.design.results import Flow, SectionAssessment
from calculations.design.rules import (
    DesignContext,
    DesignRules,
    Equipment,
    Fit,
    Part,
    section,
)
from calculations.inputs.values import Values
from calculations.methodologies.am0018.inputs import NO_LEAKAGE
from calculations.methodologies.am0018.planning import planning

_ONE_PRODUCT = "AM0018 applies only to a process with one homogeneous output."
_STEADY = "AM0018 applies only if output is reasonably constant in steady operation."
_METERED = "AM0018 applies only if steam use is monitored continuously."


def _conditions(inputs: DraftInputs) -> Iterator[Condition]:
    yield Condition(
        "saves_steam",
        "Does the project lower the steam that a production process uses for each unit of output?",
        "AM0018 is for projects that optimise the use of steam in a production process.",
    )
    yield Condition("homogeneous", "Does the process make one homogeneous output?", _ONE_PRODUCT)
    yield Condition(
        "steady", "Is the process's output reasonably constant in steady operation?", _STEADY
    )
    # A series shows that steam is recorded by shift, but not that its meter runs all the time.
    yield Condition("metered", "Is the process's steam use metered continuously?", _METERED)
    is_direct = inputs.text("supply", "boiler") == "boiler"
    answers = {"yes": "Yes", "no": "No"}
    if is_direct:
        answers["none"] = "The steam isn't cogenerated"
    yield Condition(
        "boiler_raises_less",
        "If the steam is cogenerated, does the boiler's steam fall by the amount saved?",
        "With cogeneration, AM0018 applies only if the boiler's steam falls by the amount saved.",
        options=answers,
    )
    path = (*inputs.path, "saved_steam")
    known = {
        "not_raised": Known(True, "The steam saved isn't raised at all.", path),
        "vented": Known(False, "The steam saved is vented.", path),
        "replaces_fuel": Known(False, "The steam saved goes to a use that only fuel served.", path),
        "used": None if is_direct else Known(False, "A turbine's steam is used elsewhere.", path),
    }
    yield Condition(
        "saved_steam",
        "Is the steam saved not raised, or else used as allowed with no rise in emissions?",
        "AM0018 doesn't apply if the steam saved is vented, raises emissions, goes to a use that "
        "only fuel served or, from a turbine, goes to other processes.",
        known=known.get(inputs.text("saved_steam", "not_raised")),
    )
    leaks = Known(False, "The inputs declare leakage.", (*inputs.path, "has_leakage"))
    yield Condition(
        "no_leakage",
        "Is the project free of emissions outside its boundary?",
        NO_LEAKAGE,
        known=leaks if inputs.flag("has_leakage") else None,
    )
    yield Condition(
        "tools",
        "Does the project meet the conditions of the tools that it uses, for electricity, fuel, "
        "lifetime and additionality?",
        "AM0018 applies only within the conditions of the tools that it calls.",
    )


def _boundary(inputs: DraftInputs) -> Part:
    very_small = "Left out for simplicity, as very small."
    uses_power = inputs.has("additional_electricity")
    burns_more = inputs.has("additional_fuels")
    process = ", ".join(facility.name for facility in inputs.each("facilities")) or "The process"
    has_turbine = inputs.text("supply", "boiler") != "boiler"
    steam_route = ["Boiler", "Turbine", process] if has_turbine else ["Boiler", process]
    flows = [Flow(fuel.name, "Boiler", "Fuel") for fuel in inputs.each("fuels")]
    flows += [Flow(origin, target, "Steam") for origin, target in pairwise(steam_route)]
    if uses_power:
        flows.append(Flow("Power supply", process, "Electricity"))
    flows += [Flow(fuel.name, process, "Fuel") for fuel in inputs.each("additional_fuels")]
    return boundary(
        "The boundary holds the boilers, the process whose steam use falls, any turbine whose "
        "exhaust or extraction steam is saved, and the source of any added electricity.",
        [
            EmissionSource("Baseline", "Fuel burnt in the boilers", True, EXCLUDED_AS_CONSERVATIVE),
            EmissionSource(
                "Baseline", "Electricity for equipment", uses_power, EXCLUDED_AS_CONSERVATIVE
            ),
            EmissionSource("Project", "Fuel burnt in the boilers", True, very_small),
            EmissionSource(
                "Project", "Electricity used because of the project", uses_power, very_small
            ),
            EmissionSource("Project", "Added fuel in other equipment", burns_more, very_small),
        ],
        flows,
    )


def _judge_baseline(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
    if chosen := baseline_among("Alternatives", values.group("alternatives"), outcome):
        outcome.findings.append(f"The baseline is “{chosen.name}”.")
        if chosen.key != "current":
            message = "AM0018 applies only if the plant would have carried on as it is."
            outcome.fail(chosen.values.path, message, NOT_APPLICABLE)


_ALTERNATIVES = {
    "current": "Carry on as now",
    "project": "The project, without credits",
    "part": "Part of the project, without credits",
    "other_process": "Another way to save steam in the process",
    "generation": "Saving fuel where the steam is raised",
}
_BASELINE = Part(
    section(
        "baseline",
        "baseline",
        "Alternatives",
        "Exclude alternatives with evidence. Of those that remain, the one that emits least is "
        "the baseline.",
        options_group("alternatives", "Alternatives", _ALTERNATIVES),
    ),
    _judge_baseline,
)


DESIGN = DesignRules(
    fit=Fit(
        "The project lowers the steam that a production process uses",
        {
            "homogeneous": ("Does the process make one homogeneous output?", _ONE_PRODUCT),
            "steady": ("Does the process run at a steady rate?", _STEADY),
            "metered": ("Can the process's steam be metered continuously?", _METERED),
        },
    ),
    parts=lambda inputs: [
        applicability(_conditions(inputs)),
        _boundary(inputs),
        _BASELINE,
        additionality(),
        COMMON_PRACTICE,
    ],
    equipment=lambda inputs: [Equipment("The equipment that the project replaces", inputs)],
    planning=planning,
    events=("retrofits",),
)
