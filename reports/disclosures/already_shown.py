"""How many tonnes the DOEs of earlier periods were shown for a change."""

from collections.abc import Callable
from math import inf

from calculations.problems import KeyPath
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure

_LEAST_TONNES = 1
# A change is disclosed again if the tonnes shown for it so far are under this share of its gain.
_LEAST_SHARE_SHOWN = 0.25


def pays_more_than_shown(
    inquiry: Inquiry, gain: float | None, is_about_it: Callable[[Disclosure], bool]
) -> bool:
    """A change that had no figure is left to the DOE that saw it."""
    if gain is None or gain < _LEAST_TONNES:
        return False
    shown = sum(
        inf if each["tonnes"] is None else max(each["tonnes"], 0.0)
        for disclosures in inquiry.shown_earlier.values()
        for each in filter(is_about_it, disclosures)
    )
    return shown < _LEAST_SHARE_SHOWN * gain


def is_about_input(path: KeyPath, disclosure: Disclosure) -> bool:
    return str(list(path)) in disclosure["subject"]


def has_subject(subject: str, disclosure: Disclosure) -> bool:
    return disclosure["subject"] == subject
