"""ACM0012's conditions of applicability."""

from collections.abc import Iterator

from calculations.design.draft_inputs import DraftInputs, join_keys
from calculations.design.questions import Condition, Known, applicability
from calculations.design.rules import Part
from calculations.inputs import fields as f
from calculations.methodologies.acm0012.design.sources import sites, supplies

WASTED = "ACM0012 applies only to energy that is shown to have been flared or released."
NO_COMBINED_CYCLE = "ACM0012 covers combined heat and power, but not a combined cycle."
_PROOFS = {
    "measurements": "Direct measurements of its amount and energy content",
    "balance": "An energy balance of the plant",
    "bills": "Energy bills and financial statements",
    "specification": "The plant manufacturer's original specification and drawings",
    "site_check": "A DOE's check on site",
    "no": "None of these",
}
# Each kind of proof has a question and a rule that say when the proof counts.
_PROOF_TESTS = {
    "measurements": (
        "Do the measurements cover at least three years before the project?",
        "Measurements prove the waste only if they cover three years before the project.",
    ),
    "balance": (
        "Does the balance show, from representative data, that the energy went unused, with a "
        "conservative estimate of it?",
        "An energy balance must show that the energy went unused, and estimate it conservatively.",
    ),
    "bills": (
        "Do audited bills and statements show that all energy was bought, and none made from the "
        "waste was sold?",
        "Bills prove the waste only if they are audited, cover all energy and show no sales.",
    ),
    "specification": (
        "Do the original documents give the waste's amount and energy content, at rated capacity "
        "or for each unit of product?",
        "The manufacturer's documents must give the amount and energy content of the waste.",
    ),
    "site_check": (
        "Did the DOE find, before the project was built, no equipment to recover the waste?",
        "A check on site counts only if it came before the project and found no recovery.",
    ),
}
_GENERAL = (
    Condition(
        "is_waste",
        "Is the waste energy a by-product that has no use without the project?",
        "ACM0012 doesn't cover a gas that could be used as it is, such as refinery gas.",
    ),
    Condition(
        "generator",
        "Who generates the energy?",
        "Under ACM0012 the facility's owner, or a third party within the facility, generates it.",
        options={
            "owner": "The owner of the facility",
            "third_party": "A third party, within the facility",
            "no": "Someone else, elsewhere",
        },
    ),
    Condition(
        "generator_claims",
        "Does the company that generates the energy claim the credits?",
        "Under ACM0012 only the generator of the energy may claim the credits.",
    ),
    Condition(
        "fuel_allowed",
        "Do regulations leave the facility free to use the fossil fuels that it used before?",
        "ACM0012 doesn't apply if regulations restrict the fossil fuels used before.",
    ),
    Condition(
        "abnormal",
        "Will emergencies and shutdowns be recorded, so that their gas earns nothing?",
        "ACM0012 gives no credit for gas or pressure released in abnormal operation.",
    ),
)


def _use(inputs: DraftInputs) -> Iterator[Condition]:
    has_power = supplies(inputs, "EG")
    has_heat = supplies(inputs, "HG")
    waste = inputs.text("waste_energy", "gas")
    path = (*inputs.path, "recipients")
    is_supplied = {"electricity": has_power, "heat": has_heat}
    outputs = " and ".join(energy for energy in is_supplied if is_supplied[energy])
    if outputs:
        known = Known(waste != "pressure" or not has_heat, f"Waste {waste} gives {outputs}.", path)
    else:
        known = Known(None, "No recipient gets electricity or heat yet.", path)
    yield Condition(
        "use",
        "Does waste gas or heat give power or heat, or waste pressure give power alone?",
        "ACM0012 covers waste pressure only where it generates electricity.",
        known=known,
    )
    if waste == "pressure":
        yield Condition(
            "measurable",
            "Can the electricity from the waste pressure be measured on its own?",
            "ACM0012 applies to waste pressure only if its electricity can be measured.",
        )
    if has_power and has_heat:
        yield Condition(
            "cogeneration",
            "Is the plant combined heat and power, and not a combined cycle?",
            NO_COMBINED_CYCLE,
        )


def _facility(site: DraftInputs) -> Iterator[Condition]:
    key = join_keys("proof", site.key)
    question = f"What proves that “{site.name}” wasted the energy?"
    if site.flag("new"):
        known = Known(True, "This is a new facility, which needs no such proof.", site.path)
        yield Condition(key, question, WASTED, known=known)
        return
    yield Condition(key, question, WASTED, options=_PROOFS)
    for proof, (test, rule) in _PROOF_TESTS.items():
        yield Condition(join_keys(proof, site.key), test, rule, when=f.when(f"{key}/answer", proof))
    yield Condition(
        join_keys("capacity", site.key),
        f"Is any capacity added to “{site.name}” left out, or listed as a new facility?",
        "At an existing facility, ACM0012 treats added capacity as a new facility.",
    )


def _agreement(recipient: DraftInputs) -> Condition:
    return Condition(
        join_keys("agreement", recipient.key),
        f"Has “{recipient.name}” agreed not to claim the reductions?",
        f"ACM0012 needs a signed agreement that “{recipient.name}” won't claim the reductions.",
        options={
            "yes": "Yes, in a signed agreement with the generator",
            "internal": "The recipient is part of the generator's own facility",
            "grid": "The recipient is the grid",
            "no": "No",
        },
    )


def conditions_of(inputs: DraftInputs) -> Part:
    facilities = [condition for site in sites(inputs) for condition in _facility(site)]
    agreements = map(_agreement, inputs.each("recipients"))
    return applicability([*_use(inputs), *_GENERAL, *facilities, *agreements])
