"""The reductions are above a submitted version's by more than the disclosed edits explain."""

from collections.abc import Iterator

from calculations.runs.filters import tonnes
from calculations.runs.models import Run
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.rejected_period import added_by_edits
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

CODE = "above_earlier_version"
_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf, disclosed: list[Disclosure]) -> Iterator[Disclosure]:
    """An edit that is taken back is no change, unless a DOE was given the period with it."""
    versions = inquiry.period.submissions.select_related("calculation__job__run")
    rises = [
        (figures[1] - figures[0], -version.version, figures)
        for version in versions
        if (figures := _on_shared_days(what_if, version.calculation.run))
    ]
    if not rises:
        return
    rise, earliest_first, (before, now) = max(rises)
    number = -earliest_first
    unexplained = rise - added_by_edits(disclosed)
    if unexplained >= _LEAST_TONNES:
        lines = [
            f"Version {number} had reductions of {tonnes(before)} t for the same days. They are "
            f"now {tonnes(now)} t.",
            "The tonnes are the part of that rise which no other disclosure explains. The "
            "project's log has each edit.",
        ]
        title = f"The reductions are higher than in version {number}"
        yield disclosure(CODE, "", title, lines, unexplained)


def _on_shared_days(what_if: WhatIf, earlier: Run) -> tuple[float, float] | None:
    """The reductions then and now, on the days that both have."""
    run = what_if.inquiry.run
    old, new = (each.case["monitoring_period"] for each in (earlier, run))
    if old == new:
        return earlier.summary["ER"], run.summary["ER"]
    days = {"start": max(old["start"], new["start"]), "end": min(old["end"], new["end"])}
    if days["start"] > days["end"]:
        return None
    before, now = (
        what_if.reductions(
            {key: raw for key, raw in each.case.items() if key != "earlier_periods"}
            | {"monitoring_period": days}
        )
        for each in (earlier, run)
    )
    return None if before is None or now is None else (before, now)
