"""A plant historian pushes readings."""

import csv
import io
import random
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations.cases.case import open_case
from calculations.cases.files import ZipFiles
from calculations.engine import calculate
from projects.cases.build import case_for
from projects.plant.models import Recipient
from projects.readings.pushed import services
from projects.readings.pushed.models import Batch, Waiting
from projects.teams.models import Membership
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.helpers.portal import client_of, imported, work
from tests.support import CASES, assert_matches_expected

POWER = ("recipients", "steel_mill", "EG")
FIRST_HOUR = datetime(2013, 1, 1, tzinfo=UTC)
HOURLY = {"time": "start", "every": "hour"}


def stamp(hour):
    return (FIRST_HOUR + timedelta(hours=hour)).isoformat()


def hours(series, values, unit="MWh", length=1, **more):
    """`values` are by the hour, counted from the start of 2013."""
    rows = [{"start": stamp(h), "end": stamp(h + length), "values": [v]} for h, v in values.items()]
    return {"columns": [{"series": series, "unit": unit}], "rows": rows, **more}


def push(api, key, body):
    return api.send("POST", "batches/", body, Idempotency_Key=str(key))


def stored(api, series):
    readings = api.all(f"series/{series}/readings/?since=2013-01-01")
    return {r["start"]: r["value"] for r in readings if r["value"] is not None}


def upload_hours(api, series, values, **confirmation):
    text = "start,power\n" + "".join(f"{stamp(hour)},{value}\n" for hour, value in values.items())
    mapping = [{"column": "power", "series": series, "unit": "MWh"}]
    return api.load("hours.csv", text.encode(), HOURLY, mapping, **confirmation)


@pytest.fixture
def power(api):
    return api.series_id(*POWER)


def test_a_year_of_batches_gives_the_worked_result_and_leads_back_to_each_batch(api, project):
    upload = api.get(f"imports/{api.all('imports/')[0]['id']}/")
    api.post(f"imports/{upload['id']}/withdraw/", {"reason": "The historian takes over."})
    columns = [{"series": m["series"], "unit": m["unit"]} for m in upload["mapping"]]
    lines = list(csv.DictReader((CASES / "acm0012-power/monthly.csv").read_text().splitlines()))
    ends = [line["start"] for line in lines[1:]] + ["2013-01"]
    for line, end in zip(lines, ends, strict=True):
        values = [float(line[mapped["column"]]) for mapped in upload["mapping"]]
        row = {"start": f"{line['start']}-01", "end": f"{end}-01", "values": values}
        succeeded(push(api, line["start"], {"columns": columns, "rows": [row]}))

    calculation = api.calculate(project.periods.get().pk)

    assert_matches_expected(calculation["summary"], CASES / "acm0012-power")
    run = f"calculations/{calculation['id']}/"
    figure = next(f for f in api.all(f"{run}figures/?scope=diesel") if f["is_readings"])
    march = api.all(f"{run}figures/{figure['id']}/rows/")[2]
    header, *rows = csv.reader(io.StringIO(api.get(f"{run}file/?table={march['table']}").decode()))
    letter, number = re.fullmatch(r"([A-Z])(\d+)", march["cell"]).groups()
    row, column = rows[int(number) - 2], ord(letter) - ord("A")
    assert float(row[column]) == march["value"] == float(lines[2]["diesel"])
    batch = api.get(f"batches/{row[header.index(f'batch of {header[column]}')]}/")
    assert batch["key"] == "2012-03"
    assert march["value"] in batch["content"]["rows"][0]["values"]
    exported = open_case(ZipFiles(api.get(f"{run}case.zip"), "case.zip"), "case.yaml")
    assert calculate(exported).summary() == calculation["summary"]


def test_the_same_key_and_body_give_the_same_answer_and_store_nothing_twice(api, power):
    first = push(api, "a", hours(power, {0: 1.5}))
    assert stored(api, power) == {stamp(0): 1.5}

    again = push(api, "a", hours(power, {0: 1.5}))

    assert (again.status_code, again.json()) == (201, first.json())
    assert "Idempotent-Replayed" in again
    assert "Idempotent-Replayed" not in first
    assert Batch.objects.count() == 1
    assert refused(push(api, "a", hours(power, {1: 1.5})), 409)["code"] == "key_reused"
    assert refused(push(api, "", hours(power, {1: 1.5})), 400)["place"] == "Idempotency-Key"


