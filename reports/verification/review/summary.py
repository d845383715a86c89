"""What a team did and left undone, for its technical reviewer and for its report.

Nothing here blocks an opinion.
"""

from collections import Counter
from collections.abc import Iterator
from typing import TypedDict

from django.utils.translation import gettext as _

from calculations.runs.filters import day, tonnes
from reports.verification.document_requests.models import DocumentRequest
from reports.verification.review.analyses import Kind, analyses_of, sample_errors_of
from reports.verification.review.checklist import ChecklistLine, Conclusion, lines_of
from reports.verification.review.fieldwork import plan_of, seats_without_competence
from reports.verification.review.registered import changes_in, registered_papers
from reports.verification.review.shapes import SampleErrorsAnswer
from reports.verification.review.site_visit import why_visit_is_mandatory
from reports.verification.review.source_checks import sample_lines
from reports.verification.submissions.models import Submission


class WorkPoint(TypedDict):
    code: str
    subject: str
    text: str
    # Whether something is missing, or needs the technical reviewer's attention.
    is_gap: bool


class BulkConclusion(TypedDict):
    means: str
    conclusion: str
    items: list[str]


class WorkSummary(TypedDict):
    points: list[WorkPoint]
    bulk: list[BulkConclusion]


def work_summary(submission: Submission) -> WorkSummary:
    lines = lines_of(submission)
    in_bulk = [line for line in lines if _was_in_bulk(line)]
    findings = {
        "plan": (_("Audit plan"), _plan(submission)),
        "risks": (_("Risk assessment"), _risks(submission)),
        "competence": (_("Competence"), _competence(submission)),
        "visit": (_("Site visit"), _visit(submission)),
        "recalculation": (_("Recalculation"), _recalculation(submission)),
        "requests": (_("Document requests"), _requests(submission)),
        "checklist": (_("Checklist"), _checklist(lines, in_bulk)),
    }
    if not submission.period.is_design:
        findings |= {
            "sample": (_("Sample"), _sample(submission)),
            "errors": (_("Errors found"), _errors(submission)),
            "registered_design": (_("Registered design"), _registered_design(submission)),
            "changes": (_("Post-registration changes"), _changes(submission)),
        }
    groups: dict[tuple[str, str], list[str]] = {}
    for line in in_bulk:
        groups.setdefault((line.entry.means, line.conclusion_name), []).append(line.item.title)
    return {
        "points": [
            {"code": code, "subject": subject, "text": text, "is_gap": is_gap}
            for code, (subject, (text, is_gap)) in findings.items()
            if text
        ],
        "bulk": [
            {"means": means, "conclusion": conclusion, "items": items}
            for (means, conclusion), items in groups.items()
        ],
    }


def _was_in_bulk(line: ChecklistLine) -> bool:
    return bool(line.entry.conclusion and line.assessment and line.assessment.is_bulk)


def _plan(submission: Submission) -> tuple[str, bool]:
    plan = plan_of(submission.appointment)
    if plan.scope or plan.activities:
        return _("An audit plan is on record."), False
    return _("No audit plan is on record."), True


def _risks(submission: Submission) -> tuple[str, bool]:
    levels = Counter(submission.appointment.risks.values_list("level", flat=True))
    if not levels:
        return _("No risk assessment is on record."), True
    return _("Risks assessed: %(high)s high, %(medium)s medium and %(low)s low.") % levels, False


def _competence(submission: Submission) -> tuple[str, bool]:
    if missing := [seat.user.name for seat in seats_without_competence(submission.appointment)]:
        return _("No competence is on record for %(names)s.") % {"names": ", ".join(missing)}, True
    return _("The competence of each member of the team is on record."), False


def _visit(submission: Submission) -> tuple[str, bool]:
    visits = submission.appointment.visits
    if on_site := visits.filter(is_remote=False).first():
        return _("The site was inspected on %(day)s.") % {"day": day(on_site.start)}, False
    text = (
        _("The site was inspected only remotely.")
        if visits.exists()
        else _("No site visit is on record.")
    )
    if reason := why_visit_is_mandatory(submission):
        return " ".join([text, _("An on-site inspection is mandatory."), reason]), True
    if plan_of(submission.appointment).alternative_means:
        return " ".join([text, _("The audit plan gives the means used instead.")]), False
    return " ".join([text, _("The audit plan gives no means used instead.")]), True


def _recalculation(submission: Submission) -> tuple[str, bool]:
    asked = analyses_of(submission.appointment, Kind.RECALCULATION)
    latest = asked.filter(submission=submission, outcome__isnull=False).first()
    words = {"version": submission.version}
    if latest is None:
        return _("No recalculation of version %(version)s is on record.") % words, True
    if latest.outcome.content["agrees"]:
        return _("The recalculation of version %(version)s agreed with it.") % words, False
    return _("The recalculation of version %(version)s did not agree with it.") % words, True


def _requests(submission: Submission) -> tuple[str, bool]:
    requests = DocumentRequest.objects.filter(appointment=submission.appointment)
    unclosed = [each.title for each in requests if each.state != DocumentRequest.State.CLOSED]
    if unclosed:
        return _("Not closed: %(titles)s.") % {"titles": "; ".join(unclosed)}, True
    return _("Every request is closed.") if requests else "", False


