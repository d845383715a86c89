"""A post-registration change still applies, although the registry rejected it."""

from collections.abc import Iterator

from projects.registration.changes import changes_for, without_changes
from projects.registration.models import Change, ChangeApproval
from projects.registration.wording import shown_changes
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, disclosure, shortened

CODE = "change_rejected"


def rejected_changes(inquiry: Inquiry) -> list[Change]:
    return [
        change
        for change in changes_for(inquiry.period)
        if change.approval and change.approval.status == ChangeApproval.Status.REJECTED
    ]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    changes = changes_for(inquiry.period)
    latest = {row["key"]: row["new"] for change in changes for row in change.rows}
    for change in rejected_changes(inquiry):
        rows = [row.copy() for row in change.rows if latest[row["key"]] != row["old"]]
        for row in rows:
            row["new"] = latest[row["key"]]
        rows = shown_changes(inquiry.project, rows)
        if not rows:
            continue
        tonnes = None
        if change.undo:
            builder = what_if.builder()
            builder.inputs = without_changes(builder.inputs, [change])
            tonnes = what_if.gain_over(builder.document())
        lines = [
            f"{change.approval}. The earlier values haven't been put back.",
            *shortened(before_and_after(r["label"], r["old"], r["new"]) for r in rows),
        ]
        yield disclosure(CODE, change.number, f"{change} was rejected", lines, tonnes)
