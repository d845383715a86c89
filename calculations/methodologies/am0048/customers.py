"""Who may be a customer, and until when: Table 2 and the conditions of applicability."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0048.electricity import Electricity
from calculations.methodologies.am0048.hot_water import HotWater
from calculations.methodologies.am0048.steam import Steam
from calculations.problems import Problem
from calculations.tools.lifetime import CREDIT_LIMIT, each_credited
from calculations.vintages import Section

CARRIERS = (Electricity(), Steam(), HotWater())

_SCENARIOS = {
    "1": "1: it would carry on as before",
    "2a": "2a: it switches, or would switch, to a fuel with lower emissions",
    "2b": "2b: it would switch to a fuel with higher emissions",
    "3a": "3a: it replaces, overhauls or improves its equipment, or would do so",
    "3b": "3b: its efficiency would fall",
    "4": "4: its energy use would change",
    "5": "5: another outside supplier would serve it",
}
SCENARIO = f.Choice(
    "scenario",
    "Without the project (Table 2)",
    _SCENARIOS,
    assumed="1",
    help="Under 2a and 3a, the date of the change is its last day credited.",
)
ENDING_CREDIT = ("2a", "3a")
SEVERAL = "AM0048 applies to projects with several customers, of which the grid may be one."
# The rule that each flag breaks.
BARS = {
    "cogenerates": "AM0048 doesn't apply to a customer that cogenerates, now or in the baseline.",
    "reuses_equipment": (
        "AM0048 applies only if displaced equipment is neither sold nor used, except as back-up."
    ),
    "must_replace": (
        "AM0048 keeps a customer that must replace its own generation out of the boundary."
    ),
}
_REMOVE = "Remove this customer. The fuel burnt for it still counts."


def _check_customer(customer: Values) -> Iterator[Problem]:
    if not any(customer.has(carrier.inputs.key) for carrier in CARRIERS):
        message, remedy = "The customer gets no energy.", "Add electricity, steam or hot water."
        yield replace(customer.problem("electricity", message, remedy), missing=True)
    for key, rule in BARS.items():
        if customer.flag(key):
            yield customer.problem(key, rule, _REMOVE)
    scenario = customer.text("scenario")
    if scenario == "5":
        message = "By Table 2, AM0048 doesn't apply if an outside supplier other than the grid"
        yield customer.problem("scenario", f"{message} would serve the customer.", _REMOVE)
    if scenario in ENDING_CREDIT and not customer.has("credited_until"):
        message = f"Under scenario {scenario}, Table 2 excludes the customer after the change."
        remedy = "Give its likely or actual date as the last day credited."
        yield replace(customer.problem("credited_until", message, remedy), missing=True)


CUSTOMERS = f.Collection(
    "recipients",
    "Customers",
    f.entry(
        "customer",
        SCENARIO,
        *CREDIT_LIMIT,
        f.Flag(
            "cogenerates",
            "It cogenerates heat and power, or would without the project",
            help="Such a customer can't be part of the project.",
        ),
        f.Flag(
            "reuses_equipment",
            "Its displaced equipment is sold, or used other than as back-up",
            help="The equipment would go on emitting, so this rules the customer out.",
        ),
        f.Flag(
            "must_replace",
            "An enforced law requires it to replace its own generation",
            help="An emissions or safety rule, say. It rules the customer out.",
        ),
        *(carrier.inputs for carrier in CARRIERS),
        checks=(_check_customer,),
    ),
    help="A cluster of small homes or shops may be one customer.",
)


def credited_customers(project: Section) -> list[Section]:
    exports = any(plant.has("grid") for plant in project.each("facilities"))
    if len(project.each("recipients")) == 1 and not exports:
        project.remark("warning", f"{SEVERAL} This project has only one.", "recipients")
    return list(each_credited(project, "recipients"))