def _checklist(lines: list[ChecklistLine], in_bulk: list[ChecklistLine]) -> tuple[str, bool]:
    concluded = [line for line in lines if line.entry.conclusion]
    counts = {
        "total": len(lines),
        "concluded": len(concluded),
        "bulk": len(in_bulk),
        "general": sum(line.item.section == "general" for line in in_bulk),
        "waived": sum(line.entry.conclusion == Conclusion.NOT_APPLICABLE for line in lines),
        "unknown": sum(
            bool(each.assessment and each.assessment.is_bulk is None) for each in concluded
        ),
    }
    unconcluded = [
        line.item.title for line in lines if not (line.entry.conclusion or line.item.is_required)
    ]

    def sentences() -> Iterator[str]:
        yield _("%(concluded)s of the %(total)s items are concluded.") % counts
        if in_bulk:
            yield _("The team concluded %(bulk)s of them in bulk.") % counts
        if counts["general"]:
            yield _("General requirements make up %(general)s of those.") % counts
        if counts["unknown"]:
            yield _("Concluded before the portal recorded bulk conclusions: %(unknown)s.") % counts
        if counts["waived"]:
            yield _("The team found %(waived)s not applicable.") % counts
        if unconcluded:
            yield _("Optional items not concluded: %(items)s.") % {"items": "; ".join(unconcluded)}

    return " ".join(sentences()), bool(in_bulk or counts["unknown"]) or len(concluded) < len(lines)


def _sample(submission: Submission) -> tuple[str, bool]:
    samples = analyses_of(submission.appointment, Kind.SAMPLE).filter(outcome__isnull=False)
    # A resubmission keeps a sample's times, and a reading counts once however often it is drawn.
    is_checked: dict[tuple[str, str, str], bool] = {}
    for sample in samples:
        for line in sample_lines(sample):
            key = (line.reading["name"], line.reading["time"], line.reading["cell"])
            is_checked[key] = is_checked.get(key, False) or line.check is not None
    if not is_checked:
        return _("No sample of readings is on record."), True
    counts = {"drawn": len(is_checked), "checked": sum(is_checked.values())}
    text = _("The value at source is on record for %(checked)s of the %(drawn)s readings drawn.")
    return text % counts, not all(is_checked.values())


def _errors(submission: Submission) -> tuple[str, bool]:
    analyses = sample_errors_of(submission.appointment)
    if submission not in analyses:
        return "", False
    outcome = getattr(analyses[submission], "outcome", None)
    if outcome is None:
        return _("The errors in the samples have not been added up."), True
    answer: SampleErrorsAnswer = outcome.content
    return errors_in_words(answer), bool(answer["errors"] or answer["dropped"])


def errors_in_words(answer: SampleErrorsAnswer) -> str:
    """The errors' sum, and whether it is material."""
    net = answer["overstatement"]
    words = {
        "errors": len(answer["errors"]),
        "checked": answer["checked"],
        "dropped": answer["dropped"],
        "obstacle": answer["obstacle"],
        "net": tonnes(abs(net or 0)),
        "gross": tonnes(answer["gross"]),
        "projected": tonnes(answer["projected"]),
        "threshold": tonnes(answer["threshold"]),
    }

    def sentences() -> Iterator[str]:
        if answer["dropped"]:
            yield _("Readings checked earlier that this version no longer has: %(dropped)s.")
        if not answer["errors"]:
            if answer["checked"]:
                yield _("No reading differs from its source, of the %(checked)s checked.")
            return
        yield _("Readings that differ from their source: %(errors)s of the %(checked)s checked.")
        if net is None:
            yield _("Their joint effect can't be calculated. %(obstacle)s")
            return
        if round(net, 1) == 0:
            yield _("Together they leave the reductions unchanged.")
        elif net > 0:
            yield _("Together they overstate the reductions by %(net)s t.")
        else:
            yield _("Together they understate the reductions by %(net)s t.")
        if answer["is_material"]:
            yield _("That is material, because it reaches the threshold of %(threshold)s t.")
            return
        yield _("That is not material, against a threshold of %(threshold)s t.")
        if words["gross"] != tonnes(max(net, 0)):
            yield _("The errors that raise the reductions add up to %(gross)s t.")
        if round(answer["projected"], 1) > max(round(net, 1), 0):
            yield _(
                "At the same rate in the unchecked readings, the overstatement would be "
                "%(projected)s t."
            )
        if answer["may_be_material"]:
            yield _("A material error is therefore not ruled out.")

    return " ".join(sentence % words for sentence in sentences())


def _registered_design(submission: Submission) -> tuple[str, bool]:
    papers = registered_papers(submission.period.project)
    if papers.registration is None:
        return _("The portal has no record of the project's registration."), True
    if papers.has_design_document:
        return _("The registered design document was available to the team."), False
    return _("The registered design document is not in the portal."), True


def _changes(submission: Submission) -> tuple[str, bool]:
    changes = changes_in(submission)
    sentences = [
        _("Change %(number)s: %(approval)s.")
        % {"number": change.number, "approval": change.approval or _("No approval is on record")}
        for change in changes
    ]
    return " ".join(sentences), any(not change.is_settled for change in changes)
