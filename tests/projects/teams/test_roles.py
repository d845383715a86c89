"""Roles, seats and accounts: a change acts at once, and somebody stays in charge."""

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.urls import reverse

from calculations.problems import InputError
from projects.accounts.models import User
from projects.accounts.tokens.services import create_token, valid_token
from projects.appointments import services as appointments
from projects.audit.models import LogEntry
from projects.organisations import services as organisations
from projects.organisations.models import Organisation
from projects.teams import services as roles
from tests.helpers.portal import client_of
from tests.helpers.workflow import State, appointed, brought_to, staffed, submitted


@pytest.fixture
def period(cast):
    return staffed(cast)


@pytest.fixture
def project(period):
    return period.project


def administrator(user):
    user.standing = User.Standing.ADMINISTRATOR
    user.save()
    return user


def test_a_changed_role_and_a_removal_act_on_open_sessions_and_tokens(cast, project, client):
    owner, editor = client_of(cast.owner), client_of(cast.editor)
    ids = [project.pk, project.memberships.get(user=cast.editor).pk]
    bearer = {"Authorization": f"Bearer {create_token(cast.editor, 'script', 'write')[1]}"}
    details, api = reverse("details", args=[project.pk]), f"/api/v1/projects/{project.pk}/"
    assert editor.get(details).status_code == client.get(api, headers=bearer).status_code == 200

    owner.post(reverse("member", args=ids), {"role": "viewer"})
    assert editor.get(details).status_code == 403
    owner.post(reverse("remove_member", args=ids))

    assert editor.get(details).status_code == client.get(api, headers=bearer).status_code == 404
    assert project.title not in editor.get(reverse("notifications")).text
    changed = LogEntry.objects.get(action="Changed role")
    assert (changed.before, changed.after) == ({"role": "Editor"}, {"role": "Viewer"})


def test_a_project_keeps_an_owner(cast, project):
    own = project.memberships.get(user=cast.owner)
    with pytest.raises(InputError, match="must always have an owner"):
        roles.remove_member(cast.owner, own)
    with pytest.raises(InputError, match="must always have an owner"):
        roles.set_role(cast.owner, project, cast.owner, "editor")

    form = {"user": cast.colleague.pk, "role": "owner"}
    client_of(cast.owner).post(reverse("add_member", args=[project.pk]), form)
    roles.remove_member(cast.owner, own)

    assert project.memberships.get(role="owner").user == cast.colleague


def test_only_colleagues_get_a_role_without_an_invitation(cast, project):
    for outsider in (cast.stranger, cast.lead):
        with pytest.raises(InputError, match="Send this person an invitation"):
            roles.set_role(cast.owner, project, outsider, "viewer")


def test_anyone_may_leave_but_only_an_owner_removes_others(cast, project):
    membership = project.memberships.get(user=cast.viewer)
    with pytest.raises(PermissionDenied):
        roles.remove_member(cast.editor, membership)

    client_of(cast.viewer).post(reverse("remove_member", args=[project.pk, membership.pk]))

    assert not project.memberships.filter(user=cast.viewer).exists()


def test_deactivation_hands_over_and_ends_sessions_and_tokens_for_good(cast, project):
    admin, home = client_of(administrator(cast.colleague)), reverse("home")
    open_session, idle_session = client_of(cast.owner), client_of(cast.owner)
    _, secret = create_token(cast.owner, "script", "write")
    url = reverse("deactivate", args=[cast.owner.pk])
    assert "is the only owner of a project" in admin.post(url).text
    assert open_session.get(home).status_code == 200

    admin.post(url, {"successor": cast.editor.pk})
    assert open_session.get(home).status_code == 302
    admin.post(reverse("reactivate", args=[cast.owner.pk]))

    assert project.memberships.get(role="owner").user == cast.editor
    assert idle_session.get(home).status_code == 302
    assert valid_token(secret) is None
    returned = client_of(User.objects.get(pk=cast.owner.pk))
    assert returned.get(project.get_absolute_url()).status_code == 404


def test_deactivating_the_only_lead_needs_a_successor(cast, period):
    appointment, admin = appointed(cast, period), administrator(cast.reviewer)
    with pytest.raises(InputError, match="only lead verifier"):
        organisations.deactivate(admin, cast.lead)

    organisations.deactivate(admin, cast.lead, successor=cast.verifier)

    assert appointment.seats.get(role="lead").user == cast.verifier


