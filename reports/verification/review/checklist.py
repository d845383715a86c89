"""A DOE's checklist: the items of its latest version, with its team's conclusions.

The proponent reads the project's log, so this work goes in the appointment's log.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.problems import InputError, Problem
from projects.access.periods import verifier_transaction
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.audit.services import log_action
from projects.common.errors import Conflict, input_error
from projects.english import in_english
from projects.periods.models import Period
from reports.verification.findings.visible import findings_of
from reports.verification.review.items import SECTIONS, ChecklistItem, items_of
from reports.verification.review.locking import require_unlocked
from reports.verification.review.models import Assessment
from reports.verification.submissions.models import Submission
from reports.verification.submissions.states import CLOSED
from reports.verification.submissions.transitions import nothing_submitted

Conclusion = Assessment.Conclusion
# To give more items than this the same words in one save is to conclude them in bulk.
_MOST_ALIKE = 3


@dataclass(frozen=True)
class ChecklistEntry:
    means: str
    conclusion: str
    # The version of the assessment that the user was shown, or 0 if there was none.
    # None means that the version isn't checked.
    version: int | None = None


@dataclass(frozen=True)
class ChecklistLine:
    item: ChecklistItem
    assessment: Assessment | None
    # Whether "not applicable" is ruled out.
    applies: bool = False
    # An opinion rests on it, so it stays as it was concluded.
    is_final: bool = False

    @property
    def is_wrongly_waived(self) -> bool:
        """It is stored as not applicable, but it applies. It therefore counts as open."""
        stored = self.assessment and self.assessment.conclusion
        return stored == Conclusion.NOT_APPLICABLE and self.applies and not self.is_final

    @property
    def is_outdated(self) -> bool:
        """It was concluded on an input that has changed since."""
        assessment = self.assessment
        return bool(
            assessment and assessment.conclusion and assessment.fingerprint != self.item.fingerprint
        )

    @property
    def entry(self) -> ChecklistEntry:
        if self.assessment is None:
            return ChecklistEntry("", "", 0)
        is_reopened = self.is_outdated or self.is_wrongly_waived
        conclusion = "" if is_reopened else self.assessment.conclusion
        return ChecklistEntry(self.assessment.means, conclusion, self.assessment.version)

    @property
    def conclusion_name(self) -> str:
        return str(Conclusion(self.entry.conclusion).label) if self.entry.conclusion else ""


def lines_of(
    submission: Submission, items: list[tuple[ChecklistItem, bool]] | None = None
) -> list[ChecklistLine]:
    """A page may pass the version's `items_with_applying` that it has kept."""
    stored = {
        assessment.item_key: assessment for assessment in submission.appointment.assessments.all()
    }
    is_final = submission.period.state in CLOSED
    return [
        ChecklistLine(item, stored.get(item.key), applies, is_final)
        for item, applies in items or items_with_applying(submission)
    ]


def items_with_applying(submission: Submission) -> list[tuple[ChecklistItem, bool]]:
    """Each item, and whether "not applicable" is ruled out for it."""
    items = items_of(submission)
    applying = _applying_to(submission, items)
    return [(item, item.always_applies or item.key in applying) for item in items]


def _applying_to(submission: Submission, items: list[ChecklistItem]) -> set[str]:
    """The general items that apply because this version holds something to conclude on."""
    period = submission.period
    run = submission.calculation.run
    estimate = run.result.estimate
    has_deviations = any(item.section == "adjustments" for item in items)
    applies = {
        "earlier_fars": findings_of(period).exclude(period=period).exists(),
        "changes": has_deviations or submission.edition.content.get("changes"),
        "estimate": estimate is not None and run.summary["ER"] > estimate.value,
    }
    return {key for key, is_so in applies.items() if is_so}


def unconcluded(period: Period) -> list[str]:
    """The items that stand in the way of a positive opinion: open, or found not to conform."""
    submission = period.submissions.first()
    return [
        _("%(item)s (does not conform)") % {"item": line.item.title}
        if line.entry.conclusion
        else line.item.title
        for line in (lines_of(submission) if submission else [])
        if line.entry.conclusion == Conclusion.FAILS
        or (line.item.is_required and not line.entry.conclusion)
    ]


def assess(
    actor: User,
    period: Period,
    entries: Mapping[str, ChecklistEntry],
    *,
    version: int | None = None,
) -> None:
    """Save entries, by their items' keys: all or none. `version` is the one that was shown."""
    with verifier_transaction(actor, period) as (_access, period, seat):
        require_unlocked(period)
        appointment = seat.appointment
        lines = {line.item.key: line for line in _lines(appointment, period, version)}
        if unknown := entries.keys() - lines.keys():
            message = _("The checklist has no item “%(key)s”.") % {"key": min(unknown)}
            raise input_error(_("Checklist"), message, _("Reload the page."))
        edits = [(lines[key], new) for key, new in entries.items() if _differs(lines[key], new)]
        overtaken = [
            (line, new) for line, new in edits if new.version not in (None, line.entry.version)
        ]
        if overtaken:
            theirs = {line.item.title: _in_words(line.entry) for line, _new in overtaken}
            raise Conflict(0, theirs, {line.item.title: _in_words(new) for line, new in overtaken})
        alike = Counter((new.means.strip(), new.conclusion) for _line, new in edits)
        in_bulk = {
            line.item.key
            for line, new in edits
            if alike[new.means.strip(), new.conclusion] > _MOST_ALIKE
        }
        _save(actor, appointment, edits, in_bulk)


