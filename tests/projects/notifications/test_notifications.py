"""The home page, comments, notifications and reminders."""

from datetime import UTC, date, datetime, timedelta
from email import message_from_bytes, policy

import pytest
from django.core.exceptions import PermissionDenied
from django.core.mail import EmailMessage
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from calculations.problems import InputError
from calculations.runs import jobs
from calculations.runs.models import Job
from cdmportal.dashboard.home.waiting import waiting_for
from projects.accounts.models import User
from projects.appointments import services as appointments
from projects.comments.mentions import mentioned_in
from projects.comments.services import add_comment
from projects.common.read_cache import forget_kept_values
from projects.notifications.models import Notification
from projects.notifications.services import notify
from projects.periods.services import open_period
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.readings.services import receive
from reports.verification.findings.services import assign
from tests.helpers.portal import client_of, fields_of, work
from tests.helpers.workflow import State, appointed, brought_to, raised, staffed, submitted


@pytest.fixture
def period(cast):
    return staffed(cast)


@pytest.fixture
def outbox(settings, mailoutbox):
    settings.SENDS_EMAIL = True
    return mailoutbox


@pytest.fixture
def heartbeat_on(monkeypatch):
    """Two workers' heartbeats on a day, and the work that they queue."""

    def beat(day):
        monkeypatch.setattr(timezone, "now", lambda: datetime(*day.timetuple()[:3], tzinfo=UTC))
        jobs.queue_periodic()
        jobs.queue_periodic()
        work()

    return beat


def test_an_event_is_told_once_even_if_its_job_runs_twice(cast, period, outbox):
    for _ in range(2):
        notify([cast.editor, cast.editor], period.project, "event", "It happened.", "/projects/")
        work()
        Job.objects.filter(kind="email_notifications").update(state=Job.State.QUEUED)
        work()

    (mail,) = outbox
    assert mail.to == [cast.editor.email]
    assert "http://127.0.0.1:8000/projects/" in mail.body
    assert cast.editor.notifications.count() == 1


def test_mail_that_the_server_refused_is_sent_later_and_once(cast, period, outbox, monkeypatch):
    def refuse(message):
        raise ConnectionRefusedError

    notify([cast.editor], period.project, "event", "It happened.", "/")
    with monkeypatch.context() as outage:
        outage.setattr(EmailMessage, "send", refuse)
        work()
    assert not outbox

    jobs.queue_periodic()
    work()

    assert len(outbox) == 1
    assert not Notification.objects.get().awaits_email


def test_users_text_adds_no_header(cast, period, outbox):
    text = "Hello\r\nBcc: spy@x.example\u2028To: spy@x.example =?utf-8?q?=0AX:_y?= Ödemiş"
    notify([cast.editor], period.project, "event", text, "/")
    work()

    sent = message_from_bytes(outbox[0].message().as_bytes(), policy=policy.default)
    assert (sent["To"], sent["Bcc"], sent["X"]) == (cast.editor.email, None, None)
    assert sent["Subject"].isprintable()
    assert "Ödemiş" in sent.get_content()


def test_without_a_mail_server_a_notification_waits_in_the_portal_until_read(cast, period):
    editor, url = client_of(cast.editor), period.get_absolute_url()
    for key in ("first", "second", "third"):
        notify([cast.editor], period.project, key, f"<b>{key}</b>", url)
    third, second, _ = cast.editor.notifications.all()
    assert "&lt;b&gt;first" in editor.get(reverse("home")).text
    assert not Job.objects.filter(kind="email_notifications").exists()

    editor.post(reverse("read_notifications", args=[second.pk]))
    assert cast.editor.unread_count == 1
    opened = editor.post(reverse("open_notification", args=[third.pk]))

    assert (opened.url, cast.editor.unread_count) == (url, 0)


def test_members_are_reminded_once_for_each_due_date(cast, heartbeat_on):
    project = staffed(cast, "acm0012-late-calibration").project
    meter = Meter.objects.get(name="gas_meter")
    reminders = Notification.objects.filter(text__contains="gas_meter")
    # Calibrated on 12/08/2012 for 12 months, and 30 days before 12/08 is 13/07.
    heartbeat_on(date(2013, 7, 12))
    assert not reminders

    heartbeat_on(date(2013, 7, 13))
    heartbeat_on(date(2013, 8, 20))
    assert sorted(n.user.name for n in reminders.all()) == ["editor", "owner", "viewer"]
    assert [task.is_overdue for task in waiting_for(cast.editor)["Calibrations due"]] == [True] * 2

    meter.inputs["calibrations"].append({"date": "2013-08-20", "error_found": "0.1 %"})
    save_entry(cast.editor, project, "meters", meter.pk, meter.name, meter.inputs)
    heartbeat_on(date(2014, 8, 1))

    assert [n.text for n in reminders.filter(user=cast.owner)] == [
        "Calibration of gas_meter is due on 20/08/2014.",
        "Calibration of gas_meter is due on 12/08/2013.",
    ]
    heartbeat_on(date(2015, 8, 21))
    assert not waiting_for(cast.editor)


def test_periodic_work_is_queued_once_an_interval_and_leaves_no_pile(db, heartbeat_on):
    today = timezone.localdate()
    for days in (1, 2, 3):
        heartbeat_on(today + timedelta(days))

    assert Job.objects.filter(kind="remind_of_calibrations").get().state == Job.State.DONE


