"""What a report confirms when a general item conforms, and where it cites each finding."""

from reports.verification.findings.models import Finding
from reports.verification.review.outline import GENERAL

CONFIRMATIONS = {
    "form": "The monitoring report is complete and follows the structure of the form.",
    "earlier_fars": "No forward action request of an earlier audit remains to be dealt with.",
    "implementation": "The project is implemented and operated as its registered design document "
    "describes.",
    "changes": "Every temporary deviation, correction and permanent change is declared and is "
    "acceptable.",
    "plan": "The registered monitoring plan is in accordance with the methodology and its tools.",
    "monitoring": "Each parameter was measured, recorded and checked as the monitoring plan "
    "requires.",
    "calibration": "Calibrations cover the period, and any delay is corrected conservatively.",
    "calculations": "The appropriate methods and formulae were followed for baseline emissions, "
    "project emissions and leakage. The assumptions, emission factors and default values are "
    "justified.",
    "estimate": "Any reductions above the ex ante estimate are adequately explained.",
    "evidence": "The evidence covers the period, and other sources confirm the reported data.",
    "applicability": "The conditions that are assessed at this verification are met.",
    "double_counting": "The reductions are not claimed under another scheme or in another market.",
    "impacts": "The registered indicators were monitored, and no negative impact exceeds its limit "
    "without remedy.",
    "stakeholders": "The comments of stakeholders since registration have been addressed.",
    "programme": "The programme's further requirements are met, where they apply.",
}
_ITEM_BY_SUBJECT: dict[str, str] = {
    Finding.Subject.PARAMETER: "monitoring",
    Finding.Subject.READING: "monitoring",
    Finding.Subject.METER: "calibration",
    Finding.Subject.EQUATION: "calculations",
    Finding.Subject.SECTION: "form",
}


def general_item_of(finding: Finding) -> str:
    """The key of the item on which the finding was raised, or else of the nearest one."""
    by_title = {item.title: key for key, item in GENERAL.items()}
    return by_title.get(finding.subject_name, _ITEM_BY_SUBJECT[finding.subject])
