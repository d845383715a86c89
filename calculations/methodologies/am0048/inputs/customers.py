"""Who may be a customer, and when: Table 2 and the conditions of applicability."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0048.inputs.supplies import SUPPLIES
from calculations.methodologies.base import LOCATION
from calculations.problems import Problem
from calculations.tools.lifetime import CREDIT_LIMIT, CREDITED_FROM, check_credited_days

_SCENARIOS = {
    "1": "1: the customer would carry on as before",
    "2a": "2a: the customer switches, or would switch, to a fuel with lower emissions",
    "2b": "2b: the customer would switch to a fuel with higher emissions",
    "3a": "3a: the customer replaces, overhauls or improves its equipment, or would do so",
    "3b": "3b: the customer's efficiency would fall",
    "4": "4: the customer's energy use would change",
    "5": "5: another outside supplier would serve the customer",
}
SCENARIO = f.Choice(
    "scenario",
    "Without the project (Table 2)",
    _SCENARIOS,
    assumed="1",
    help="Under 2a and 3a, the date of the change is the customer's last day credited.",
)
SCENARIOS_THAT_END_CREDIT = ("2a", "3a")
NEEDS_SEVERAL_CUSTOMERS = (
    "AM0048 applies to projects with several customers, of which the grid may be one."
)
# The rule that each flag breaks.
DISQUALIFYING_FLAGS = {
    "cogenerates": "AM0048 doesn't apply to a customer that cogenerates, now or in the baseline.",
    "reuses_equipment": (
        "AM0048 applies only if displaced equipment is neither sold nor used, except as back-up."
    ),
    "must_replace": (
        "AM0048 keeps a customer that must replace its own generation out of the boundary."
    ),
}
_REMOVE = "Remove this customer. The fuel burnt to supply the customer still counts."


def _check_customer(customer: Values) -> Iterator[Problem]:
    if not any(customer.has(supply.key) for supply in SUPPLIES):
        message = "The customer gets no energy."
        remedy = "Add electricity, steam or hot water."
        yield replace(customer.problem("electricity", message, remedy), missing=True)
    for key, rule in DISQUALIFYING_FLAGS.items():
        if customer.flag(key):
            yield customer.problem(key, rule, _REMOVE)
    scenario = customer.text("scenario")
    if scenario == "5":
        message = (
            "By Table 2, AM0048 doesn't apply if an outside supplier other than the grid would "
            "serve the customer."
        )
        yield customer.problem("scenario", message, _REMOVE)
    if scenario in SCENARIOS_THAT_END_CREDIT and not customer.has("credited_until"):
        message = f"Under scenario {scenario}, Table 2 excludes the customer after the change."
        remedy = "Enter the likely or actual date of the change as the last day credited."
        yield replace(customer.problem("credited_until", message, remedy), missing=True)


CUSTOMERS = f.Collection(
    "recipients",
    "Customers",
    f.entry(
        "customer",
        SCENARIO,
        CREDITED_FROM,
        *CREDIT_LIMIT,
        f.Flag(
            "cogenerates",
            "The customer cogenerates heat and power, or would without the project",
            help="Such a customer can't be part of the project.",
        ),
        f.Flag(
            "reuses_equipment",
            "The customer's displaced equipment is sold, or used other than as back-up",
            help="The equipment would still emit, so the customer can't be part of the project.",
        ),
        f.Flag(
            "must_replace",
            "An enforced law requires the customer to replace its own generation",
            help="For example, an emissions or safety rule. Such a customer can't be part of the "
            "project.",
        ),
        *SUPPLIES,
        LOCATION,
        checks=(_check_customer, check_credited_days),
    ),
    help="A cluster of small homes or shops may be one customer.",
)
