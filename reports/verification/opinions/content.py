"""All that a verification report says, as plain data that is frozen with it."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

from django.utils import timezone

from calculations.analysis.materiality import materiality
from calculations.assessment.estimate import ESTIMATE_PREFIX
from calculations.methodologies import methodology_named
from calculations.results.result import FIGURES
from projects.appointments.models import FormerVerifier, Seat
from projects.english import in_english
from projects.periods.balance import balance_in
from projects.periods.models import Period
from reports.verification.findings.models import Finding
from reports.verification.findings.visible import findings_of, public_messages
from reports.verification.review.analyses import Kind, analyses_of
from reports.verification.review.checklist import lines_of
from reports.verification.review.items import SECTIONS
from reports.verification.submissions.models import Judgement, Opinion, Submission

Content = dict[str, Any]
_MOST_RANKED = 10


def content_of(submission: Submission, opinion: Opinion | None) -> Content:
    with in_english():
        return _content(submission, opinion)


def _content(submission: Submission, opinion: Opinion | None) -> Content:
    period, appointment, run = submission.period, submission.appointment, submission.calculation.run
    methodology, result = methodology_named(run.methodology), run.result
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
        "materiality": asdict(materiality(run.summary["ER"], result.span)),
        "team": _team(submission),
        "visits": [_dated(v) for v in appointment.visits.values()],
        "interviews": [_dated(i) for i in appointment.interviews.values()],
        **_analyses(submission),
        "checklist": _checklist(submission),
        "opinion": _opinion(submission, opinion),
        "documents": list(submission.edition.documents.values("file_name", "digest")),
        "files": [{"file_name": name, "digest": d} for name, d in run.case["sha256"].items()],
        "evidence": submission.edition.content.get("evidence", []),
        **_findings(period),
    }


def _dated(values: Any) -> Content:
    return {k: v.isoformat() if hasattr(v, "isoformat") else v for k, v in values.items()}


def _version(submission: Submission) -> Content:
    summary = submission.calculation.run.summary
    return {
        "number": submission.version,
        "date": submission.submitted_at.date().isoformat(),
        **{key: summary[key] for key in ("ER", "claim", "input_hash")},
    }


def _team(submission: Submission) -> list[Content]:
    seats = list(submission.appointment.seats.select_related("user"))
    seats.sort(key=lambda seat: (Seat.Role.values.index(seat.role), seat.user.name))
    former = FormerVerifier.objects.filter(
        period=submission.period, user__organisation=submission.appointment.doe
    )
    former = former.exclude(user__in=[seat.user for seat in seats]).select_related("user")
    return [
        *({"name": seat.user.name, "role": seat.get_role_display()} for seat in seats),
        *({"name": each.user.name, "role": "Former verifier"} for each in former),
    ]


def _analyses(submission: Submission) -> Content:
    """Values that the team only tried are no part of the report."""
    samples, rankings, recalculations = (
        analyses_of(submission.appointment, kind).filter(outcome__isnull=False)
        for kind in (Kind.SAMPLE, Kind.RANKING, Kind.RECALCULATION)
    )
    ranking = rankings.filter(submission=submission).first()
    recalculation = recalculations.filter(submission=submission).first()
    return {
        "samples": [
            {
                **sample.question,
                "version": sample.submission.version,
                **{key: sample.outcome.content[key] for key in ("drawn", "population")},
            }
            for sample in samples.order_by("pk")
        ],
        "ranking": ranking
        and {
            "error_percent": ranking.outcome.content["error_percent"],
            "rows": [row for row in ranking.outcome.content["rows"] if row["largest"]][
                :_MOST_RANKED
            ],
        },
        "recalculation": recalculation
        and {
            "date": recalculation.requested_at.date().isoformat(),
            "agrees": recalculation.outcome.content["agrees"],
        },
    }


def _checklist(submission: Submission) -> list[Content]:
    sections = defaultdict(list)
    for line in lines_of(submission):
        words = {key: getattr(line.item, key) for key in ("title", "symbol", "detail")}
        means = "" if line.is_outdated else line.entry.means
        sections[line.item.section].append(
            words | {"means": means, "conclusion": line.conclusion_name}
        )
    return [
        {"key": key, "title": str(SECTIONS[key]), "lines": lines} for key, lines in sections.items()
    ]


def _opinion(submission: Submission, opinion: Opinion | None) -> Content | None:
    judgement: Judgement | None = opinion
    if opinion is None and submission.period.state == Period.State.TECHNICAL_REVIEW:
        judgement = submission.proposals.first()
    if judgement is None:
        return None
    content = {
        "is_positive": judgement.is_positive,
        "statement": judgement.statement,
        "proposed_by": judgement.proposed_by.name,
    }
    if opinion is None:
        return content
    return content | {
        "certified": opinion.certified_tonnes,
        "vintages": opinion.vintages,
        "approved_by": opinion.approved_by.name,
        "approved_on": opinion.approved_at.date().isoformat(),
    }


def _findings(period: Period) -> Content:
    threads = defaultdict(list)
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
    findings = [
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
    own = [finding for finding in findings if not finding["carried_from"]]
    groups = {
        f"{kind.label}s ({kind})": [f for f in own if f["kind"] == kind] for kind in Finding.Kind
    }
    groups["FARs from earlier periods"] = [f for f in findings if f["carried_from"]]
    counts = [
        {"name": name, "raised": len(group), "open": sum(not f["is_closed"] for f in group)}
        for name, group in groups.items()
    ]
    return {"findings": findings, "finding_counts": counts}
