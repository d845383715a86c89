"""What a search looks through. Each source holds only what its own page would show this user."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.access.rules import Right, projects_for, seats_of
from projects.accounts.models import User
from projects.common.word_search import containing_words
from projects.evidence.models import Evidence
from projects.plant.models import ENTRY_MODELS, Facility, Meter, Recipient
from projects.project.models import Project
from projects.readings.models import Upload
from reports.verification.findings.models import Finding
from reports.verification.submissions.models import Submission

MAX_HITS_PER_KIND = 200


@dataclass(frozen=True)
class Hit:
    kind: str
    name: str
    detail: str
    project: Project
    url: str


def search_for(user: User, words: str, project_id: int | None = None) -> list[Hit]:
    sources = (_projects, _plant, _files, _findings)
    return list(chain.from_iterable(source(user, words, project_id) for source in sources))


def _in_project(project_id: int | None, lookup: str = "project") -> Q:
    return Q((lookup, project_id)) if project_id else Q()


def _first_matches(records: QuerySet[Any], words: str, *fields: str) -> QuerySet[Any]:
    return containing_words(records, words, *fields)[:MAX_HITS_PER_KIND]


def _projects(user: User, words: str, project_id: int | None) -> Iterator[Hit]:
    fields = ("title", "reference_number", "methodology_key", "host_party", "organisation__name")
    for project in _first_matches(
        projects_for(user).filter(_in_project(project_id, "pk")), words, *fields
    ):
        details = (project.methodology_key, project.reference_number, project.host_party)
        detail = " · ".join(filter(None, details))
        yield Hit(_("Project"), project.title, detail, project, project.get_absolute_url())


def _plant(user: User, words: str, project_id: int | None) -> Iterator[Hit]:
    kinds = {Facility.KEY: _("Facility"), Recipient.KEY: _("Recipient"), Meter.KEY: _("Meter")}
    for key, model in ENTRY_MODELS.items():
        entries = model.objects.filter(
            _in_project(project_id), project__in=projects_for(user, Right.VIEW_WORKING_DATA)
        )
        # A meter is also known by its serial number and its certificates.
        fields = ("name", "inputs") if model is Meter else ("name",)
        for entry in _first_matches(entries.select_related("project"), words, *fields):
            details = (entry.inputs.get(name) for name in ("type", "serial_number", "location"))
            detail = " · ".join(filter(None, details))
            yield Hit(kinds[key], entry.name, detail, entry.project, entry.get_absolute_url())


def _files(user: User, words: str, project_id: int | None) -> Iterator[Hit]:
    readable = Q(project__in=projects_for(user, Right.VIEW_WORKING_DATA)) & _in_project(project_id)
    own = Q(uploaded_by=user, project__in=projects_for(user, Right.VIEW_READINGS)) & _in_project(
        project_id
    )
    uploads = Upload.objects.filter(readable | own).exclude(state=Upload.State.MERGED)
    uploads = uploads.select_related("project").defer("preview", "findings")
    for upload in _first_matches(uploads, words, "file_name"):
        state = upload.get_state_display()
        url = upload.get_absolute_url()
        yield Hit(_("Meter file"), upload.file_name, state, upload.project, url)
    evidence = Evidence.objects.filter(readable).select_related("project")
    for file in _first_matches(evidence, words, "file_name", "description", "subject_name"):
        url = reverse("evidence", args=[file.project_id], query={"q": file.file_name})
        yield Hit(_("Evidence"), file.file_name, file.subject_name, file.project, url)


def _findings(user: User, words: str, project_id: int | None) -> Iterator[Hit]:
    received = Submission.objects.filter(appointment__in=seats_of(user).values("appointment"))
    visible = Q(period__project__in=projects_for(user, Right.VIEW_WORKING_DATA))
    findings = Finding.objects.filter(visible | Q(period__in=received.values("period")))
    findings = findings.filter(_in_project(project_id, "period__project")).select_related(
        "period__project"
    )
    for finding in _first_matches(findings, words, "title", "subject_name", "kind", "number"):
        name = f"{finding}: {finding.title}"
        period = finding.period
        detail = f"{period} · {finding.get_state_display()}"
        yield Hit(_("Finding"), name, detail, period.project, finding.get_absolute_url())