def conclude_open_items(
    actor: User,
    period: Period,
    means: str,
    conclusion: str = Conclusion.CONFORMS,
    *,
    section: str = "",
    version: int | None = None,
) -> int:
    """Returns how many items were open. Means written for an item's present input are kept."""
    with verifier_transaction(actor, period) as (_access, period, seat):
        require_unlocked(period)
        appointment = seat.appointment
        if not conclusion or section not in ("", *SECTIONS):
            message = _("No conclusion or section is chosen.")
            raise input_error(_("Open items"), message, _("Choose a conclusion and a section."))
        edits = []
        for line in _lines(appointment, period, version):
            if not line.entry.conclusion and section in ("", line.item.section):
                # What was checked of an earlier input says nothing of the new one.
                is_current = (
                    line.assessment and line.assessment.fingerprint == line.item.fingerprint
                )
                own = line.entry.means if is_current else ""
                edits.append((line, ChecklistEntry(own or means, conclusion)))
        applying = [line.item.title for line, _new in edits if line.applies]
        if applying and conclusion == Conclusion.NOT_APPLICABLE:
            message = _("These items apply, so they can't be “Not applicable”: %(items)s.")
            remedy = _("Conclude them first, or choose another conclusion or section.")
            raise input_error(
                _("Open items"), message % {"items": "; ".join(applying)}, remedy, "conclusion"
            )
        if any(_fault(line, new) for line, new in edits):
            message = _("The means of verification are missing, or the conclusion isn't known.")
            raise input_error(
                _("Open items"), message, _("Say how the items were verified."), "means"
            )
        _save(actor, appointment, edits, {line.item.key for line, _new in edits})
        return len(edits)


def _lines(appointment: Appointment, period: Period, version: int | None) -> list[ChecklistLine]:
    submission = appointment.submissions.first()
    if submission is None:
        raise nothing_submitted(period)
    if version not in (None, submission.version):
        message = _(
            "Version %(version)s was submitted while you were editing, so nothing was saved."
        )
        message %= {"version": submission.version}
        raise input_error(
            _("Checklist"), message, _("Check your entries against that version, then save again.")
        )
    return lines_of(submission)


def _differs(line: ChecklistLine, new: ChecklistEntry) -> bool:
    return (line.entry.means, line.entry.conclusion) != (new.means.strip(), new.conclusion)


def _in_words(entry: ChecklistEntry) -> str:
    conclusion = dict(Conclusion.choices).get(entry.conclusion, _("Open"))
    return f"{conclusion}. {entry.means}".strip()


def _fault(line: ChecklistLine, entry: ChecklistEntry) -> tuple[str, str] | None:
    if entry.conclusion not in ("", *Conclusion.values):
        message = _("The conclusion “%(name)s” isn't known.") % {"name": entry.conclusion}
        return message, _("Choose a conclusion from the list.")
    if entry.conclusion == Conclusion.NOT_APPLICABLE and line.applies:
        message = _("This item applies, so it can't be “Not applicable”.")
        return message, _("Say how it was verified, and whether it conforms.")
    if entry.conclusion not in ("", Conclusion.NOT_APPLICABLE) and not entry.means.strip():
        message = _("This item has a conclusion but no means of verification.")
        return message, _("Say how the item was verified.")
    return None


def _save(
    actor: User,
    appointment: Appointment,
    edits: list[tuple[ChecklistLine, ChecklistEntry]],
    in_bulk: set[str],
) -> None:
    problems = []
    for line, new in edits:
        if fault := _fault(line, new):
            message, remedy = fault
            problems.append(Problem(line.item.title, message, remedy, (f"means-{line.item.key}",)))
    if problems:
        raise InputError(*problems)
    for line, new in edits:
        assessment = line.assessment or Assessment(appointment=appointment, item_key=line.item.key)
        with in_english():
            before, after = ({"assessment": _in_words(entry)} for entry in (line.entry, new))
        if assessment.pk is not None:
            assessment.version += 1
        assessment.fingerprint = line.item.fingerprint
        assessment.assessed_by = actor
        assessment.means = new.means.strip()
        assessment.conclusion = new.conclusion
        assessment.is_bulk = line.item.key in in_bulk
        assessment.save()
        log_action(actor, appointment, "Assessed", line.item.title, before=before, after=after)
