"""The reductions are above a submitted version's by more than the disclosed edits explain."""

from collections.abc import Iterator

from calculations.runs.filters import tonnes
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.rejected_period import added_by_edits
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "above_earlier_version"
_LEAST_TONNES = 1


def find(inquiry: Inquiry, disclosed: list[Disclosure]) -> Iterator[Disclosure]:
    """An edit that is taken back is no change, unless a DOE was given the period with it."""
    run = inquiry.run
    versions = [
        (version.calculation.run.summary["ER"], version.version)
        for version in inquiry.period.submissions.select_related("calculation__job__run")
        if version.calculation.run.case["monitoring_period"] == run.case["monitoring_period"]
    ]
    if not versions:
        return
    lowest, number = min(versions)
    unexplained = run.summary["ER"] - lowest - added_by_edits(disclosed)
    if unexplained >= _LEAST_TONNES:
        lines = [
            f"Version {number} had reductions of {tonnes(lowest)} t for the same days. They are "
            f"now {tonnes(run.summary['ER'])} t.",
            "The tonnes are the part of that rise which no other disclosure explains. The "
            "project's log has each edit.",
        ]
        title = f"The reductions are higher than in version {number}"
        yield disclosure(CODE, "", title, lines, unexplained)
