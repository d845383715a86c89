import re
from io import StringIO

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from calculations.problems import InputError
from calculations.runs.models import Job, Worker
from cdmportal.operations import notes
from cdmportal.operations.clearing import clear_out
from projects.accounts.models import User
from projects.audit.models import LogEntry
from projects.cases.calculating import request_calculation
from projects.invitations.services import invite_to_project
from projects.organisations.models import Organisation
from tests.helpers.people import PASSWORD
from tests.helpers.portal import client_of, imported

ORGANISATIONS = reverse("console_organisations")


def link_in(text):
    return re.search(r"/invitations/[\w-]{40,}/", text)[0]


def join(link):
    client = Client()
    fields = {"name": "Newcomer", "password": PASSWORD, "repeated": PASSWORD}
    return client, client.post(link, fields, follow=True)


@pytest.fixture
def operator(db):
    said = StringIO()
    call_command("create_operator", "operator@portal.example", stdout=said)
    client, page = join(link_in(said.getvalue()))
    assert page.request["PATH_INFO"] == reverse("console")
    return client


def test_an_operator_starts_a_doe_and_can_invite_to_it_only_until_someone_joins(operator):
    fields = {"name": "New DOE", "kind": "doe", "email": "mistyped@doe.example"}
    first_link = link_in(operator.post(ORGANISATIONS, fields).text)
    doe = Organisation.objects.get(name="New DOE", kind="doe")
    again = reverse("console_invite_again", args=[doe.pk])

    join(link_in(operator.post(again, {"email": "admin@doe.example"}).text))

    assert doe.users.get(email="admin@doe.example").is_administrator
    assert Client().get(first_link).status_code == 404
    refused = operator.post(again, {"email": "other@portal.example"}, follow=True)
    assert "has an administrator already" in refused.text
    assert "a name of its own" in operator.post(ORGANISATIONS, fields).text
    assert (
        operator.post(ORGANISATIONS, fields | {"kind": "operator"}).context["form"].errors["kind"]
    )
    assert "operator@portal.example" in LogEntry.objects.get(subject="New DOE").actor


@pytest.mark.slow
def test_an_operator_sees_and_cancels_jobs_and_sees_no_project_data(operator, cast):
    project = imported(cast.owner)
    job = request_calculation(cast.owner, project.periods.get()).job
    Job.objects.filter(pk=job.pk).update(step="Reading private.csv")
    failure = [{"place": "private.csv", "message": "Bad.", "remedy": "Mend it."}]
    Job.objects.create(kind="examine", owner=job.owner, state="failed", failure=failure)

    for query in ({}, {"active-export": "csv"}, {"ended-export": "csv"}):
        text = operator.get(reverse("console_jobs"), query).getvalue().decode()
        assert "private.csv" not in text
        assert project.title not in text
        assert (str(job.pk) in text) == ("ended-export" not in query)
    cancel = reverse("console_cancel_job", args=[job.pk])
    assert client_of(cast.owner).post(cancel).status_code == 404
    assert "The job is cancelled" in operator.post(cancel, follow=True).text
    assert Job.objects.get(pk=job.pk).is_cancelled
    for url in (project.get_absolute_url(), *map(reverse, ("search", "tokens", "api-projects"))):
        assert operator.get(url).status_code == 404
    with pytest.raises(InputError, match="sees no project data"):
        invite_to_project(cast.owner, project, "operator@portal.example", "viewer")
    assert not User.objects.get(email="operator@portal.example").starts_projects


def test_the_console_shows_workers_storage_and_the_last_backup(operator, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    page = operator.get(reverse("console")).text
    assert "No worker is running" in page
    assert "No backup is on record" in page

    Worker.objects.create(name="worker-one", seen_at=timezone.now())
    notes.write_note(notes.BACKUP, {"rows": 4321, "files": 1, "lost_files": 0, "bytes": 2048})
    clear_out()

    page = operator.get(reverse("console")).text
    assert all(text in page for text in ("worker-one", "4321", "2.0\xa0KB", "Stored files"))
