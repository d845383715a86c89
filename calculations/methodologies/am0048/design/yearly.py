"""Each monitoring year: could a customer have switched fuel, and did it renew its equipment?"""

from calculations.design.draft_inputs import DraftInputs
from calculations.design.questions import EVIDENCE, YES_OR_NO
from calculations.design.results import DesignTable, SectionAssessment, format_day
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0048.design.baseline import baseline_key, exclude_after

_ACCESS = {
    "none": "No other fuel is within reach",
    "dirtier": "Only a fuel with higher emissions",
    "cleaner": "A fuel with lower emissions",
}
_FUEL_SWITCH = (
    f.Choice(
        "access",
        "Which other fuel can the customer get?",
        _ACCESS,
        help="For example, there may be a gas line nearby, or a new supply network.",
    ),
    f.Day(
        "switch",
        "Likely or actual date of the switch",
        when=f.when("access", "cleaner"),
        help="The customer earns no credit after this date.",
    ),
)
_RENEWAL = (
    f.Choice(
        "renewed",
        "Did the customer replace or overhaul its own equipment?",
        YES_OR_NO,
        help="Count only work that could change the equipment's fuel or efficiency.",
    ),
    f.Day(
        "renewal",
        "Date of that work",
        when=f.when("renewed", "yes"),
        help="The customer earns no credit after this date.",
    ),
    EVIDENCE,
)


def yearly_check(inputs: DraftInputs, design: DraftInputs) -> Part:
    customers = inputs.each("recipients")

    def judge(values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        rows = []
        for customer in customers:
            if not values.has(customer.key):
                continue
            reply = values.group(customer.key)
            change_days = [reply.day("switch"), reply.day("renewal")]
            day = min(filter(None, change_days), default=None)
            access = _ACCESS.get(reply.text("access"), "")
            renewed = YES_OR_NO.get(reply.text("renewed"), "")
            date_of_change = format_day(day) if day else ""
            rows.append([customer.name, access, renewed, reply.text("evidence"), date_of_change])
            if day:
                exclude_after(customer, day, outcome)
            if day and context.period:
                first_day, _ = context.period
                if day < first_day:
                    outcome.findings.append(
                        f"The change at “{customer.name}” came before this year. Check what "
                        "earlier periods claimed for this customer."
                    )
        headings = ["Customer", "Other fuel", "Equipment renewed", "Evidence", "Date of change"]
        outcome.tables.append(DesignTable("Changes at the customers", headings, rows))

    def asked_of(customer: DraftInputs) -> f.Group:
        cannot_switch = design.group(baseline_key(customer)).text("can_switch") == "no"
        return f.Group(
            customer.key, customer.name, _RENEWAL if cannot_switch else _FUEL_SWITCH + _RENEWAL
        )

    declared = section(
        "baseline",
        "yearly",
        "Yearly check of the customers",
        "A customer earns no credit after it could have switched to a cleaner fuel, or after it "
        "replaces or overhauls its equipment.",
        *map(asked_of, customers),
    )
    return Part(declared, judge, judges_unfinished=True)
