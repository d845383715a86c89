import hashlib
import re
from datetime import timedelta
from io import StringIO
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from calculations.problems import InputError
from projects.accounts.models import User
from projects.appointments import services as appointments
from projects.invitations import services as invitations
from projects.invitations.models import Invitation
from projects.organisations import services as organisations
from projects.organisations.models import Organisation
from projects.plant.models import Recipient
from projects.teams import services as roles
from tests.helpers.people import PASSWORD
from tests.helpers.portal import client_of, fields_of, imported
from tests.helpers.workflow import appointed

NEW = "new@elsewhere.example"
SIGN_UP = {"name": "New person", "password": "another password", "repeated": "another password"}


@pytest.fixture
def project(cast):
    return imported(cast.owner)


def path_in(text):
    return urlsplit(re.search(r'http://[^\s"]+/invitations/[\w-]+/', text)[0]).path


def invite(cast, project, email=NEW, role="editor"):
    return path_in(invitations.invite_to_project(cast.owner, project, email, role).link)


def test_a_new_person_joins_as_a_guest_with_one_recipient_and_the_link_works_once(cast, project):
    mill = Recipient.objects.get(name="steel_mill")
    form = {"email": NEW.upper(), "role": "data_provider", "served": f"recipients-{mill.pk}"}
    shown = client_of(cast.owner).post(reverse("team", args=[project.pk]), form)
    link, newcomer = path_in(shown.text), Client()

    landed = newcomer.post(link, SIGN_UP | {"email": cast.owner.email}, follow=True)

    membership = project.memberships.get(user__email=NEW)
    assert (membership.role, membership.recipient) == ("data_provider", mill)
    assert landed.redirect_chain[-1][0] == reverse("readings", args=[project.pk])
    assert newcomer.get(reverse("new_grid_factor")).status_code == 403
    assert "no-store" in shown["Cache-Control"]
    assert Client().post(link, SIGN_UP).status_code == 404
    assert newcomer.post(link).status_code == 404


def test_the_link_is_mailed_and_no_table_holds_it(cast, project, settings, mailoutbox):
    settings.SENDS_EMAIL = True
    form = {"email": NEW, "role": "viewer"}

    page = client_of(cast.owner).post(reverse("team", args=[project.pk]), form, follow=True)

    (mail,) = mailoutbox
    secret = path_in(mail.body).split("/")[2]
    assert mail.to == [NEW]
    assert secret not in page.text
    assert Invitation.objects.get().digest == hashlib.sha256(secret.encode()).hexdigest()
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"SELECT * FROM {table}")
            assert secret not in str(cursor.fetchall())


def test_the_link_is_shown_if_the_mail_server_refuses(cast, project, settings, monkeypatch):
    settings.SENDS_EMAIL = True
    monkeypatch.setattr(invitations, "send_mail", lambda *_: False)
    form = {"email": NEW, "role": "viewer"}

    page = client_of(cast.owner).post(reverse("team", args=[project.pk]), form)

    assert "The mail server didn't accept the invitation" in page.text
    assert Client().get(path_in(page.text)).status_code == 200


def test_a_link_never_opens_an_existing_account(cast, project):
    link, holder = invite(cast, project, cast.stranger.email), Client()

    assert "Sign in to accept" in holder.post(link, SIGN_UP).text
    assert holder.get(reverse("home")).status_code == 302
    assert client_of(cast.colleague).post(link).status_code == 403
    with pytest.raises(InputError, match="has an account already"):
        invitations.join(link.split("/")[2], "Thief", "another password")
    assert User.objects.get(pk=cast.stranger.pk).check_password(PASSWORD)
    assert project.memberships.count() == 1

    client_of(cast.stranger).post(link)

    assert project.memberships.get(user=cast.stranger).role == "editor"
    assert User.objects.get(pk=cast.stranger.pk).organisation == cast.other_proponent


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"repeated": "a different one"}, "The two passwords differ"),
        ({"password": "short", "repeated": "short"}, "at least 10 characters"),
    ],
)
def test_a_bad_password_leaves_the_link_working(cast, project, change, message):
    link = invite(cast, project)

    page = Client().post(link, SIGN_UP | change)

    assert message in page.text
    assert fields_of(page)["name"] == "New person"
    assert Client().post(link, SIGN_UP).status_code == 302


def expire(cast, project):
    Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))


def revoke(cast, project):
    url = reverse("revoke_invitation", args=[project.pk, Invitation.objects.get().pk])
    client_of(cast.owner).post(url)


