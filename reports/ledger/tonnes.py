"""A line of the ledger, and sums of lines."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

COLUMNS = {
    "estimated": _("Estimated"),
    "claimed": _("Claimed"),
    "verified": _("Verified"),
    "outside": _("Verified outside"),
    "issued": _("Issued"),
    "share": _("Share of proceeds"),
    "cancelled": _("Cancelled"),
    "net": _("Net"),
}
GLOSSARY_WORDS = {
    "estimated": "estimate",
    "claimed": "claim",
    "verified": "verification",
    "outside": "verified outside",
    "issued": "issuance",
    "share": "share of proceeds",
    "cancelled": "overall mitigation",
    "net": "net units",
}
# Most projects have no figure for these.
_RARE_COLUMNS = ("outside", "cancelled")


@dataclass(frozen=True)
class VintageTonnes:
    """A column that has no figure yet is left out of `tonnes`. That isn't the same as zero."""

    # A year, a range of years, or a commitment period of the CDM.
    vintage: str
    tonnes: Mapping[str, float]
    # Both are empty in a sum, and if the period names no programme.
    programme: str = ""
    unit: str = ""


def total_of(lines: Iterable[VintageTonnes], vintage: str = "Total") -> VintageTonnes:
    sums: dict[str, float] = {}
    for line in lines:
        for column, tonnes in line.tonnes.items():
            sums[column] = sums.get(column, 0) + tonnes
    return VintageTonnes(vintage, sums)


def sum_by_vintage(lines: Sequence[VintageTonnes]) -> list[VintageTonnes]:
    return [
        total_of((line for line in lines if line.vintage == vintage), vintage)
        for vintage in sorted({line.vintage for line in lines})
    ]


def columns_for(lines: Sequence[VintageTonnes]) -> list[str]:
    """The keys of the columns that a page shows for these lines."""
    used = total_of(lines).tonnes
    return [key for key in COLUMNS if key in used or key not in _RARE_COLUMNS]