def test_an_organisation_keeps_an_administrator(cast):
    admin = administrator(cast.owner)
    with pytest.raises(InputError, match="must always have an administrator"):
        organisations.deactivate(admin, admin)
    with pytest.raises(InputError, match="must always have an administrator"):
        organisations.set_organisation_role(admin, admin, "member")


def test_an_offer_shows_four_facts_and_whoever_accepts_leads(cast, period, project):
    type(project).objects.update(reference_number="REF-4711", host_party="Atlantis")
    ids, verifier = [project.pk, period.pk], client_of(cast.verifier)
    client_of(cast.owner).post(reverse("appoint", args=ids), {"doe": cast.doe.pk})
    offer = period.appointments.get()

    home = verifier.get(reverse("home")).text
    facts = (project.title, "ACM0012 v02", "first proponent", "01/01/2012 to 31/12/2012")
    assert all(fact in home for fact in facts)
    assert not any(more in home for more in ("REF-4711", "Atlantis", "31/12/2019"))
    assert verifier.get(period.get_absolute_url()).status_code == 404
    verifier.post(reverse("accept_offer", args=[offer.pk]))

    assert list(offer.seats.values_list("user", "role")) == [(cast.verifier.pk, "lead")]
    assert client_of(cast.lead).post(reverse("accept_offer", args=[offer.pk])).status_code == 404
    assert not cast.lead.notifications.exists()
    assert "first doe accepted" in cast.owner.notifications.get().text


def test_declining_takes_a_reason_that_the_owner_hears(cast, period):
    offer = appointments.appoint(cast.owner, period, cast.doe)
    with pytest.raises(InputError, match="Say why"):
        appointments.decline(cast.lead, offer, " ")

    client_of(cast.lead).post(reverse("decline_offer", args=[offer.pk]), {"reason": "No capacity"})

    assert appointments.current_appointment(period) is None
    assert "No capacity" in cast.owner.notifications.get().text


def test_a_guest_answers_no_offer(cast, period):
    offer, cast.lead.standing = appointments.appoint(cast.owner, period, cast.doe), "guest"

    with pytest.raises(Http404):
        appointments.accept(cast.lead, offer)


def test_a_doe_is_replaced_only_with_a_reason_and_never_during_its_review(cast, period):
    appointment = submitted(cast, period).appointment
    with pytest.raises(InputError, match="its DOE can't change"):
        appointments.appoint(cast.owner, period, cast.other_doe, "Too strict")
    with pytest.raises(InputError, match="its DOE can't change"):
        appointments.withdraw(cast.owner, appointment, "Too strict")
    brought_to(cast, period, State.CHANGES_REQUESTED)
    with pytest.raises(InputError, match="Say why"):
        appointments.appoint(cast.owner, period, cast.other_doe)

    appointments.appoint(cast.owner, period, cast.other_doe, "Lost its accreditation")

    assert appointments.current_appointment(period).doe == cast.other_doe
    assert client_of(cast.lead).get(period.get_absolute_url()).status_code == 404
    assert LogEntry.objects.get(action__startswith="Withdrew").reason == "Lost its accreditation"


def test_only_a_real_doe_is_appointed_outside_the_demo(cast, period, settings):
    example = Organisation.objects.create(name="Example DOE", kind="doe", is_example=True)
    for unfit in (example, cast.other_proponent):
        with pytest.raises(InputError, match="can't be appointed"):
            appointments.appoint(cast.owner, period, unfit)

    settings.DEMO = True

    assert appointments.appoint(cast.owner, period, example).doe == example


def test_a_team_keeps_a_lead_and_takes_only_colleagues(cast, period):
    appointment = appointed(cast, period)
    with pytest.raises(InputError, match="must always have a lead"):
        appointments.remove_seat(cast.lead, appointment.seats.get(user=cast.lead))
    with pytest.raises(InputError, match="must always have a lead"):
        appointments.add_seat(cast.lead, appointment, cast.lead, "verifier")
    for outsider in (cast.editor, cast.other_lead):
        with pytest.raises(InputError, match="Only people of first doe"):
            appointments.add_seat(cast.lead, appointment, outsider, "verifier")


def test_a_verifier_of_a_submission_never_becomes_its_reviewer(cast, period):
    appointment = submitted(cast, period).appointment
    seat = appointment.seats.get(user=cast.verifier)

    client_of(cast.lead).post(reverse("remove_seat", args=[period.project_id, period.pk, seat.pk]))

    assert client_of(cast.verifier).get(period.get_absolute_url()).status_code == 404
    with pytest.raises(InputError, match="has been a verifier"):
        appointments.add_seat(cast.lead, appointment, cast.verifier, "technical_reviewer")
