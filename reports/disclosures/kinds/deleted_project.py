"""The organisation deleted a project that may have been this plant, and its edits with it.

The text names nothing of that project, since the reader may have had no role on it.
"""

from collections.abc import Iterator

from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.project.models import Project
from reports.disclosures.identity import plain_number
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.earlier_project import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure, shortened

_DATA = ("Imported readings", "Imported case", "Imported history", "Pushed readings")


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    deletions = LogEntry.objects.filter(
        chain=chain_of(inquiry.project.organisation), action="Deleted project"
    )
    longer = inquiry.for_lasting_changes()
    if longer.last_verified:
        deletions = deletions.filter(at__gt=longer.since)
    days = [
        f"Deleted on {entry.at:%d/%m/%Y}."
        for entry in deletions.order_by("sequence")
        if _may_be_same_plant(inquiry, int(entry.subject.removeprefix("Project ")))
    ]
    if days:
        lines = [
            "The proponent deleted a project that had readings or a history, the same methodology, "
            "some of the same crediting days, and either no other reference number or one of "
            "the same files or meters.",
            *shortened(days),
            "This claim wasn't compared with that project's readings, meters and parameters. The "
            "tonnes are the whole claim.",
        ]
        title = "The plant may have been monitored in a project that was deleted"
        yield disclosure(CODE, "deleted", title, lines, inquiry.claim)


def _may_be_same_plant(inquiry: Inquiry, deleted_id: int) -> bool:
    """Only the deleted project's log is left. Any details that it ever had count."""
    log = LogEntry.objects.filter(chain=chain_of(Project(pk=deleted_id)))
    if not log.filter(action__in=_DATA).exists():
        return False
    edits = list(log.values_list("after", flat=True))

    def ever(key: str) -> set[str]:
        """An imported case lists several values under one key."""
        return {
            value
            for edit in edits
            for name, value in edit.items()
            if value and (name == key or name.startswith(f"{key}."))
        }

    project, case = inquiry.project, inquiry.run.case
    serials = {plain_number(m.get("serial_number", "")) for m in case.get("meters", {}).values()}
    has_same_source = bool(
        (serials - {""})
        & set(map(plain_number, ever("inputs.serial_number") | ever("serial numbers")))
        or ever("sha256") & {case["sha256"][t["file"]] for t in case.get("tables", {}).values()}
    )
    references = set(map(plain_number, ever("reference_number")))
    own = plain_number(project.reference_number)
    return (
        project.methodology_key in ever("methodology_key")
        and any(day <= str(project.crediting_end) for day in ever("crediting_start"))
        and any(day >= str(project.crediting_start) for day in ever("crediting_end"))
        and (not own or not references or own in references or has_same_source)
    )
