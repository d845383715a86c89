from io import StringIO

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from calculations.problems import InputError
from calculations.runs.frozen import inactive_triggers
from calculations.runs.models import Run
from projects.appointments import services as appointments
from projects.audit.models import LogEntry
from projects.cases.calculating import request_calculation
from projects.comments.services import add_comment
from projects.evidence.services import attach
from projects.invitations import services as invitations
from projects.project.archiving import archive, unarchive
from projects.project.deleting import delete_project
from projects.project.models import Project
from reports.documents.services import request_draft
from tests.helpers.portal import calculated, client_of, imported, work
from tests.helpers.workflow import State, brought_to, ready, staffed

pytestmark = pytest.mark.slow


def row_counts():
    logs = ("LogEntry", "LogHead", "Session")
    models = apps.get_models(include_auto_created=True)
    return {m.__name__: m._base_manager.count() for m in models if m.__name__ not in logs}


def test_an_archived_project_is_read_only_and_out_of_lists_until_it_is_taken_out(cast):
    period = brought_to(cast, staffed(cast), State.CHANGES_REQUESTED)
    project, owner = period.project, client_of(cast.owner)
    invited = invitations.invite_to_project(cast.owner, project, "new@plant.example", "viewer")
    work()
    cast.owner.notifications.all().delete()
    lists = [reverse(name) for name in ("home", "projects", "portfolio", "api-projects")]
    assert all(project.title in owner.get(url).text for url in lists)

    owner.post(reverse("archive_project", args=[project.pk]))

    assert not any(project.title in owner.get(url).text for url in lists)
    assert project.title in owner.get(reverse("archived_projects")).text
    assert owner.get(reverse("api-projects"), {"archived": "true"}).json()["count"] == 1
    for url in (project.get_absolute_url(), period.get_absolute_url()):
        assert "is read-only" in owner.get(url).text
    assert invitations.usable(invited.secret) is None
    for write in (
        lambda: attach(cast.editor, project, "project", "a.txt", b"a"),
        lambda: request_calculation(cast.owner, period),
        lambda: add_comment(cast.viewer, period, "Why?", "proponent"),
        lambda: add_comment(cast.lead, period, "Why?", "doe"),
    ):
        with pytest.raises(PermissionDenied, match="archived"):
            write()

    answer = owner.post(reverse("api-unarchive-project", args=[project.pk]))

    assert answer.json()["archived_at"] is None
    assert attach(cast.editor, project, "project", "a.txt", b"a")
    assert invitations.usable(invited.secret)


def test_a_submission_stops_archiving_while_it_is_with_the_doe_and_deleting_for_ever(cast):
    period = brought_to(cast, staffed(cast), State.UNDER_REVIEW)
    project = period.project

    with pytest.raises(InputError, match="with its DOE"):
        archive(cast.owner, project)
    brought_to(cast, period, State.CHANGES_REQUESTED)
    appointments.withdraw(cast.owner, appointments.current_appointment(period), "No time.")
    with pytest.raises(InputError, match="was submitted"):
        delete_project(cast.owner, project, project.title)
    with pytest.raises(PermissionDenied):
        unarchive(cast.editor, project)


def test_deleting_takes_all_of_the_project_but_its_log_and_nothing_of_another(cast):
    other = brought_to(cast, staffed(cast), State.SUBMITTED)
    work()
    before = row_counts()
    period = staffed(cast, "am0048-options-routes")
    project, owner = period.project, client_of(cast.owner)
    ready(cast, period)
    request_draft(cast.editor, period)
    add_comment(cast.editor, period, "Look, @viewer", "proponent")
    attach(cast.editor, project, "project", "a.txt", b"a")
    if appointment := appointments.current_appointment(period):
        appointments.withdraw(cast.owner, appointment, "Not needed.")
    log = LogEntry.objects.filter(chain=f"project:{project.pk}")
    entries, url = log.count(), reverse("delete_project", args=[project.pk])

    assert "so nothing was deleted" in owner.post(url, {"title": "Another"}).text
    assert client_of(cast.editor).post(url, {"title": project.title}).status_code == 403
    assert owner.post(url, {"title": project.title}).url == reverse("projects")

    connection.check_constraints()
    assert row_counts() == before
    assert owner.get(project.get_absolute_url()).status_code == 404
    assert (log.count(), log.first().action) == (entries + 1, "Deleted project")
    call_command("check_log", stdout=StringIO())
    assert inactive_triggers() == []
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Run.objects.filter(pk=other.submissions.get().calculation.job_id).delete()


def test_the_api_deletes_an_archived_project(cast):
    project, owner = imported(cast.owner), client_of(cast.owner)
    calculated(cast.owner, project.periods.get())
    assert owner.post(reverse("api-archive-project", args=[project.pk])).json()["archived_at"]

    url = reverse("api-delete-project", args=[project.pk])
    answer = owner.post(url, {"title": project.title}, content_type="application/json")

    assert (answer.status_code, Project.objects.count(), Run.objects.count()) == (204, 0, 0)
