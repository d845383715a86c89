"""The registered project, against which a DOE verifies a period."""

from dataclasses import dataclass

from calculations.assessment.monitoring import KEY as MONITORING_PLAN
from calculations.design.results import DesignTable
from projects.design.document import assessment_of
from projects.project.models import Project
from projects.registration.changes import registration_of
from projects.registration.models import Change, RegisteredDocument, Registration
from projects.registration.wording import ShownValue, shown_value
from reports.design.registration import validated_version
from reports.verification.submissions.models import Submission


@dataclass(frozen=True)
class RegisteredPapers:
    registration: Registration | None
    # The version of the design that was validated in the portal.
    validated: Submission | None
    uploaded: list[RegisteredDocument]

    @property
    def has_design_document(self) -> bool:
        kinds = {document.kind for document in self.uploaded}
        return self.validated is not None or RegisteredDocument.Kind.DESIGN in kinds

    @property
    def monitoring_plan(self) -> list[DesignTable]:
        """As it was validated. A plan that was validated elsewhere is among the uploads."""
        if self.validated is None:
            return []
        design = self.validated.edition.content["design"]["document"]
        return assessment_of(design).outcomes[MONITORING_PLAN].tables


@dataclass(frozen=True)
class RegisteredValue:
    name: str
    registered: ShownValue
    # After the changes that apply to the version.
    current: ShownValue
    changes: list[int]


def registered_papers(project: Project) -> RegisteredPapers:
    uploaded = list(project.registered_documents.select_related("uploaded_by"))
    return RegisteredPapers(registration_of(project), validated_version(project), uploaded)


def changes_in(submission: Submission | None) -> list[Change]:
    """The changes that the version declares. Their approval may have been recorded since."""
    if submission is None:
        return []
    numbers = [change["number"] for change in submission.edition.content.get("changes", [])]
    changes = submission.period.project.changes.filter(number__in=numbers)
    return list(changes.select_related("author").prefetch_related("approvals"))


def registered_values(
    registration: Registration | None, changes: list[Change]
) -> list[RegisteredValue]:
    values: dict[str, RegisteredValue] = {}
    if registration:
        for key, value in registration.fixed.items():
            shown = shown_value(registration.project, key, value["text"])
            values[key] = RegisteredValue(value["label"], shown, shown, [])
    unstated = ShownValue("")
    for change in changes:
        for row in change.rows:
            old = values.get(row["key"], RegisteredValue(row["label"], unstated, unstated, []))
            new = shown_value(change.project, row["key"], row["new"])
            numbers = [*old.changes, change.number]
            values[row["key"]] = RegisteredValue(old.name, old.registered, new, numbers)
    return list(values.values())
