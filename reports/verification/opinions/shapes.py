"""The stored content of a verification or validation report.

These keys are in users' databases, and the report's template prints them, so none may change.
Dates are ISO 8601 texts. Amounts are in tCO2e.
"""

from typing import Any, NotRequired, TypedDict

from calculations.results.summary import RunSummary
from projects.registration.fixed_values import ChangedValue
from reports.disclosures.shapes import Disclosure
from reports.documents.content import EvidenceFile
from reports.verification.review.shapes import RankingRow, SampleError
from reports.verification.review.summary import WorkPoint


class ReportedDisclosure(Disclosure):
    means: str
    conclusion: str


class ReportedPeriod(TypedDict):
    number: int
    days: str
    # The year of the period's last day.
    year: int


class ReportedVersion(TypedDict):
    number: int
    date: str
    ER: float
    claim: int
    input_hash: str


class ReportedMateriality(TypedDict):
    reductions_a_year: float
    percent: float
    tonnes: float


class TeamMember(TypedDict):
    name: str
    role: str


class ReportedSample(TypedDict):
    seed: str
    size: int
    version: int
    drawn: int
    population: int


class ReportedRanking(TypedDict):
    error_percent: float
    # Only the inputs with the largest effects.
    rows: list[RankingRow]


class ReportedRecalculation(TypedDict):
    date: str
    agrees: bool


class ReportedItem(TypedDict):
    title: str
    symbol: str
    detail: str
    means: str
    conclusion: str
    # Release 0.1.0 stored none of these. The last two are filled for general items only.
    key: NotRequired[str]
    confirmation: NotRequired[str]
    findings: NotRequired[list[str]]
    # Of a monitored series, for the period.
    value: NotRequired[str]


class ReportedRequirement(TypedDict):
    key: str
    title: str
    question: str
    # The keys of the checklist's general items that belong to it.
    item_keys: list[str]
    findings: list[str]
    outcome: str
    confirmation: str


class ChecklistSection(TypedDict):
    key: str
    title: str
    lines: list[ReportedItem]


class ReportedOpinion(TypedDict):
    is_positive: bool
    statement: str
    proposed_by: str
    # Only a final opinion has these four.
    certified: NotRequired[int]
    vintages: NotRequired[dict[str, int]]
    approved_by: NotRequired[str]
    approved_on: NotRequired[str]


class HashedFile(TypedDict):
    file_name: str
    digest: str


class ReportedMessage(TypedDict):
    kind: str
    round: int
    author: str
    date: str
    text: str
    files: list[HashedFile]


class ReportedFinding(TypedDict):
    name: str
    kind: str
    # The earlier period that left this FAR. It is empty for the period's own findings.
    carried_from: str
    title: str
    subject: str
    version: int
    is_closed: bool
    thread: list[ReportedMessage]


class FindingCount(TypedDict):
    name: str
    raised: int
    open: int


class QualifiedMember(TeamMember):
    competence: str


class ReportedErrors(TypedDict):
    version: int
    verdict: str
    errors: list[SampleError]


class ReportedRequest(TypedDict):
    number: int
    title: str
    is_closed: bool
    thread: list[ReportedMessage]


class ReportedChange(TypedDict):
    number: int
    day: str
    reason: str
    rows: list[ChangedValue]
    # Empty if no approval is on record.
    approval: str


class ReferenceDocument(HashedFile):
    description: str


class AuditRecord(TypedDict):
    team: list[QualifiedMember]
    # The columns of the `AuditPlan`, and of each `Risk` and `SiteDocument`.
    plan: dict[str, Any]
    risks: list[dict[str, Any]]
    site_documents: list[dict[str, Any]]
    why_visit_is_mandatory: str
    sample_errors: list[ReportedErrors]
    requests: list[ReportedRequest]
    changes: list[ReportedChange]
    # The number of gap treatments, corrections and exclusions.
    adjustments: int
    # How often the technical reviewer returned a proposed opinion.
    returns: int
    reference_documents: list[ReferenceDocument]
    limitations: list[WorkPoint]


class ReportedLateCalibration(TypedDict):
    meter: str
    days: str
    percent: float
    tonnes: float | None


class MonitoringFacts(TypedDict):
    late_calibrations: list[ReportedLateCalibration]
    calculated_series: list[str]


class ReportContent(TypedDict):
    date: str
    is_draft: bool
    # The fingerprint of the key that seals the final PDF.
    seal: NotRequired[str]
    # "validation" or "verification".
    review: str
    is_design: bool
    doe: str
    # The edition's details, with title, methodology, sectoral_scopes and crediting.
    project: dict[str, Any]
    period: ReportedPeriod
    version: ReportedVersion
    versions: list[ReportedVersion]
    # The names of BE, PE, LE and ER, by their symbols.
    figures: dict[str, str]
    summary: RunSummary
    estimate: float | None
    negative_balance: float
    given_back: NotRequired[float]
    materiality: ReportedMateriality
    team: list[TeamMember]
    # The columns of each `Visit` and `Interview`.
    visits: list[dict[str, Any]]
    interviews: list[dict[str, Any]]
    samples: list[ReportedSample]
    ranking: ReportedRanking | None
    recalculation: ReportedRecalculation | None
    # None for a design, and for a version that was submitted under release 0.1.0.
    disclosures: list[ReportedDisclosure] | None
    checklist: list[ChecklistSection]
    # These two are filled for a validation. Release 0.1.0 stored neither.
    requirements: NotRequired[list[ReportedRequirement]]
    unwritten: NotRequired[list[str]]
    opinion: ReportedOpinion | None
    documents: list[HashedFile]
    files: list[HashedFile]
    evidence: list[EvidenceFile]
    findings: list[ReportedFinding]
    finding_counts: list[FindingCount]
    # Release 0.1.0 didn't store it.
    audit: NotRequired[AuditRecord]
    monitoring: NotRequired[MonitoringFacts]
