"""A validation report's conclusion on each requirement for registration."""

from collections import defaultdict

from reports.verification.findings.models import Finding
from reports.verification.opinions.shapes import ReportedRequirement
from reports.verification.review.checklist import ChecklistLine, Conclusion
from reports.verification.review.validation_outline import REQUIREMENTS
from reports.verification.submissions.models import Submission

_MET = (Conclusion.CONFORMS, Conclusion.CORRECTED)


def reported_requirements(
    submission: Submission, lines: list[ChecklistLine]
) -> list[ReportedRequirement]:
    """Empty for a verification, and for a design that was submitted under release 0.1.0."""
    by_requirement: dict[str, list[ChecklistLine]] = defaultdict(list)
    for line in lines:
        if line.item.requirement:
            by_requirement[line.item.requirement].append(line)
    by_title = {line.item.title: key for key, own in by_requirement.items() for line in own}
    raised: dict[str, list[str]] = defaultdict(list)
    for finding in submission.period.findings.all() if by_requirement else ():
        nearest = "completeness" if finding.subject == Finding.Subject.SECTION else "estimate"
        state = "closed" if finding.is_closed else "open"
        key = by_title.get(finding.subject_name, nearest)
        raised[key].append(f"{finding}: {finding.title} ({state})")
    return [
        {
            "key": key,
            "title": REQUIREMENTS[key].title,
            "question": REQUIREMENTS[key].question,
            "item_keys": [line.item.key for line in own],
            "findings": raised[key],
            "outcome": (outcome := _outcome(own)),
            "confirmation": REQUIREMENTS[key].confirmation if outcome == "Met" else "",
        }
        for key, own in by_requirement.items()
    ]


def _outcome(lines: list[ChecklistLine]) -> str:
    conclusions = [line.entry.conclusion for line in lines]
    if Conclusion.FAILS in conclusions:
        return "Not met"
    if not all(conclusions):
        return "Not concluded"
    return "Met" if any(each in _MET for each in conclusions) else "Not applicable"
