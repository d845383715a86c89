"""A kept value is used only while every row that went into it is unchanged."""

from datetime import date
from threading import Thread

import pytest
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from projects.auditor_name import auditor_called
from projects.common import read_cache
from projects.common.read_cache import cached_for_user, cached_while_unchanged
from projects.periods.models import Period
from projects.plant.models import Meter
from projects.project.models import Project
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of


@pytest.fixture
def project(cast):
    read_cache.forget_kept_values()
    return Project.objects.create(
        organisation=cast.proponent,
        title="100% 'invented'",
        methodology_key="ACM0012 v02",
        timezone="UTC",
        crediting_start=date(2012, 1, 1),
        crediting_end=date(2018, 12, 31),
    )


def settled(function, *arguments):
    """The value of the third call, which is the first that can come from the cache."""
    return [function(*arguments) for _ in range(3)][-1]


@cached_while_unchanged
def meter_names(project_id):
    meters = Meter.objects.filter(project=project_id, project__title__contains="0% '")
    return [meter.name for meter in meters.select_related("project").order_by("name")]


def test_an_unchanged_value_takes_one_query_and_is_a_copy(project, django_assert_num_queries):
    Meter.objects.create(project=project, name="gas")
    settled(meter_names, project.pk).append("spoiled")

    with django_assert_num_queries(1):
        assert meter_names(project.pk) == ["gas"]


def test_a_write_shows_at_once_even_if_it_is_not_logged(project):
    assert settled(meter_names, project.pk) == []
    Meter.objects.create(project=project, name="gas")
    assert meter_names(project.pk) == ["gas"]
    assert settled(meter_names, project.pk) == ["gas"]
    Meter.objects.update(name="steam")
    assert meter_names(project.pk) == ["steam"]
    Meter.objects.all().delete()
    assert meter_names(project.pk) == []


def test_a_change_in_the_last_digit_of_a_number_shows(project):
    @cached_while_unchanged
    def reductions(project_id):
        return Period.objects.get(project=project_id).recorded_reductions

    days = {"start": date(2012, 1, 1), "end": date(2012, 1, 31)}
    Period.objects.create(project=project, number=1, recorded_reductions=0.3, **days)
    settled(reductions, project.pk)
    Period.objects.update(recorded_reductions=0.1 + 0.2)

    assert reductions(project.pk) == 0.30000000000000004


def test_a_value_is_not_kept_if_someone_wrote_while_it_was_worked_out(project, monkeypatch):
    meter_names(project.pk)
    digest = read_cache._digest

    def digest_then_write(reads):
        monkeypatch.undo()
        before = digest(reads)
        Meter.objects.create(project=project, name="gas")
        return before

    monkeypatch.setattr(read_cache, "_digest", digest_then_write)
    assert meter_names(project.pk) == ["gas"]
    Meter.objects.all().delete()

    assert meter_names(project.pk) == []


def test_a_function_that_writes_runs_every_time(project):
    calls = []

    @cached_while_unchanged
    def write(project_id):
        calls.append(Project.objects.filter(pk=project_id).update(host_party="India"))

    settled(write, project.pk)

    assert calls == [1, 1, 1]


def test_another_day_or_word_for_the_auditor_has_its_own_value(project, monkeypatch):
    @cached_while_unchanged
    def words(project_id):
        return gettext("Appoint a DOE"), timezone.localdate().year

    monkeypatch.setattr(timezone, "localdate", lambda: date(2030, 6, 1))
    assert settled(words, project.pk) == ("Appoint a DOE", 2030)
    with auditor_called("VVB"):
        assert words(project.pk) == ("Appoint a VVB", 2030)
    monkeypatch.setattr(timezone, "localdate", lambda: date(2031, 6, 1))
    assert words(project.pk) == ("Appoint a DOE", 2031)


def commit_meter_elsewhere(project, name):
    def commit():
        Meter.objects.create(project=project, name=name)
        connection.close()

    thread = Thread(target=commit)
    thread.start()
    thread.join()


@pytest.mark.parametrize("keep", [cached_while_unchanged, cached_for_user])
def test_a_value_is_kept_from_its_first_call_until_a_commit_changes_it(
    transactional_db, project, keep
):
    calls = []

    @keep
    def names(record_id):
        calls.append(record_id)
        return [meter.name for meter in Meter.objects.all()]

    commit_meter_elsewhere(project, "gas")
    assert settled(names, project.pk) == ["gas"]
    commit_meter_elsewhere(project, "steam")
    assert settled(names, project.pk) == ["gas", "steam"]
    if connection.vendor == "sqlite":
        # In PostgreSQL, a commit to any database of the server can cause another call.
        Project.objects.update(host_party="India")
        assert names(project.pk) == ["gas", "steam"]
        assert len(calls) == 2
    with transaction.atomic():
        Meter.objects.filter(name="gas").delete()
        assert settled(names, project.pk) == ["steam"]
        transaction.set_rollback(True)
    assert names(project.pk) == ["gas", "steam"]


@pytest.mark.parametrize("keep", [cached_while_unchanged, cached_for_user])
def test_a_first_value_is_not_kept_if_someone_committed_meanwhile(transactional_db, project, keep):
    @keep
    def meter_count(record_id):
        count = Meter.objects.count()
        if not count:
            commit_meter_elsewhere(project, "gas")
        return count

    assert [meter_count(project.pk) for _ in range(2)] == [0, 1]


@pytest.mark.slow
def test_pages_that_were_shown_before_say_that_a_correction_outdates_the_result(cast):
    period = flow.staffed(cast)
    flow.ready(cast, period)
    client = client_of(cast.owner)
    result, verification = (
        reverse(name, args=[period.project_id, period.pk]) for name in ("period", "verification")
    )
    assert not settled(client.get, result).context["is_out_of_date"]
    assert "The result is out of date." not in settled(client.get, verification).text

    flow.corrected(cast, period, "1 MWh")

    assert client.get(result).context["is_out_of_date"]
    assert "The result is out of date." in client.get(verification).text