def test_one_batch_sent_twice_at_once_is_stored_once(committing_cast):
    project, barrier = imported(committing_cast.owner), Barrier(2)
    clients = [api_of(committing_cast.owner, project) for _ in range(2)]
    body = hours(clients[0].series_id(*POWER), {0: 1.5})

    def send(client):
        barrier.wait()
        try:
            return succeeded(push(client, "a", body))
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        first, second = pool.map(send, clients)

    assert first == second
    assert Batch.objects.count() == 1


@pytest.mark.parametrize("source", ["waiting batch", "rolled-up batch", "uploaded file"])
def test_a_different_value_is_refused_unless_the_request_says_replace(api, power, source):
    if source == "uploaded file":
        upload_hours(api, power, {0: 1, 1: 2})
    else:
        succeeded(push(api, "first", hours(power, {0: 1, 1: 2})))
    if source == "rolled-up batch":
        stored(api, power)
    body = hours(power, {0: 1000, 1: 2500, 2: 3000}, "kWh")

    problem = refused(push(api, "second", body), 409)
    assert (problem["code"], problem["place"]) == ("overlap", "rows.1.values.0")
    assert refused(push(api, "second", body | {"replace": True}), 400)["place"] == "Reason"
    batch = succeeded(push(api, "second", body | {"replace": True, "reason": "Re-read."}))

    assert (batch["same"], batch["replaced"], batch["new"]) == (1, 1, 1)
    assert stored(api, power) == {stamp(0): 1, stamp(1): 2500, stamp(2): 3000}


def test_a_reading_is_replaced_only_as_a_whole(api, power):
    succeeded(push(api, "long", hours(power, {0: 10}, length=2)))
    replacing = {"replace": True, "reason": "Hourly values were recovered."}

    assert (
        "only a part" in refused(push(api, "b", hours(power, {0: 4}, **replacing)), 409)["message"]
    )
    succeeded(push(api, "b", hours(power, {0: 4, 1: 6}, **replacing)))

    assert stored(api, power) == {stamp(0): 4, stamp(1): 6}


@pytest.mark.slow
def test_whatever_the_order_of_pushes_files_and_roll_ups_the_latest_value_counts(
    api, cast, project, power
):
    Membership.objects.create(project=project, user=cast.editor, role="editor")
    chance, senders, expected = random.Random(0), [api, api_of(cast.editor, project)], {}
    for step in range(40):
        # Around the end of January, so that two months' files take part.
        first = chance.randrange(735, 750)
        values = {hour: chance.randrange(1, 4) * 1.1e-7 for hour in range(first, first + 3)}
        if chance.random() < 0.1:
            upload_hours(api, power, values, on_overlap="replace")
        else:
            body = hours(power, values, replace=True, reason="Re-read.")
            succeeded(push(chance.choice(senders), step, body))
        expected |= {stamp(hour): value for hour, value in values.items()}
        if chance.random() < 0.4:
            assert stored(api, power) == expected

    assert stored(api, power) == expected


def test_series_with_rows_of_different_lengths_share_a_month(api, power):
    gas = api.series_id("Q_WG")
    succeeded(push(api, "a", hours(power, {0: 1, 1: 2})))
    succeeded(push(api, "b", hours(gas, {0: 500}, "Nm3", length=24)))
    succeeded(push(api, "c", hours(power, {2: 3000}, "kWh")))

    assert stored(api, power) == {stamp(0): 1, stamp(1): 2, stamp(2): 3000}
    assert stored(api, gas) == {stamp(0): 500}


def test_files_and_queries_dont_pile_up_with_batches(api, power, monkeypatch):
    monkeypatch.setattr(services, "MOST_WAITING", 5)
    counts = []
    for day in range(31):
        with CaptureQueriesContext(connection) as queries:
            succeeded(push(api, day, hours(power, {24 * day: 1}, length=24)))
        counts.append(len(queries))

    assert counts[26] == counts[1]
    assert Waiting.objects.count() == 1
    assert len(stored(api, power)) == 31
    names = [upload["file_name"] for upload in api.all("imports/?state=imported")]
    # The three days after a period have a file of their own.
    assert sorted(names) == ["monthly.csv", "pushed-2013-01-01.csv", "pushed-2013-01-04.csv"]


def test_later_batches_leave_a_periods_run_up_to_date(api, project, power):
    api.post("periods/", {"start": "2013-01-01", "end": "2013-01-10"})
    first, second = project.periods.all()
    succeeded(push(api, "inside", hours(power, {0: 1})))
    calculation = api.calculate(first.pk)
    before = case_for(second)

    succeeded(push(api, "after", hours(power, {24 * 10: 1})))

    assert api.get(f"calculations/{calculation['id']}/")["is_current"]
    assert case_for(second) == before