def demote_and_restore_the_sender(cast, project):
    roles.set_role(cast.owner, project, cast.editor, "owner")
    roles.set_role(cast.editor, project, cast.owner, "editor")
    roles.set_role(cast.editor, project, cast.owner, "owner")


def remove_the_sender(cast, project):
    roles.set_role(cast.owner, project, cast.editor, "owner")
    roles.remove_member(cast.editor, project.memberships.get(user=cast.owner))


@pytest.mark.parametrize(
    "event", [expire, revoke, invite, demote_and_restore_the_sender, remove_the_sender]
)
def test_what_ends_a_link(cast, project, event):
    link = invite(cast, project)

    event(cast, project)

    assert Client().post(link, SIGN_UP).status_code == 404
    assert not User.objects.filter(email=NEW).exists()


def test_an_old_link_does_not_bring_back_someone_who_was_removed(cast, project):
    link = invite(cast, project, cast.editor.email)

    roles.remove_member(cast.owner, roles.set_role(cast.owner, project, cast.editor, "viewer"))

    assert client_of(cast.editor).post(link).status_code == 404


def test_nobody_is_on_both_sides(cast, project):
    appointment = appointed(cast, project.periods.get())
    with pytest.raises(InputError, match="both sides"):
        invite(cast, project, cast.other_lead.email)
    with pytest.raises(InputError, match="not an active one of first doe"):
        invitations.invite_to_seat(cast.lead, appointment, cast.editor.email, "verifier")

    # Both sides invite an address that has no account yet.
    as_editor = invite(cast, project)
    as_verifier = invitations.invite_to_seat(cast.lead, appointment, NEW, "verifier")
    newcomer = Client()
    newcomer.post(path_in(as_verifier.link), SIGN_UP)

    assert "both sides" in newcomer.post(as_editor).text
    assert appointment.seats.get(user__email=NEW).user.organisation == cast.doe
    assert not project.memberships.filter(user__email=NEW).exists()


def test_an_invitation_to_a_team_ends_with_the_appointment(cast, project):
    appointment = appointed(cast, project.periods.get())
    issued = invitations.invite_to_seat(cast.lead, appointment, NEW, "verifier")
    with pytest.raises(PermissionDenied):
        invitations.revoke(cast.owner, issued.invitation)

    appointments.withdraw(cast.owner, appointment, "Too slow")

    assert invitations.usable(issued.secret) is None


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"role": "data_provider"}, "serves one of the project"),
        ({"role": "owner", "email": "stranger@second-proponent.example"}, "An owner must belong"),
        ({"role": "viewer", "email": "owner@first-proponent.example"}, "is already in"),
        ({"role": "viewer", "email": "a@b.example, c@d.example"}, "Enter a valid email"),
    ],
)
def test_a_refused_invitation_stays_in_the_form(cast, project, form, message):
    form = {"email": NEW} | form

    page = client_of(cast.owner).post(reverse("team", args=[project.pk]), form)

    assert message in page.text
    assert fields_of(page).items() >= form.items()
    assert not Invitation.objects.exists()


def create(name, *more, email=NEW):
    printed = StringIO()
    arguments = [name, "--kind", "doe", "--administrator", email, *more]
    call_command("create_organisation", *arguments, stdout=printed)
    return path_in(printed.getvalue())


def test_the_command_starts_an_organisation_whose_administrator_invites(db):
    lost, link, first = create("New DOE"), create("new doe", "--existing"), Client()
    assert first.get(lost).status_code == 404
    first.post(link, SIGN_UP)

    shown = first.post(reverse("organisation"), {"email": "b@new.example", "standing": "member"})
    Client().post(path_in(shown.text), SIGN_UP)

    people = Organisation.objects.get(name="New DOE", kind="doe").users
    assert dict(people.values_list("email", "standing")) == {
        NEW: "administrator",
        "b@new.example": "member",
    }


@pytest.mark.parametrize(
    ("name", "email", "message"),
    [
        ("First DOE", NEW, "needs a name of its own"),
        ("New DOE", "no address", "isn't an e-mail address"),
        ("New DOE", "lead@first-doe.example", "has an account"),
    ],
)
def test_a_refused_command_creates_nothing(cast, name, email, message):
    with pytest.raises(CommandError, match=message):
        create(name, email=email)

    assert Organisation.objects.count() == 4


def test_an_administrators_invitations_end_with_the_standing(cast):
    User.objects.filter(pk__in=(cast.owner.pk, cast.editor.pk)).update(standing="administrator")
    issued = invitations.invite_to_organisation(cast.owner, NEW, "administrator")
    assert invitations.usable(issued.secret)

    organisations.set_organisation_role(cast.editor, cast.owner, "member")

    assert invitations.usable(issued.secret) is None
