"""What a search looks through. Each source holds only what its own page would show this user."""

from collections.abc import Iterator
from functools import partial

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from cdmportal.dashboard.search.hits import Hit, Hits, Matches
from projects.access.rules import Right, projects_for, seats_of
from projects.accounts.models import User
from projects.common.typesetting import typeset
from projects.common.word_search import containing_words
from projects.evidence.models import Evidence
from projects.plant.models import ENTRY_MODELS, Entry, Facility, Meter, Recipient
from projects.project.models import Project
from projects.readings.models import Upload
from reports.verification.findings.models import Finding
from reports.verification.submissions.models import Submission


def search_for(user: User, words: str, project_id: int | None = None) -> Hits:
    sources = (_projects, _plant, _files, _findings)
    return Hits(matches for source in sources for matches in source(user, words, project_id))


def _in_project(project_id: int | None, lookup: str = "project") -> Q:
    return Q((lookup, project_id)) if project_id else Q()


def _projects(user: User, words: str, project_id: int | None) -> Iterator[Matches]:
    fields = ("title", "reference_number", "methodology_key", "host_party", "organisation__name")
    projects = projects_for(user).filter(_in_project(project_id, "pk"))
    yield Matches(containing_words(projects, words, *fields), _project_hit)


def _project_hit(project: Project) -> Hit:
    details = (project.methodology_key, project.reference_number, project.host_party)
    detail = " · ".join(filter(None, details))
    return Hit(_("Project"), project.title, detail, project, project.get_absolute_url())


def _plant(user: User, words: str, project_id: int | None) -> Iterator[Matches]:
    kinds = {Facility.KEY: _("Facility"), Recipient.KEY: _("Recipient"), Meter.KEY: _("Meter")}
    for key, model in ENTRY_MODELS.items():
        entries = model.objects.filter(
            _in_project(project_id), project__in=projects_for(user, Right.VIEW_WORKING_DATA)
        )
        # A meter is also known by its serial number and its certificates.
        fields = ("name", "inputs") if model is Meter else ("name",)
        matching = containing_words(entries.select_related("project"), words, *fields)
        yield Matches(matching, partial(_entry_hit, kinds[key]))


def _entry_hit(kind: str, entry: Entry) -> Hit:
    details = (entry.inputs.get(name) for name in ("type", "serial_number", "location"))
    detail = " · ".join(filter(None, details))
    return Hit(kind, entry.name, detail, entry.project, entry.get_absolute_url())


def _files(user: User, words: str, project_id: int | None) -> Iterator[Matches]:
    readable = Q(project__in=projects_for(user, Right.VIEW_WORKING_DATA)) & _in_project(project_id)
    own = Q(uploaded_by=user, project__in=projects_for(user, Right.VIEW_READINGS)) & _in_project(
        project_id
    )
    uploads = Upload.objects.filter(readable | own).exclude(state=Upload.State.MERGED)
    uploads = uploads.select_related("project").defer("preview", "findings")
    yield Matches(containing_words(uploads, words, "file_name"), _upload_hit)
    evidence = Evidence.objects.filter(readable).select_related("project")
    fields = ("file_name", "description", "subject_name")
    yield Matches(containing_words(evidence, words, *fields), _evidence_hit)


def _upload_hit(upload: Upload) -> Hit:
    state = upload.get_state_display()
    return Hit(_("Meter file"), upload.file_name, state, upload.project, upload.get_absolute_url())


def _evidence_hit(file: Evidence) -> Hit:
    url = reverse("evidence", args=[file.project_id], query={"q": file.file_name})
    return Hit(_("Evidence"), file.file_name, typeset(file.subject_name), file.project, url)


def _findings(user: User, words: str, project_id: int | None) -> Iterator[Matches]:
    received = Submission.objects.filter(appointment__in=seats_of(user).values("appointment"))
    visible = Q(period__project__in=projects_for(user, Right.VIEW_WORKING_DATA))
    findings = Finding.objects.filter(visible | Q(period__in=received.values("period")))
    findings = findings.filter(_in_project(project_id, "period__project")).select_related(
        "period__project"
    )
    fields = ("title", "subject_name", "kind", "number")
    yield Matches(containing_words(findings, words, *fields), _finding_hit)


def _finding_hit(finding: Finding) -> Hit:
    name = f"{finding}: {finding.title}"
    period = finding.period
    detail = f"{period} · {finding.get_state_display()}"
    return Hit(_("Finding"), name, detail, period.project, finding.get_absolute_url())