def test_a_file_checked_before_a_batch_came_is_compared_again(api, power):
    upload = succeeded(api.upload("imports/", {"a.csv": b"start,p\n2013-01-01 00:00,7"}))
    path = f"imports/{upload['id']}/"
    mapping = [{"column": "p", "series": power, "unit": "MWh"}]
    api.post(f"{path}describe/", {"options": HOURLY, "mapping": mapping})
    work()
    succeeded(push(api, "a", hours(power, {0: 1})))

    assert "since it was checked" in refused(api.send("POST", f"{path}confirm/"), 400)["message"]
    work()
    assert api.get(path)["findings"]["changed"] == 1


def test_the_pages_show_batches_that_are_still_waiting(api, cast, project, power):
    succeeded(push(api, "a", hours(power, {0: 1}, length=31 * 24)))

    page = client_of(cast.owner).get(f"/projects/{project.pk}/readings/?year=2013")

    assert len(re.findall(r">\s*100%\s*<", page.text)) == 1
    assert "pushed-2013-01-01.csv" in page.text


def test_a_data_provider_pushes_and_sees_only_their_own(api, cast, project, power):
    mill = Recipient.objects.get(name="steel_mill")
    Membership.objects.create(
        project=project, user=cast.provider, role="data_provider", recipient=mill
    )
    provider, gas = api_of(cast.provider, project, "load_readings"), api.series_id("Q_WG")
    owners = succeeded(push(api, "a", hours(gas, {0: 987654}, "Nm3")))

    succeeded(push(provider, "a", hours(power, {0: 1})))

    refused(push(provider, "b", hours(gas, {1: 1}, "Nm3")), 400)
    refused(provider.send("GET", f"batches/{owners['id']}/"), 404)
    assert stored(provider, power) == {stamp(0): 1}
    (upload,) = provider.all("imports/")
    assert b"987654" not in provider.get(f"imports/{upload['id']}/file/")


def test_net_electricity_may_be_negative_but_gas_may_not(api, power):
    succeeded(push(api, "a", hours(power, {0: -1})))

    problem = refused(push(api, "b", hours(api.series_id("Q_WG"), {0: 1, 1: -1}, "Nm3")), 400)

    assert problem["place"] == "rows.1.values.0"
    assert "isn't possible" in problem["message"]


@pytest.mark.parametrize(
    ("row", "place", "words"),
    [
        ({"values": [1e200]}, "rows.1.values.0", "too large"),
        ({"values": ["NaN"]}, "rows.1.values.0", "valid number"),
        ({"values": [True]}, "rows.1.values.0", "valid number"),
        ({"values": [1, 2]}, "rows.1.values", "2 values for 1"),
        ({"start": "01/02/2013"}, "rows.1.start", "isn't a date"),
        ({"start": "2013-01-01T01:00:00.5"}, "rows.1.start", "fraction"),
        ({"start": stamp(0.5)}, "rows.1", "overlaps row 0"),
        ({"end": stamp(1)}, "rows.1.end", "end after"),
    ],
)
def test_a_faulty_row_is_named_and_none_of_its_batch_is_stored(api, power, row, place, words):
    body = hours(power, {0: 1, 1: 2})
    body["rows"][1] |= row

    problem = refused(push(api, "a", body), 400)

    assert problem["place"] == place
    assert words in problem["message"]
    assert not Batch.objects.exists()


def test_a_unit_must_fit_the_series_and_its_earlier_readings(api, power):
    assert "isn't a unit" in refused(push(api, "a", hours(power, {0: 1}, "t")), 400)["message"]
    by_mass = hours(api.series_id("Q_WG"), {0: 1}, "t")
    assert "doesn't convert" in refused(push(api, "a", by_mass), 400)["message"]


def test_a_time_without_offset_is_on_the_projects_clock_unless_that_changes_then(api, power):
    succeeded(api.send("PATCH", "", {"timezone": "Europe/Berlin"}, If_Match="*"))
    body = hours(power, {0: 1})
    body["rows"][0] |= {"start": "2013-10-27 02:00", "end": "2013-10-27 04:00"}
    assert "UTC offset" in refused(push(api, "a", body), 400)["remedy"]

    body["rows"][0]["start"] = "2013-10-27 01:00"
    succeeded(push(api, "a", body))

    assert stored(api, power)["2013-10-27T01:00:00+02:00"] == 1
