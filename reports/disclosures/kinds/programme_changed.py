"""The period was calculated under another programme, with its own GWP, days and materiality."""

from collections.abc import Iterator

from calculations.runs.models import Job
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.parameter_changed import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import (
    author_of,
    before_and_after,
    blocked_in_words,
    disclosure,
    done_by,
    shortened,
)


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    period, case = inquiry.period, inquiry.run.case
    edits = [entry for entry in inquiry.log("Changed period") if "programme" in entry.after]
    if not edits:
        return
    done = period.calculations.filter(job__state=Job.State.DONE).select_related("job__run")
    now = case.get("programme", "")
    for before in sorted({each.run.case.get("programme", "") for each in done} - {now}):
        tonnes = what_if.gain_over(case | {"programme": before})
        blockers = what_if.blockers_in(case | {"programme": before})
        tonnes = inquiry.claim if blockers else tonnes
        # Naming the programme for the first time is no change, unless it moves the tonnes.
        if before or tonnes:
            lines = [
                before_and_after("Programme", before, now),
                *shortened(
                    done_by("Changed", author_of(entry), entry.at)
                    for entry in edits
                    if entry.subject == str(period)
                ),
                *blocked_in_words(blockers),
            ]
            title = "The period's programme changed after a calculation"
            yield disclosure(CODE, f"programme {before}", title, lines, tonnes)
