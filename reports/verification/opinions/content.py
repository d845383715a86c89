"""All that a verification report says, as plain data that is frozen with it."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from calculations.analysis.materiality import materiality
from calculations.context import ESTIMATE_PREFIX
from calculations.methodologies import methodology_named
from calculations.results.result import FIGURES
from projects.appointments.models import FormerVerifier, Seat
from projects.english import in_english
from projects.periods.balance import balance_in, given_back_in
from projects.periods.models import Period
from reports.documents.quantities import with_printed_quantities
from reports.verification.findings.models import Finding
from reports.verification.findings.visible import findings_of, public_messages
from reports.verification.opinions.audit_record import audit_record
from reports.verification.opinions.confirmations import CONFIRMATIONS, general_item_of
from reports.verification.opinions.disclosures import reported_disclosures
from reports.verification.opinions.monitoring_facts import monitored_values, monitoring_facts
from reports.verification.opinions.requirements import reported_requirements
from reports.verification.opinions.shapes import (
    ChecklistSection,
    FindingCount,
    ReportContent,
    ReportedFinding,
    ReportedItem,
    ReportedMessage,
    ReportedOpinion,
    ReportedRanking,
    ReportedRecalculation,
    ReportedSample,
    ReportedVersion,
    TeamMember,
)
from reports.verification.review import disclosure_items
from reports.verification.review.analyses import Kind, analyses_of
from reports.verification.review.checklist import ChecklistLine, Conclusion, lines_of
from reports.verification.review.items import SECTIONS
from reports.verification.review.models import Analysis
from reports.verification.review.shapes import RankingAnswer
from reports.verification.submissions.models import Judgement, Opinion, Submission

_MOST_RANKED = 10


@in_english()
def content_of(submission: Submission, opinion: Opinion | None) -> ReportContent:
    period = submission.period
    appointment = submission.appointment
    run = submission.calculation.run
    result = run.result
    methodology = methodology_named(run.methodology)
    threshold = materiality(run.summary["ER"], result.span, result.rules)
    findings = _findings(period)
    team = _team(submission)
    lines = lines_of(submission)
    return {
        "date": timezone.localdate().isoformat(),
        "is_draft": opinion is None,
        "review": period.review,
        "is_design": period.is_design,
        "doe": appointment.doe.name,
        "project": {
            **submission.edition.content["details"],
            "title": result.title.removeprefix(ESTIMATE_PREFIX if period.is_design else ""),
            "methodology": f"{methodology.key}: {methodology.title}",
            "sectoral_scopes": methodology.sectoral_scopes,
            "crediting": run.case["crediting_period"],
        },
        "period": {
            "number": period.number,
            "days": str(result.span),
            "year": result.span.last_day.year,
        },
        "version": _version(submission),
        "versions": [_version(earlier) for earlier in appointment.submissions.order_by("version")],
        "figures": FIGURES,
        "summary": run.summary,
        "estimate": None if result.estimate is None else result.estimate.value,
        "negative_balance": balance_in(run),
        "given_back": given_back_in(run),
        "materiality": {
            "reductions_a_year": threshold.reductions_a_year,
            "percent": threshold.percent,
            "tonnes": threshold.tonnes,
        },
        "team": team,
        "visits": [_with_dates_as_text(visit) for visit in appointment.visits.values()],
        "interviews": [_with_dates_as_text(row) for row in appointment.interviews.values()],
        "samples": _samples(submission),
        "ranking": _ranking(submission),
        "recalculation": _recalculation(submission),
        "disclosures": reported_disclosures(submission),
        "checklist": _checklist(submission, lines),
        "requirements": reported_requirements(submission, lines),
        "unwritten": submission.edition.unwritten,
        "opinion": _opinion(submission, opinion),
        "documents": [
            {"file_name": document.file_name, "digest": document.digest}
            for document in submission.edition.documents.all()
        ],
        "files": [
            {"file_name": name, "digest": digest} for name, digest in run.case["sha256"].items()
        ],
        "evidence": submission.edition.content.get("evidence", []),
        "findings": findings,
        "finding_counts": _finding_counts(findings),
        "audit": audit_record(submission, team),
        "monitoring": monitoring_facts(run),
    }


def _with_dates_as_text(row: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value.isoformat() if isinstance(value, date) else value for name, value in row.items()
    }


def _version(submission: Submission) -> ReportedVersion:
    summary = submission.calculation.run.summary
    return {
        "number": submission.version,
        "date": submission.submitted_at.date().isoformat(),
        "ER": summary["ER"],
        "claim": summary["claim"],
        "input_hash": summary["input_hash"],
    }


def _team(submission: Submission) -> list[TeamMember]:
    seats = list(submission.appointment.seats.select_related("user"))
    seats.sort(key=lambda seat: (Seat.Role.values.index(seat.role), seat.user.name))
    former = FormerVerifier.objects.filter(
        period=submission.period, user__organisation=submission.appointment.doe
    )
    former = former.exclude(user__in=[seat.user for seat in seats]).select_related("user")
    return [
        *(TeamMember(name=seat.user.name, role=seat.get_role_display()) for seat in seats),
        *(TeamMember(name=each.user.name, role="Former verifier") for each in former),
    ]


def _answered(submission: Submission, kind: Kind) -> QuerySet[Analysis]:
    """The report leaves out trials, since their values were only tried."""
    return analyses_of(submission.appointment, kind).filter(outcome__isnull=False)


def _samples(submission: Submission) -> list[ReportedSample]:
    return [
        {
            "seed": sample.question["seed"],
            "size": sample.question["size"],
            "version": sample.submission.version,
            "drawn": sample.outcome.content["drawn"],
            "population": sample.outcome.content["population"],
        }
        for sample in _answered(submission, Kind.SAMPLE).order_by("pk")
    ]


def _ranking(submission: Submission) -> ReportedRanking | None:
    ranking = _answered(submission, Kind.RANKING).filter(submission=submission).first()
    if ranking is None:
        return None
    answer: RankingAnswer = ranking.outcome.content
    with_effect = [row for row in answer["rows"] if row["largest"]]
    return {"error_percent": answer["error_percent"], "rows": with_effect[:_MOST_RANKED]}


def _recalculation(submission: Submission) -> ReportedRecalculation | None:
    latest = _answered(submission, Kind.RECALCULATION).filter(submission=submission).first()
    if latest is None:
        return None
    return {
        "date": latest.requested_at.date().isoformat(),
        "agrees": latest.outcome.content["agrees"],
    }


def _checklist(submission: Submission, lines: list[ChecklistLine]) -> list[ChecklistSection]:
    sections: dict[str, list[ReportedItem]] = defaultdict(list)
    raised: dict[str, list[str]] = defaultdict(list)
    for finding in submission.period.findings.all():
        state = "closed" if finding.is_closed else "open"
        raised[general_item_of(finding)].append(f"{finding}: {finding.title} ({state})")
    values = {} if submission.period.is_design else monitored_values(submission.calculation.run)
    conforming = (Conclusion.CONFORMS, Conclusion.CORRECTED)
    for line in lines:
        if line.item.section == disclosure_items.SECTION:
            continue
        sections[line.item.section].append(
            {
                "title": line.item.title,
                "symbol": line.item.symbol,
                "detail": with_printed_quantities(line.item.detail),
                "value": values.get(line.item.key, ""),
                "means": "" if line.is_outdated else line.entry.means,
                "conclusion": line.conclusion_name,
                "key": line.item.key,
                "confirmation": CONFIRMATIONS.get(line.item.key, "")
                if line.entry.conclusion in conforming
                else "",
                "findings": raised.get(line.item.key, []),
            }
        )
    return [
        {"key": key, "title": str(SECTIONS[key]), "lines": own} for key, own in sections.items()
    ]


def _opinion(submission: Submission, opinion: Opinion | None) -> ReportedOpinion | None:
    judgement: Judgement | None = opinion
    if opinion is None and submission.period.state == Period.State.TECHNICAL_REVIEW:
        judgement = submission.proposals.first()
    if judgement is None:
        return None
    content: ReportedOpinion = {
        "is_positive": judgement.is_positive,
        "statement": judgement.statement,
        "proposed_by": judgement.proposed_by.name,
    }
    if opinion is None:
        return content
    return {
        **content,
        "certified": opinion.certified_tonnes,
        "vintages": opinion.vintages,
        "approved_by": opinion.approved_by.name,
        "approved_on": opinion.approved_at.date().isoformat(),
    }


def _findings(period: Period) -> list[ReportedFinding]:
    threads: dict[int, list[ReportedMessage]] = defaultdict(list)
    for message in public_messages(period):
        threads[message.finding_id].append(
            {
                "kind": message.get_kind_display(),
                "round": message.round,
                "author": f"{message.author.name}, {message.author.organisation.name}",
                "date": message.at.date().isoformat(),
                "text": message.text,
                "files": [
                    {"file_name": file.file_name, "digest": file.digest}
                    for file in message.attachments.all()
                ],
            }
        )
    return [
        {
            "name": str(finding),
            "kind": finding.kind,
            "carried_from": "" if finding.period_id == period.pk else str(finding.period).lower(),
            "title": finding.title,
            "subject": f"{finding.get_subject_display()}: {finding.subject_name}",
            "version": finding.submission.version,
            "is_closed": finding.is_closed,
            "thread": threads[finding.pk],
        }
        for finding in findings_of(period)
    ]


def _finding_counts(findings: list[ReportedFinding]) -> list[FindingCount]:
    own = [finding for finding in findings if not finding["carried_from"]]
    groups = {
        f"{kind.label}s ({kind})": [each for each in own if each["kind"] == kind]
        for kind in Finding.Kind
    }
    groups["FARs from earlier periods"] = [each for each in findings if each["carried_from"]]
    return [
        {"name": name, "raised": len(group), "open": sum(not each["is_closed"] for each in group)}
        for name, group in groups.items()
    ]
