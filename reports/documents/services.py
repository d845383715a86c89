"""Freeze what a period's documents will say, and have a worker build them."""

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.runs import jobs
from calculations.runs.models import Job
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import chain_of, log_action
from projects.cases.calculating import is_current
from projects.common.errors import input_error
from projects.english import in_english
from projects.periods.answers import warning_answers_of
from projects.periods.balance import latest_result
from projects.periods.models import Calculation, Period
from reports.disclosures.lists import complete_disclosures, known_disclosures
from reports.documents.content import Content
from reports.documents.design_content import design_content, monitoring_content
from reports.documents.design_unwritten import unwritten_in_design
from reports.documents.models import Edition
from reports.documents.narrative import passages_of, require_open
from reports.documents.parameter_texts import frozen_texts
from reports.documents.unwritten import unwritten_in
from reports.seals.services import current_seal

JOB_KIND = "documents"
DESIGN_JOB_KIND = "design_documents"
_DETAILS = ("reference_number", "pdd_version", "host_party", "participants")
# The parts of `Content` that users can change, in their words.
_PARTS = {
    "details": gettext_lazy("the project's details"),
    "period_number": gettext_lazy("the period's number"),
    "programme": gettext_lazy("the programme"),
    "narrative": gettext_lazy("the text"),
    "parameter_texts": gettext_lazy("the parameters' texts"),
    "previous_end": gettext_lazy("the previous period"),
    "answers": gettext_lazy("the answers to warnings"),
    "disclosures": gettext_lazy("the disclosures"),
    "evidence": gettext_lazy("the evidence"),
    "changes": gettext_lazy("the post-registration changes"),
    "yearly_checks": gettext_lazy("the yearly check"),
    "design": gettext_lazy("the design"),
}


def content_of(period: Period) -> Content:
    with in_english():
        return _content(period)


def _content(period: Period) -> Content:
    project = period.project
    details = {key: getattr(project, key) for key in _DETAILS}
    passages = passages_of(period)
    content: Content = {
        "period_number": period.number,
        "details": details | {"organisation": project.organisation.name},
        "narrative": {
            section: {"text": passage.text, "images": passage.images}
            for section, passage in passages.items()
        },
        "plain_sections": [section for section, passage in passages.items() if passage.is_plain],
        "parameter_texts": frozen_texts(period),
        "answers": warning_answers_of(period),
        "evidence": [
            {
                "file_name": evidence.file_name,
                "digest": evidence.digest,
                "subject": evidence.subject,
                "subject_name": evidence.subject_name,
                "description": evidence.description,
            }
            for evidence in project.evidence.all()
        ],
    }
    return content | (design_content(period) if period.is_design else monitoring_content(period))


def freeze_edition(access: Access, calculation: Calculation, version: int | None) -> Edition:
    """The caller holds the project's lock. An edition with no version locks no evidence."""
    period = access.periods_and_design().get(pk=calculation.period_id)
    content = content_of(period)
    if not period.is_design:
        content["disclosures"] = complete_disclosures(calculation)
    content["version"] = version
    content["date"] = timezone.now().date().isoformat()
    if version is not None:
        access.project.evidence.update(is_submitted=True)
        if not period.is_design:
            content["seal"] = current_seal().fingerprint
    job = jobs.enqueue(
        DESIGN_JOB_KIND if period.is_design else JOB_KIND, chain_of(access.project), {}
    )
    return Edition.objects.create(
        calculation=calculation, version=version, content=content, job=job
    )


def latest_draft(period: Period) -> Edition | None:
    drafts = Edition.objects.filter(calculation__period=period, version=None)
    return drafts.select_related("job", "calculation__period__project").first()


def changes_since(edition: Edition, period: Period) -> list[str]:
    """What has changed since the edition was frozen. Empty if it is up to date."""
    now = content_of(period)
    if "disclosures" in edition.content:
        now["disclosures"] = known_disclosures(edition.calculation)
    changed = [
        str(name) for key, name in _PARTS.items() if edition.content.get(key) != now.get(key)
    ]
    return changed if is_current(edition.calculation) else [_("the calculation's inputs"), *changed]


def request_draft(actor: User, period: Period) -> Edition:
    """Have a draft built. If nothing has changed since the latest draft, return that one."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.periods_and_design(), pk=period.pk)
        require_open(period)
        calculation = current_result(period)
        if calculation is None:
            message = _("There is no result for the current inputs.")
            raise input_error(str(period), message, _("Calculate first, and then build the draft."))
        draft = latest_draft(period)
        if draft and _is_reusable(draft) and not changes_since(draft, period):
            return draft
        after = {"input hash": calculation.input_hash}
        log_action(actor, access.project, "Built draft documents", period, after=after)
        return freeze_edition(access, calculation, version=None)


def _is_reusable(draft: Edition) -> bool:
    # A draft that lacked a font is worth building again once that is installed.
    has_notes = any(document.notes for document in draft.documents.all())
    return draft.job.state != Job.State.FAILED and not has_notes


def current_result(period: Period) -> Calculation | None:
    calculation = latest_result(period)
    return calculation if calculation and is_current(calculation) else None


def unwritten_of(period: Period) -> list[str]:
    """What the monitoring report or design document would lack if it were submitted now."""
    calculation = latest_result(period)
    if period.is_design:
        return unwritten_in_design(content_of(period), calculation.run if calculation else None)
    # The calculation brings the estimate, so until there is one it can't be missed.
    has_estimate = calculation is None or "estimate" in calculation.run.case
    return unwritten_in(content_of(period), has_estimate=has_estimate)
