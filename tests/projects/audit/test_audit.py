"""The audit log, its check, and edits that collide."""

import csv
import html
import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from calculations.runs.frozen import drop_triggers
from projects.audit.models import LogEntry, LogHead
from projects.audit.services import chain_of, log_action
from projects.organisations import services as organisations
from projects.plant.models import Recipient
from tests.helpers.portal import client_of, fields_of, imported
from tests.helpers.workflow import staffed


@pytest.fixture
def project(cast):
    project = imported(cast.owner)
    before, after = {"site": "Ödemiş"}, {"site": "北厂"}
    log_action(
        cast.editor, project, "Moved", "=1+1", before=before, after=after, reason="<b>Flood</b>"
    )
    return project


def log(cast, project, **query):
    return client_of(cast.owner).get(reverse("log", args=[project.pk]), query)


@pytest.mark.parametrize(
    "query",
    [
        {"q": "ödemiş"},
        {"q": "北厂 flood"},
        {"action": "Moved"},
        {"actor": "editor <editor@first-proponent.example>", "first": "2001-01-01"},
    ],
)
def test_an_entry_is_found_with_who_before_after_and_why(cast, project, query):
    page = log(cast, project, **query)

    assert [entry.action for entry in page.context["page"]] == ["Moved"]
    assert "<del>Ödemiş</del> → <ins>北厂</ins>" in " ".join(page.text.split())
    assert "&lt;b&gt;Flood" in page.text


@pytest.mark.parametrize("query", [{"q": "100%"}, {"last": "2001-01-01"}, {"first": "never"}])
def test_a_filter_that_matches_nothing_says_so(cast, project, query):
    assert "No entry matches" in log(cast, project, **query).text


def test_the_export_has_every_page_and_runs_no_formula(cast, project):
    for number in range(60):
        log_action(cast.owner, project, "Moved", number)

    second_page = log(cast, project, action="Moved", page=2).context["page"]
    exported = log(cast, project, action="Moved", format="csv").getvalue().decode("utf-8-sig")

    first, second, *rest = csv.DictReader(StringIO(exported))
    assert (len(second_page), len(rest)) == (61 - 50, 61 - 2)
    assert (first["subject"], first["after"]) == ("'=1+1", '{"site": "北厂"}')
    assert second["previous hash"] == first["hash"]


def test_an_organisations_log_holds_no_projects_entries(cast, project):
    cast.colleague.standing = "administrator"
    cast.colleague.save()
    organisations.deactivate(cast.colleague, cast.viewer, "Retired")

    page = client_of(cast.colleague).get(reverse("organisation_log")).context["page"]

    assert [(entry.action, entry.reason) for entry in page] == [("Deactivated account", "Retired")]


def test_the_database_refuses_to_change_or_prune_the_log(project):
    for statement in ("UPDATE projects_logentry SET reason = ''", "DELETE FROM projects_logentry"):
        with pytest.raises(DatabaseError, match="frozen"), transaction.atomic():
            connection.cursor().execute(statement)


@pytest.fixture
def entries(cast):
    """A log of five entries, open to someone who got past the database's triggers."""
    for number in range(5):
        log_action(cast.owner, cast.proponent, "Counted", number)
    drop_triggers("default")
    return LogEntry.objects.filter(chain=chain_of(cast.proponent))


def check(*arguments):
    printed = StringIO()
    call_command("check_log", *arguments, stdout=printed)
    return printed.getvalue()


def rewrite(entries, sequence):
    entry = entries.get(sequence=sequence)
    entry.reason = "Rewritten"
    entry.hash = entry.content_hash()
    entry.save()


def garble(entries):
    connection.cursor().execute("""UPDATE projects_logentry SET "after" = '{' WHERE sequence = 4""")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda log: log.filter(sequence__gte=2).update(actor="x"), "entry 2: its content doesn't"),
        (garble, "entry 4: its content can't be read"),
        (lambda log: rewrite(log, 2), "entry 3: it doesn't follow"),
        (lambda log: rewrite(log, 5), "entry 5: its hash isn't the one on record"),
        (lambda log: log.filter(sequence=3).delete(), "entry 3: it is missing"),
        (lambda log: log.filter(sequence__gte=4).delete(), "entry 4: it is missing"),
        (lambda log: log.delete(), "entry 1: it is missing"),
        (lambda log: LogHead.objects.all().delete(), "where the log ends is missing"),
        (
            lambda log: LogHead.objects.update(sequence=4, hash=log.get(sequence=4).hash),
            "entry 5: it lies beyond",
        ),
    ],
)
def test_the_check_names_the_first_broken_entry(entries, damage, message):
    assert check() == "Sound. Logs: 1. Entries: 5.\n"

    damage(entries)

    with pytest.raises(CommandError, match=message) as failure:
        check()
    assert failure.value.returncode == 1
    assert "organisation:" in str(failure.value)


def test_later_entries_do_not_hide_a_removed_tail(cast, entries):
    entries.filter(sequence=5).delete()
    log_action(cast.owner, cast.proponent, "Counted", "on")

    with pytest.raises(CommandError, match="entry 5: it is missing"):
        check()


def test_anchors_catch_a_tail_that_went_with_the_record_of_its_end(entries, tmp_path):
    anchors = tmp_path / "anchors.json"
    check("--anchors", anchors)
    entries.filter(sequence=5).delete()
    LogHead.objects.update(sequence=4, hash=entries.get(sequence=4).hash)
    assert "Sound" in check()

    for _ in range(2):
        with pytest.raises(CommandError, match="entry 5: it is missing"):
            check("--anchors", anchors)


def test_a_project_without_any_log_is_noticed(entries, project):
    LogEntry.objects.filter(chain=chain_of(project)).delete()
    LogHead.objects.filter(chain=chain_of(project)).delete()

    with pytest.raises(CommandError, match=f"project:{project.pk}, entry 1: it is missing"):
        check()


@pytest.mark.parametrize(
    ("page", "field", "theirs", "yours"),
    [
        ("details", "pdd_version", "3.1", "3.2"),
        ("parameters", "in-auxiliary_fuels-0-NCV:value", "42.5", "43.5"),
        ("entry", "in-sources-0-grid-EF_Elec:value", "0.91", "0.92"),
    ],
)
def test_the_second_of_two_edits_shows_both_values_and_overwrites_nothing(
    cast, page, field, theirs, yours
):
    project = staffed(cast).project
    entry = ["recipients", Recipient.objects.get(name="grid_export").pk] if page == "entry" else []
    query = {"group": "in-auxiliary_fuels"} if page == "parameters" else None
    url = reverse(page, args=[project.pk, *entry], query=query)
    first, second = client_of(cast.owner), client_of(cast.editor)
    opened = fields_of(second.get(url))
    assert first.post(url, fields_of(first.get(url)) | {field: theirs}).status_code == 302

    conflict = second.post(url, opened | {field: yours})

    assert re.search(rf"<td>{theirs}[^<]*</td>\s*<td>{yours}", html.unescape(conflict.text))
    assert fields_of(first.get(url))[field] == theirs
    assert second.post(url, fields_of(conflict)).status_code == 302
    assert fields_of(first.get(url))[field] == yours
    (change,) = LogEntry.objects.filter(chain=chain_of(project)).first().changes
    assert (change[1].split()[0], change[2].split()[0]) == (theirs, yours)
