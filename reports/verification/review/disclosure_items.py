"""How a version's disclosures read as items of a checklist."""

from calculations.runs.filters import signed_tonnes
from reports.disclosures.shapes import Disclosure, is_whole_claim

SECTION = "disclosures"


def path_of(disclosure: Disclosure) -> tuple[str, ...]:
    """What the item's key is made from."""
    return (SECTION, disclosure["code"], disclosure["subject"])


def detail_of(disclosure: Disclosure) -> str:
    tonnes = disclosure["tonnes"]
    effect = "Its effect on the claim is not quantified."
    if tonnes == 0:
        effect = "It has no effect on the claim."
    elif tonnes is not None and is_whole_claim(disclosure):
        effect = f"The whole claim, {tonnes:,.0f} t, is at stake."
    elif tonnes is not None and round(tonnes, 1) == 0:
        effect = "Its effect on the claim is under 0.1 t."
    elif tonnes is not None:
        effect = f"Effect on the claim: {signed_tonnes(tonnes)} t."
    return f"{effect}\n{disclosure['text']}"
