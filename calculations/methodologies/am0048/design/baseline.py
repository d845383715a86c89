"""Table 2: what the developer and each customer would have done without the project."""

from dataclasses import replace
from datetime import date

from calculations.design.draft_inputs import DraftInputs, join_keys
from calculations.design.lifetimes import stated_last_day
from calculations.design.questions import (
    EVIDENCE,
    JUSTIFICATION,
    YES_OR_NO,
    Condition,
    conditions_part,
)
from calculations.design.results import DesignTable, SectionAssessment, format_day
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0048.inputs.customers import SCENARIO, SCENARIOS_THAT_END_CREDIT

DEVELOPER = conditions_part(
    "baseline",
    "baseline",
    "Baseline of the developer",
    [
        Condition(
            "not_built",
            "Without credits, would the facilities stay unbuilt?",
            "By Table 2, AM0048 doesn't apply if the facilities would be built without credits.",
        ),
        Condition(
            "policies",
            "Do the scenarios allow for enforced laws and policies on self-generation and new "
            "power plants?",
            "AM0048 counts the changes that enforced laws require as part of the baseline.",
        ),
    ],
)
_FIELDS = (
    f.Choice(
        "scenario",
        "Most likely without the project",
        SCENARIO.options,
        help="From the survey of the customer. Under scenario 5, the customer can't take part.",
    ),
    f.Day(
        "change",
        "Likely or actual date of the change",
        when=f.when("scenario", *SCENARIOS_THAT_END_CREDIT),
        help="The customer earns no credit after this date.",
    ),
    f.Choice(
        "rival",
        "Another scenario that is just as likely",
        SCENARIO.options,
        required=False,
        help="Choose one only if the barrier analysis can't decide. The more conservative scenario "
        "is used.",
    ),
    f.Day(
        "rival_change",
        "Date of the change in that other scenario",
        when=f.when("rival", *SCENARIOS_THAT_END_CREDIT),
        help="If both scenarios have a date, the earlier date ends the customer's credit.",
    ),
    replace(JUSTIFICATION, label="Barriers that rule out the other scenarios"),
    replace(
        EVIDENCE,
        label="Interview or survey",
        help="The record of the customer's fuels, efficiency and demand.",
    ),
    f.Text(
        "plans",
        "The customer's plans to upgrade or replace equipment",
        help="What the customer expects to do within the crediting period, and when.",
    ),
    f.Choice(
        "can_switch",
        "Can the customer's equipment burn another fuel without major investment?",
        YES_OR_NO,
        help="If so, the customer's access to other fuels is checked in each monitoring year.",
    ),
)


def baseline_key(customer: DraftInputs) -> str:
    return join_keys("baseline", customer.key)


def exclude_after(customer: DraftInputs, day: date, outcome: SectionAssessment) -> None:
    """An earlier last day in the customer's inputs is kept, whatever its reason."""
    stated_day = stated_last_day(customer)
    last_day = min(day, stated_day or day)
    outcome.findings.append(f"“{customer.name}” is excluded after {format_day(last_day)}.")
    if last_day < day:
        outcome.findings.append(
            "The customer's inputs give that day, which is earlier than the date here."
        )
    label = f"The last day credited of “{customer.name}”"
    outcome.imply((*customer.path, "credited_until"), str(last_day), label, str(stated_day))


def customer_baseline(customer: DraftInputs) -> Part:
    def judge(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
        rows = [[values.fields[key].label, _shown(values, key)] for key in values.items]
        title = "Scenario, by the methodology's Table 2"
        outcome.tables.append(DesignTable(title, ["Question", "Answer"], rows))
        dates = {"scenario": values.day("change"), "rival": values.day("rival_change")}
        # The more conservative scenario wins: 5 first, and then the earlier date of change.
        key = min(
            filter(values.has, dates),
            key=lambda key: (values.text(key) != "5", dates[key] or date.max),
        )
        scenario = values.text(key)
        if scenario == "5":
            message = (
                f"By Table 2, AM0048 doesn't apply to “{customer.name}”, which an outside "
                "supplier other than the grid would serve."
            )
            outcome.fail((*values.path, key), message, "Remove this customer.")
            return
        outcome.findings.append(f"The baseline is scenario {SCENARIO.options[scenario]}.")
        stated_scenario = customer.text(SCENARIO.key, SCENARIO.assumed)
        label = f"The scenario of “{customer.name}”"
        outcome.imply((*customer.path, SCENARIO.key), scenario, label, stated_scenario)
        if day := dates[key]:
            exclude_after(customer, day, outcome)
        elif day := stated_last_day(customer):
            outcome.findings.append(
                f"The customer's inputs still end its credit on {format_day(day)}."
            )

    help_text = "Under 2a and 3a, the customer earns no credit after the change."
    title = f"Baseline: {customer.name}"
    return Part(section("baseline", baseline_key(customer), title, help_text, *_FIELDS), judge)


def _shown(values: Values, key: str) -> str:
    field = values.fields[key]
    item = values.items[key]
    if isinstance(field, f.Choice):
        return field.options[item]
    return format_day(item) if isinstance(item, date) else str(item)
