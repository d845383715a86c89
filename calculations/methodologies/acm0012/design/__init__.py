"""Whether a project qualifies under ACM0012."""

from collections.abc import Iterator
from typing import Any

from calculations.design.additionality import COMMON_PRACTICE, additionality
from calculations.design.draft_inputs import DraftInputs
from calculations.design.rules import DesignRules, Equipment, Fit, Planning
from calculations.inputs import fields as f
from calculations.methodologies.acm0012.design.baseline import baseline
from calculations.methodologies.acm0012.design.conditions import (
    NO_COMBINED_CYCLE,
    WASTED,
    conditions_of,
)
from calculations.methodologies.acm0012.design.sources import boundary_of

_OUTLAST = (
    "ACM0012 takes an existing plant as the baseline only if it outlasts the crediting period."
)


def _equipment(inputs: DraftInputs) -> Iterator[Equipment]:
    for recipient in inputs.each("recipients"):
        if any(map(recipient.has, ("boilers", "lifetime", "credited_until"))):
            yield Equipment(recipient.name, recipient)
        for source in recipient.each("sources"):
            if source.has("EF_CO2"):
                yield Equipment(source.name, source, _OUTLAST)
    if inputs.has("cogeneration_baseline"):
        yield Equipment("The cogeneration plant", inputs.group("cogeneration_baseline"), _OUTLAST)
    for owner in (inputs, *inputs.each("facilities"), *inputs.each("waste_streams")):
        flare = owner.group("flare")
        if flare.has("lifetime") or flare.has("credited_until"):
            yield Equipment("The flare" if owner is inputs else f"The flare of {owner.name}", flare)


def _has_curve(raw: Any) -> bool:
    if isinstance(raw, dict):
        return "curve" in raw or any(map(_has_curve, raw.values()))
    return isinstance(raw, list) and any(map(_has_curve, raw))


def _planning(inputs: DraftInputs) -> Planning:
    if not _has_curve(inputs.raw):
        return Planning()
    # Annex I reads its curves hour by hour.
    return Planning(lambda field: "hour" if field.role is f.Role.AMOUNT else "month")


DESIGN = DesignRules(
    fit=Fit(
        "It makes power or heat from waste gas, waste heat or waste pressure",
        {
            "wasted": ("Would that energy otherwise be flared or released?", WASTED),
            "cycle": ("Is the plant something other than a combined cycle?", NO_COMBINED_CYCLE),
            "fossil": (
                "Does its output replace energy from the grid or from fossil fuel?",
                "ACM0012 credits only energy that replaces the grid's or that of fossil fuel.",
            ),
        },
    ),
    parts=lambda inputs: [
        conditions_of(inputs),
        boundary_of(inputs),
        baseline(inputs),
        additionality(),
        COMMON_PRACTICE,
    ],
    equipment=_equipment,
    planning=_planning,
    events=("abnormal_operation",),
)
