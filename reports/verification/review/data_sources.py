"""The meter register and the import history of a submitted version."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db.models import Q

from calculations.analysis.sampling import readings_in
from calculations.analysis.stated import describe_value
from calculations.equations import Span
from calculations.inputs.fields import Group, Rows
from calculations.metering.calibration import METER
from projects.readings.models import Upload
from reports.verification.review.naming import namer
from reports.verification.submissions.models import Submission

(_CALIBRATION,) = (
    field.entry for field in METER.fields if isinstance(field, Rows) and field.key == "calibrations"
)


@dataclass(frozen=True)
class RegisteredMeter:
    name: str
    measures: list[str]
    # Each of the meter's inputs in words, by its key.
    details: dict[str, str]
    # The same for each of its calibrations.
    calibrations: list[dict[str, str]]


@dataclass(frozen=True)
class ImportedFile:
    file_name: str
    digest: str
    uploaded_by: str
    uploaded_at: datetime
    is_pushed: bool
    series: list[str]
    first_day: date
    last_day: date
    # Its key among the tables of the version's case. It is empty if the version doesn't use it.
    table: str
    withdrawal_reason: str


def meter_register(submission: Submission) -> list[RegisteredMeter]:
    """As the version froze it."""
    run = submission.calculation.run
    name_of = namer(run.case)
    measured: dict[str, dict[str, None]] = {}
    for path, columns in readings_in(run.result).items():
        for column in columns:
            for meter in column.detail.get("meters") or [column.detail.get("meter", "")]:
                measured.setdefault(meter, {})[name_of(path)] = None
    return [
        RegisteredMeter(
            name,
            list(measured.get(name, ())),
            _in_words(METER, raw),
            [_in_words(_CALIBRATION, calibration) for calibration in raw.get("calibrations") or ()],
        )
        for name, raw in (run.case.get("meters") or {}).items()
    ]


def _in_words(group: Group, raw: dict[str, Any]) -> dict[str, str]:
    return {field.key: describe_value(field, raw.get(field.key)) for field in group.fields}


def import_history(submission: Submission) -> Iterator[ImportedFile]:
    """The version's files, and all others that had readings of the period. Oldest first.

    Files that came after the version, or were never imported, are the proponent's working data.
    """
    period = submission.period
    case = submission.calculation.run.case
    span = period.span
    tables = {
        case["sha256"][spec["file"].strip()]: key for key, spec in case.get("tables", {}).items()
    }
    is_of_period = Q(feeds__start__lt=span.end, feeds__end__gt=span.start)
    uploads = period.project.uploads.filter(
        Q(digest__in=tables) | (is_of_period & ~Q(state=Upload.State.MERGED)),
        uploaded_at__lte=submission.submitted_at,
    )
    listed = period.project.uploads.filter(pk__in=uploads.values("pk")).order_by("pk")
    listed = listed.defer("preview", "findings").select_related("uploaded_by")
    for upload in listed.prefetch_related("feeds__series__whole"):
        if feeds := list(upload.feeds.all()):
            days = Span(
                min(feed.start for feed in feeds), max(feed.end for feed in feeds), span.zone
            )
            yield ImportedFile(
                file_name=upload.file_name,
                digest=upload.digest,
                uploaded_by=upload.uploaded_by.name,
                uploaded_at=upload.uploaded_at,
                is_pushed=upload.is_pushed,
                series=list(dict.fromkeys(str(feed.series) for feed in feeds)),
                first_day=days.first_day,
                last_day=days.last_day,
                table=tables.get(upload.digest, ""),
                withdrawal_reason=upload.withdrawal_reason,
            )
