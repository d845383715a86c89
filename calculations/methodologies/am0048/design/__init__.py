"""Whether a project qualifies under AM0048."""

from collections.abc import Iterator

from calculations.design.additionality import (
    COMMON_PRACTICE,
    LAWFUL_ALTERNATIVE,
    WITH_BARRIERS,
    additionality,
)
from calculations.design.boundary import EXCLUDED_FOR_SIMPLICITY, EmissionSource, boundary
from calculations.design.draft_inputs import DraftInputs, join_keys
from calculations.design.questions import Condition, Known, applicability
from calculations.design.results import Flow
from calculations.design.rules import DesignRules, Equipment, Fit, Part
from calculations.methodologies.am0048.carriers import CARRIERS
from calculations.methodologies.am0048.design.baseline import DEVELOPER, customer_baseline
from calculations.methodologies.am0048.design.yearly import yearly_check
from calculations.methodologies.am0048.inputs.customers import (
    DISQUALIFYING_FLAGS,
    NEEDS_SEVERAL_CUSTOMERS,
)

_NEW = "AM0048 is for new cogeneration plants that burn fossil fuel."
# The keys are those of DISQUALIFYING_FLAGS.
_CUSTOMER_QUESTIONS = {
    "cogenerates": "Does “{}” make its heat and power separately, now and in the baseline?",
    "reuses_equipment": (
        "Has “{}” undertaken not to sell its displaced equipment, and to use it only as back-up?"
    ),
    "must_replace": "Is “{}” free of any enforced law that makes it replace its own generation?",
}


def _supplies(customer: DraftInputs) -> dict[str, DraftInputs]:
    return {
        carrier.name: customer.group(carrier.key)
        for carrier in CARRIERS
        if customer.has(carrier.key)
    }


def _conditions(inputs: DraftInputs) -> Iterator[Condition]:
    customers = inputs.each("recipients")
    path = (*inputs.path, "recipients")
    exports = any(plant.has("grid") for plant in inputs.each("facilities"))
    yield Condition("new_plant", "Is each facility new, fossil-fuelled cogeneration?", _NEW)
    count = f"Customers listed: {len(customers)}{', and the grid' if exports else ''}."
    has_several = len(customers) > 1 or exports
    known = Known(has_several if customers else None, count, path)
    yield Condition(
        "several",
        "Does the project supply several customers?",
        NEEDS_SEVERAL_CUSTOMERS,
        known=known,
    )
    energies = {name for customer in customers for name in _supplies(customer)}
    if exports:
        energies.add("electricity")
    has_both = "electricity" in energies and len(energies) > 1
    listed = f"The project supplies: {', '.join(sorted(energies)) or 'nothing yet'}."
    yield Condition(
        "both",
        "Does the project supply both electricity and heat?",
        "AM0048 is for projects that supply both electricity and heat.",
        known=Known(has_both if customers and energies else None, listed, path),
    )
    for customer in customers:
        for key, question in _CUSTOMER_QUESTIONS.items():
            barred = Known(False, "The customer's inputs say otherwise.", (*customer.path, key))
            yield Condition(
                join_keys(key, customer.key),
                question.format(customer.name),
                DISQUALIFYING_FLAGS[key],
                known=barred if customer.flag(key) else None,
            )
        yield Condition(
            join_keys("capacity", customer.key),
            f"Is credit for “{customer.name}” limited to the capacity that it had before?",
            "AM0048 covers only the capacity that a customer had before the project.",
            known=_is_capped(customer),
        )


def _is_capped(customer: DraftInputs) -> Known:
    supplies = _supplies(customer).values()
    if supplies and all(supply.has("equipment") for supply in supplies):
        text = "The calculation caps each supply at the capacity of the equipment listed."
        return Known(True, text)
    return Known(None, f"“{customer.name}” lacks a supply or its equipment.", customer.path)


def _boundary(inputs: DraftInputs) -> Part:
    plants = inputs.each("facilities")
    flows = [
        Flow(fuel.names[-1], plant.name, "Fuel") for plant in plants for fuel in plant.each("fuels")
    ]
    flows += [Flow(plant.name, "The grid", "Electricity") for plant in plants if plant.has("grid")]
    flows += [
        Flow(plant.names[-1], customer.name, energy.capitalize())
        for customer in inputs.each("recipients")
        for energy, supply in _supplies(customer).items()
        for plant in supply.each("purchased")
    ]
    return boundary(
        "The boundary holds the sites of the project's facilities and of all its customers. "
        "Upstream emissions count as leakage.",
        [
            EmissionSource(
                "Baseline",
                "Fuel for heat and power at customers and the grid",
                True,
                EXCLUDED_FOR_SIMPLICITY,
            ),
            EmissionSource(
                "Project",
                "Fuel for heat and power at the facilities",
                True,
                EXCLUDED_FOR_SIMPLICITY,
            ),
        ],
        flows,
    )


_HARD_TO_SWITCH = Condition(
    "hard_to_switch",
    "Is the cleaner fuel scarce, or the cost of switching to it prohibitive?",
    "Under AM0048, barriers don't count if the fuel is widely available and switching affordable.",
    when=WITH_BARRIERS,
)


def _parts(inputs: DraftInputs) -> Iterator[Part]:
    yield applicability(_conditions(inputs))
    yield _boundary(inputs)
    yield DEVELOPER
    yield additionality(
        title="Additionality of the facilities",
        methods=("lowest_irr",),
        barrier_conditions=(_HARD_TO_SWITCH,),
    )
    for customer in inputs.each("recipients"):
        yield customer_baseline(customer)
        no_switch = Condition(
            "no_fuel_switch",
            "Is it shown that the customer wouldn't have switched fuel while it earns credit?",
            "AM0048 needs proof that the customer wouldn't have switched fuel without the project.",
        )
        yield additionality(
            join_keys("additionality", customer.key),
            f"Additionality: {customer.name}",
            ("dearest",),
            (LAWFUL_ALTERNATIVE, no_switch),
            is_whole_project=False,
        )
    yield COMMON_PRACTICE


def _equipment(inputs: DraftInputs) -> Iterator[Equipment]:
    for customer in inputs.each("recipients"):
        if customer.has("lifetime"):
            yield Equipment(customer.name, customer)
        for energy, supply in _supplies(customer).items():
            for piece in supply.each("equipment"):
                if piece.has("lifetime") or not customer.has("lifetime"):
                    yield Equipment(f"{piece.name} ({energy})", piece)


DESIGN = DesignRules(
    fit=Fit(
        "The project builds a cogeneration plant that sells power and heat",
        {
            "new": ("Is the plant new, and fired with fossil fuel?", _NEW),
            "several": (
                "Will the plant have several customers, counting the grid?",
                NEEDS_SEVERAL_CUSTOMERS,
            ),
            "separate": (
                "Do the customers now get heat and power separately?",
                DISQUALIFYING_FLAGS["cogenerates"],
            ),
        },
    ),
    parts=_parts,
    equipment=_equipment,
    yearly=yearly_check,
)
