"""A shutdown that lowered the claim was recorded and then withdrawn, or left at a renewal."""

from collections.abc import Iterator

from projects.shutdowns.models import Shutdown, shutdowns_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.deduction_removed import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import Blank, WhatIf
from reports.disclosures.wording import author_of, disclosure, done_by

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    case = inquiry.run.case
    withdrawn = inquiry.project.shutdowns.exclude(withdrawal_reason="")
    for shutdown in (*withdrawn, *Shutdown.objects.filter(project__in=inquiry.renewed)):
        if (shutdown.span & inquiry.span).is_empty:
            continue
        # It may have been recorded again with other times, and two shutdowns can't overlap.
        in_its_place = [
            each.inputs["start"]
            for each in shutdowns_of(inquiry.project)
            if not (each.span & shutdown.span).is_empty
        ]
        others = [each for each in case.get("shutdowns", ()) if each["start"] not in in_its_place]
        undone = case | {"shutdowns": [*others, shutdown.inputs]}
        tonnes = what_if.gain_over(undone) or 0.0
        if blanks := _loaded_into(what_if, shutdown):
            tonnes = max(tonnes, what_if.gain_over(undone, blanks) or 0.0)
        if tonnes < _LEAST_TONNES:
            continue
        stated = shutdown.inputs
        lines = [
            f"{stated['start']} until {stated['end']}: {stated['reason']}",
            *(
                done_by("Withdrawn", author_of(entry), entry.at, entry.reason)
                for entry in inquiry.log("Withdrew shutdown")
                if entry.subject == str(shutdown)
            ),
        ]
        title = "Entered and then removed: a shutdown"
        if shutdown.project_id != inquiry.project.pk:
            title = "A shutdown was not carried over at the renewal"
        yield disclosure(CODE, f"shutdown {shutdown.pk}", title, lines, tonnes)


def _loaded_into(what_if: WhatIf, shutdown: Shutdown) -> list[Blank]:
    """The readings for its time that came after it was recorded, and that it would leave blank."""
    imports, span = what_if.inquiry.imports, shutdown.span
    builder = what_if.builder()
    builder.document()
    return [
        Blank(builder.table_keys[feed.upload_id], feed.column, span)
        for key, monitored in what_if.inquiry.series.items()
        for feed in builder.feeds[key]
        if monitored.is_amount and feed.upload_id in builder.table_keys
        if feed.start < span.end and feed.end > span.start
        if imports.loaded_at(feed.upload) > shutdown.created_at
    ]