_PEOPLE = [
    User(pk=1, name="Plant manager", email="pm@a.example"),
    User(pk=2, name="Plant engineer", email="pe@a.example"),
    User(pk=3, name="Çevre müdürü", email="cm@a.example"),
]


@pytest.mark.parametrize(
    ("text", "mentioned"),
    [
        ("@plant manager, see (@Plant engineer).", {1, 2}),
        ("Ask @pe@a.example. Or @çevre.", {2, 3}),
        ("80 t/h @ 40 bar, @400 °C; write to pm@a.example", set()),
    ],
)
def test_mentions(text, mentioned):
    assert {user.pk for user in mentioned_in(text, _PEOPLE)} == mentioned


@pytest.mark.parametrize(
    ("text", "message"),
    [("@Plant, look", "fits several"), ("@pm@b.example", "names nobody"), ("@pen", "names nobody")],
)
def test_a_mention_that_would_miss_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        mentioned_in(text, _PEOPLE)


def test_only_a_reader_can_be_mentioned(cast, period):
    appointed(cast, period)
    editor, url = client_of(cast.editor), reverse("discussion", args=[period.project_id, period.pk])
    for name in ("lead", "provider", "colleague"):
        refused = editor.post(url, {"text": f"@{name} look", "audience": "proponent"})
        assert "names nobody who can read" in refused.text
        assert fields_of(refused)["text"].strip() == f"@{name} look"

    editor.post(url, {"text": "@viewer and @editor, look", "audience": "proponent"})

    assert Notification.objects.get(key__startswith="mention").user == cast.viewer


def test_each_comment_reaches_its_readers_and_no_later_doe(cast, period):
    def read_by(user):
        page = client_of(user).get(reverse("discussion", args=[period.project_id, period.pk]))
        return {word for word in ("of-a-draft", "among-verifiers", "to-all") if word in page.text}

    appointed(cast, period)
    add_comment(cast.editor, period, "of-a-draft", "proponent")
    with pytest.raises(PermissionDenied):
        add_comment(cast.editor, period, "of-a-draft", "both")
    submitted(cast, period)
    add_comment(cast.verifier, period, "among-verifiers", "doe")
    add_comment(cast.editor, period, "to-all @lead", "both")
    with pytest.raises(PermissionDenied):
        add_comment(cast.viewer, period, "to-all", "both")

    assert read_by(cast.viewer) == {"of-a-draft", "to-all"}
    assert read_by(cast.lead) == {"among-verifiers", "to-all"}
    brought_to(cast, period, State.CHANGES_REQUESTED)
    appointed(cast, period, cast.other_lead)
    submitted(cast, period)
    assert read_by(cast.other_lead) == set()


def test_the_home_page_follows_whose_turn_it_is(cast, period):
    def turns():
        people = (cast.owner, cast.editor, cast.viewer, cast.provider, cast.lead, cast.reviewer)
        found = {user.name: list(tasks) for user in people if (tasks := waiting_for(user))}
        assert found.pop("provider") == ["Readings to enter"]
        return found

    submitted(cast, period)
    assert turns() == {"lead": ["Submissions to review"]}

    brought_to(cast, period, State.UNDER_REVIEW)
    finding = raised(cast, period, "FAR")
    assign(cast.owner, period, finding, cast.editor, None)
    brought_to(cast, period, State.CHANGES_REQUESTED)
    assert turns() == {
        "owner": ["Periods sent back"],
        "editor": ["Periods sent back", "Findings to answer"],
    }
    assert finding.get_absolute_url() in client_of(cast.editor).get(reverse("home")).text

    brought_to(cast, period, State.TECHNICAL_REVIEW)
    receive(cast.owner, period.project, "march.csv", b"start,a\n2012-03-01,1\n")
    assert turns() == {
        "owner": ["Unfinished imports"],
        "editor": ["Findings to answer"],
        "reviewer": ["Technical reviews"],
    }

    seat = cast.reviewer.seats.get()
    appointments.remove_seat(cast.lead, seat)
    assert turns()["lead"] == ["Teams without a technical reviewer"]


def test_a_far_waits_in_the_period_that_can_answer_it(cast, period):
    far = raised(cast, brought_to(cast, period, State.UNDER_REVIEW), "FAR", assignee=cast.editor)
    brought_to(cast, period, State.VERIFIED)
    assert not waiting_for(cast.editor)

    later = open_period(cast.owner, period.project, date(2013, 1, 1), date(2013, 12, 31))

    (task,) = waiting_for(cast.editor)["Findings to answer"]
    assert task.url == far.url_in(later)


def test_the_home_pages_queries_do_not_grow(cast):
    def queries_with_another_project():
        period = staffed(cast, "acm0012-late-calibration")
        appointments.appoint(cast.owner, period, cast.doe)
        receive(cast.owner, period.project, "march.csv", b"start,a\n2012-03-01,1\n")
        notify([cast.owner], period.project, "event", "It happened.", "/")
        forget_kept_values()
        with CaptureQueriesContext(connection) as queries:
            assert all(client.get(reverse("home")).status_code == 200 for client in clients)
        return len(queries)

    clients = [client_of(cast.owner), client_of(cast.lead)]

    assert queries_with_another_project() == queries_with_another_project()
