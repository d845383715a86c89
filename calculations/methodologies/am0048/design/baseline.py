"""Table 2: what the developer and each customer would have done without the project."""

from dataclasses import replace
from datetime import date

from calculations.design.given import Given, joined
from calculations.design.lifetimes import stated_last_day
from calculations.design.outcome import Outcome, Table, shown_day
from calculations.design.questions import (
    EVIDENCE,
    JUSTIFICATION,
    YES_OR_NO,
    Condition,
    conditions_part,
)
from calculations.design.rules import Context, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0048.customers import ENDING_CREDIT, SCENARIO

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
        help="From the survey of the customer. Scenario 5 rules it out.",
    ),
    f.Day(
        "change",
        "Likely or actual date of the change",
        when=f.when("scenario", *ENDING_CREDIT),
        help="The customer earns no credit after it.",
    ),
    f.Choice(
        "rival",
        "Just as likely",
        SCENARIO.options,
        required=False,
        help="Only if the barrier analysis can't decide. The more conservative one is taken.",
    ),
    f.Day(
        "rival_change",
        "Date of that change",
        when=f.when("rival", *ENDING_CREDIT),
        help="If both scenarios have a date, the earlier one ends its credit.",
    ),
    replace(JUSTIFICATION, label="Barriers that rule out the other scenarios"),
    replace(EVIDENCE, label="Interview or survey", help="On its fuels, efficiency and demand."),
    f.Text(
        "plans",
        "Its plans to upgrade or replace equipment",
        help="What it expects to do within the crediting period, and when.",
    ),
    f.Choice(
        "can_switch",
        "Can its equipment burn another fuel without major investment?",
        YES_OR_NO,
        help="If so, its access to other fuels is checked in each monitoring year.",
    ),
)


def baseline_key(customer: Given) -> str:
    return joined("baseline", customer.key)


def exclude_after(customer: Given, day: date, outcome: Outcome) -> None:
    """An earlier last day, stated for whatever reason, stands."""
    held = stated_last_day(customer)
    last = min(day, held or day)
    outcome.findings.append(f"“{customer.name}” is excluded after {shown_day(last)}.")
    if last < day:
        outcome.findings.append("Its inputs give that day, which is earlier than the one here.")
    label = f"The last day credited of “{customer.name}”"
    outcome.imply((*customer.path, "credited_until"), str(last), label, str(held))


def customer_baseline(customer: Given) -> Part:
    def judge(values: Values, _: Context, outcome: Outcome) -> None:
        rows = [[values.fields[key].label, _shown(values, key)] for key in values.items]
        outcome.tables.append(Table("Table 2", ["Question", "Answer"], rows))
        dates = {"scenario": values.day("change"), "rival": values.day("rival_change")}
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
        held, label = (
            customer.text(SCENARIO.key, SCENARIO.assumed),
            f"The scenario of “{customer.name}”",
        )
        outcome.imply((*customer.path, SCENARIO.key), scenario, label, held)
        if day := dates[key]:
            exclude_after(customer, day, outcome)
        elif day := stated_last_day(customer):
            outcome.findings.append(f"Its inputs end its credit on {shown_day(day)} all the same.")

    help_text = "Under 2a and 3a, the customer earns no credit after the change."
    title = f"Baseline: {customer.name}"
    return Part(section("baseline", baseline_key(customer), title, help_text, *_FIELDS), judge)


def _shown(values: Values, key: str) -> str:
    field, item = values.fields[key], values.items[key]
    if isinstance(field, f.Choice):
        return field.options[item]
    return shown_day(item) if isinstance(item, date) else str(item)
