"""Series that name no meter, and so escape the check of calibration."""

from collections.abc import Iterator, Mapping
from typing import Any

from calculations.analysis.stated import is_series, meters_of, stated_inputs, terms_of
from calculations.inputs import fields as f
from calculations.problems import KeyPath
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "no_meter"


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    names = [
        inquiry.name_of(path)
        for leaf in stated_inputs(inquiry.run.case)
        if isinstance(leaf.field, f.Number) and is_series(leaf.field, leaf.raw)
        # A baseline's history was checked at validation.
        if leaf.field.reach is not f.Reach.ALL
        for path in _unmetered(leaf.path, leaf.raw)
    ]
    if names:
        lines = [
            "Without a meter, these readings are never corrected for a late calibration:",
            *(f"• {name}" for name in names),
        ]
        yield disclosure(CODE, "", f"No meter is recorded for {len(names)} series", lines, None)


def _unmetered(path: KeyPath, series: Mapping[str, Any]) -> Iterator[KeyPath]:
    terms = terms_of(series)
    if not terms and not meters_of(series):
        yield path
    for keys, term in terms.items():
        yield from _unmetered((*path, *keys), term)
