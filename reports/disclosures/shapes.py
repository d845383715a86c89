"""The JSON that disclosures store. Its text is English, like the documents that print it."""

from typing import NotRequired, TypedDict


class Comparison(TypedDict):
    """A series or a ratio by month, such as "2012-03", for a chart."""

    unit: str
    verified: dict[str, float]
    claimed: dict[str, float]


class Disclosure(TypedDict):
    code: str
    # Tells apart the disclosures of one code, and stays the same from version to version.
    subject: str
    title: str
    text: str
    # What it adds to the period's reductions after any negative balance, if that can be found.
    tonnes: float | None
    comparison: NotRequired[Comparison]
    # The subject that its evidence is attached to.
    evidence_for: NotRequired[str]
    # For an overlap, the kinds of thing that another project shares.
    grounds: NotRequired[list[str]]


def is_whole_claim(found: Disclosure) -> bool:
    """Whether its tonnes are at stake, and not added by anything."""
    return found["code"] in ("unregistered", "design_rejected", "earlier_project")


class SeriesProfile(TypedDict):
    """One series of a run. An amount has totals, and a property has means."""

    path: list[str]
    name: str
    unit: str
    is_amount: bool
    # Each month, such as "2012-03", with its value and the days that have readings.
    months: dict[str, list[float]]
    # An amount's total for each day, if it is read at least daily.
    days: dict[str, float]
