"""A version's disclosures with the DOE's conclusions, for its report."""

from reports.verification.opinions.shapes import ReportedDisclosure
from reports.verification.review.checklist import lines_of
from reports.verification.review.disclosure_items import SECTION
from reports.verification.submissions.disclosed import disclosures_of
from reports.verification.submissions.models import Submission


def reported_disclosures(submission: Submission) -> list[ReportedDisclosure] | None:
    if "disclosures" not in submission.edition.content:
        return None
    disclosures = disclosures_of(submission)
    lines = [line for line in lines_of(submission) if line.item.section == SECTION]
    return [
        {
            **disclosure,
            "means": "" if line.is_outdated else line.entry.means,
            "conclusion": line.conclusion_name,
        }
        for disclosure, line in zip(disclosures, lines, strict=True)
    ]
