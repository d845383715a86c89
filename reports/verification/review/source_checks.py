"""The values that verifiers found at the source of sampled readings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.analysis.misreadings import is_same_value
from projects.access.periods import verifier_transaction
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.errors import Conflict, input_error
from projects.periods.models import Period
from reports.verification.review.analyses import Kind, analyses_of, queue_sample_errors
from reports.verification.review.locking import require_unlocked
from reports.verification.review.models import Analysis, SourceCheck
from reports.verification.review.shapes import SampleRow


@dataclass(frozen=True)
class SourceValue:
    # The reading's place in its sample, from 1.
    position: int
    # None removes what is on record.
    found: float | None
    source: str = ""
    # The version that the user was shown, or 0 if nothing was on record. None isn't checked.
    version: int | None = None


@dataclass(frozen=True)
class SampleLine:
    position: int
    reading: SampleRow
    check: SourceCheck | None

    @property
    def value(self) -> SourceValue:
        if self.check is None:
            return SourceValue(self.position, None, "", 0)
        return SourceValue(self.position, self.check.found, self.check.source, self.check.version)

    @property
    def differs(self) -> bool:
        return self.check is not None and not is_same_value(self.reading["value"], self.check.found)

    def __str__(self) -> str:
        return f"{self.reading['name']}, {self.reading['time']}, {self.reading['cell']}"


def drawn_sample(appointment: Appointment, analysis_id: int) -> Analysis:
    samples = analyses_of(appointment, Kind.SAMPLE)
    return get_object_or_404(samples, pk=analysis_id, outcome__isnull=False)


def sample_lines(sample: Analysis) -> list[SampleLine]:
    """A reading that two samples of a version share has one value at source."""
    checks = {(check.table, check.cell): check for check in sample.submission.source_checks.all()}
    return [
        SampleLine(position, row, checks.get((row["table"], row["cell"])))
        for position, row in enumerate(sample.outcome.content["rows"], 1)
    ]


def record_source_values(
    actor: User, period: Period, analysis_id: int, values: Sequence[SourceValue]
) -> None:
    """Save all the values or none, and have a worker add up the errors."""
    with verifier_transaction(actor, period) as (access, period, seat):
        require_unlocked(period)
        sample = drawn_sample(seat.appointment, analysis_id)
        lines = sample_lines(sample)
        edits: dict[tuple[str, str], tuple[SampleLine, SourceValue]] = {}
        for value in values:
            line = _line_for(value, lines)
            cell = (line.reading["table"], line.reading["cell"])
            if cell in edits and edits[cell][1].found != value.found:
                message = _("This reading is given two different values.")
                raise input_error(str(line), message, _("Enter one value for it."))
            edits[cell] = line, value
        changed = [
            (line, new)
            for line, new in edits.values()
            if (new.found, new.source.strip()) != (line.value.found, line.value.source)
        ]
        if overtaken := [
            (line, new) for line, new in changed if new.version not in (None, line.value.version)
        ]:
            theirs = {str(line): line.value.found for line, _new in overtaken}
            raise Conflict(0, theirs, {str(line): new.found for line, new in overtaken})
        for line, new in changed:
            _save(actor, sample, line, new)
        queue_sample_errors(access, seat.appointment)


def _line_for(value: SourceValue, lines: list[SampleLine]) -> SampleLine:
    if not 1 <= value.position <= len(lines):
        message = _("The sample has no reading %(position)s.") % {"position": value.position}
        remedy = _("Choose 1 to %(most)s.") % {"most": len(lines)}
        raise input_error(_("Sample"), message, remedy)
    line = lines[value.position - 1]
    if value.source.strip() if value.found is None else not math.isfinite(value.found):
        message = _("The value at source is missing.")
        remedy = _("Enter the number that you found, or clear the source too.")
        raise input_error(str(line), message, remedy, f"found-{value.position}")
    return line


def _save(actor: User, sample: Analysis, line: SampleLine, new: SourceValue) -> None:
    appointment = sample.submission.appointment
    check = line.check or SourceCheck(
        submission=sample.submission, table=line.reading["table"], cell=line.reading["cell"]
    )
    if new.found is None:
        before = {"found": check.found, "source": check.source}
        log_action(actor, appointment, "Removed value at source", check, before=before)
        check.delete()
        return
    check.checked_by = actor
    changes = {"found": new.found, "source": new.source.strip()}
    apply_edit(actor, appointment, check, changes, version=None, action="Checked at source")
