"""Two at once, with the first held between its check and its write."""

from django.db.models import QuerySet

from calculations.runs import jobs
from calculations.runs.models import Job
from projects.accounts.models import User
from projects.invitations import services as invitations
from projects.teams import services as roles
from tests.helpers.portal import imported
from tests.reports.verification.test_races import race  # noqa: F401

# ruff: noqa: F811


def test_two_owners_who_leave_at_once_leave_one_owner(committing_cast, race):
    first, second = committing_cast.owner, committing_cast.editor
    project = imported(first)
    roles.set_role(first, project, second, "owner")
    firsts, seconds = project.memberships.order_by("pk")

    outcomes = race(
        lambda: roles.remove_member(first, firsts),
        lambda: roles.remove_member(second, seconds),
        (roles, "delete_notifications"),
    )

    assert outcomes[0] == "done"
    assert "must always have an owner" in outcomes[1]
    assert project.memberships.get().user == second


def test_a_link_that_is_used_twice_at_once_works_once(committing_cast, race):
    owner, email = committing_cast.owner, "new@elsewhere.example"
    secret = invitations.invite_to_project(owner, imported(owner), email, "viewer").secret

    outcomes = race(
        lambda: invitations.join(secret, "First", "the first password"),
        lambda: invitations.join(secret, "Second", "the second password"),
        (User.objects, "create_user"),
    )

    assert outcomes[0] == "done"
    assert "no longer works" in outcomes[1]
    assert User.objects.get(email=email).check_password("the first password")


def test_two_workers_queue_a_periodic_job_once(committing_cast, race, monkeypatch):
    now, woken = jobs.timezone.now(), []
    monkeypatch.setattr(jobs.timezone, "now", lambda: now)
    monkeypatch.setattr(jobs, "_notify_broker", woken.append)

    race(jobs.queue_periodic, jobs.queue_periodic, (QuerySet, "create"))

    assert Job.objects.filter(kind="remind_of_calibrations").count() == 1
    assert sorted(woken) == sorted(Job.objects.values_list("pk", flat=True))
