"""The reference and serial numbers that mark another project as the same plant.

Every number that either project ever had counts, so editing one hides nothing.
"""

import re
import unicodedata
from collections.abc import Iterator

from django.db.models import QuerySet

from projects.audit.models import REPLACED_A_NUMBER, LogEntry
from projects.plant.models import Meter
from projects.project.models import Project
from projects.registry.models import RegistryIssuance
from projects.registry.table import plain_reference
from reports.disclosures.inquiry import Inquiry

_REFERENCE = "reference number"
_SERIAL = "meter serial number"
_LOGGED_AS = {
    "reference_number": _REFERENCE,
    "inputs.serial_number": _SERIAL,
    "serial_number": _SERIAL,
}
_PLACEHOLDERS = {"", "na", "none", "unknown", "tbd", "pending"}
# Words that only say what the number after them is, as in "CDM project no. 1234" or "S/N 4471".
_LABELS = re.compile(r"^(?:(?:cdm|unfccc|project|reference|ref|serial|s/n|number|no)(?![a-z])\W*)+")

# A project's id, and in words one thing that it shares with this project.
Shared = tuple[int, str]
# A project's id, the kind of number, and the number as it was typed.
_Number = tuple[int, str, str]


def shared_identity(inquiry: Inquiry, others: QuerySet[Project]) -> list[Shared]:
    """The words have this project's own spelling, and so tell nothing of the other."""
    other_ids = set(others.order_by().values_list("pk", flat=True))
    if not other_ids:
        return []
    project = inquiry.project
    former = list(_former_numbers())
    own = [
        *(number for number in former if number[0] == project.pk),
        *_present_numbers(Project.objects.filter(pk=project.pk)),
    ]
    spellings = {(kind, plain_number(text)): text for _id, kind, text in own if plain_number(text)}
    theirs = [*(number for number in former if number[0] in other_ids), *_present_numbers(others)]
    return sorted(
        {
            (project_id, f"{kind}, {spelling}")
            for project_id, kind, text in theirs
            if (spelling := spellings.get((kind, plain_number(text))))
        }
    )


def _present_numbers(projects: QuerySet[Project]) -> Iterator[_Number]:
    imported = RegistryIssuance.objects.filter(period__project__in=projects).order_by()
    for project_id, reference in (
        *imported.values_list("period__project", "project_reference").distinct(),
        *projects.order_by().values_list("pk", "reference_number"),
    ):
        yield project_id, _REFERENCE, reference
    meters = Meter.objects.filter(project__in=projects, inputs__contains="serial_number")
    for project_id, inputs in meters.order_by().values_list("project", "inputs"):
        yield project_id, _SERIAL, str(inputs.get("serial_number") or "")


def _former_numbers() -> Iterator[_Number]:
    """Of all projects. Few entries replace a number, and an index holds just those."""
    entries = LogEntry.objects.filter(REPLACED_A_NUMBER).order_by("chain")
    for chain, before in entries.values_list("chain", "before"):
        owner, _colon, owner_id = chain.partition(":")
        for key, kind in _LOGGED_AS.items():
            if owner == "project" and key in before:
                yield int(owner_id), kind, before[key]


def plain_number(text: str) -> str:
    unlabelled = _LABELS.sub("", unicodedata.normalize("NFKC", text).strip().casefold())
    plain = "".join(filter(str.isalnum, plain_reference(unlabelled))).lstrip("0")
    return "" if plain in _PLACEHOLDERS else plain
