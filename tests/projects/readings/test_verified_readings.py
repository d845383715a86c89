"""No way in changes a reading that a verified period rests on."""

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.plant.models import Recipient
from projects.readings import services as readings
from projects.readings.models import Upload
from projects.readings.stored import feed_of, table_of
from projects.readings.verified import keeping_verified_readings
from tests.cdmportal.api.support import refused, succeeded
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, fields_of, work
from tests.helpers.two_periods import (
    BILLED,
    COUNTER,
    REGISTER,
    TwoPeriods,
    bills,
    months,
)
from tests.support import ROOT

pytestmark = pytest.mark.slow
LOWERED = [*REGISTER[:3], 12_200, *REGISTER[4:]]


def assert_locked(response, when):
    problem = refused(response, 400)
    assert f"Period 1 is verified, and rests on the reading for {when}" in problem["message"]
    assert "give-back" in problem["remedy"]


def push(plant, start, end, value, **more):
    row = {"start": f"{start}T00:00:00Z", "end": f"{end}T00:00:00Z", "values": [value]}
    body = {"columns": [{"series": plant.series, "unit": "MWh"}], "rows": [row], **more}
    return plant.api.send("POST", "batches/", body, Idempotency_Key=f"{start}-{value}")


def correct(plant, start, end):
    about = {"kind": "correction", "value": "5 MWh", "reason": "A slip."}
    body = {"inputs": about | {"start": start, "end": end}}
    return plant.api.send("POST", f"series/{plant.series}/adjustments/", body)


def configure(plant, options):
    return plant.edit(f"series/{plant.series}/", lambda _: {"options": options, "meters": []})


def test_a_counters_closing_reading_stays_by_every_way_in(cast):
    plant = TwoPeriods(cast, months(REGISTER), **COUNTER)
    closing = "01/04/2012 00:00"

    assert_locked(plant.replace_with(months(LOWERED)), closing)
    assert_locked(plant.replace_with(months([12_200], first=4)), closing)
    assert_locked(plant.replace_with(months(REGISTER), unit="kWh"), "01/01/2012 00:00")
    pushed = push(plant, "2012-04-01", "2012-05-01", 12_200, replace=True, reason="Misread.")
    assert_locked(pushed, closing)
    withdrawal = plant.api.send("POST", f"imports/{plant.file.pk}/withdraw/", {"reason": "Old."})
    assert_locked(withdrawal, "01/01/2012 to 31/01/2012")
    assert_locked(configure(plant, {}), "01/01/2012 to 31/01/2012")
    swap = {"at": "2012-03-20 00:00", "last_reading": "12500", "first_reading": "13000"}
    replaced = {"counter": {"cumulative": "true", "replacements": [swap]}}
    assert_locked(configure(plant, replaced), "01/03/2012 to 31/03/2012")

    assert plant.claim() == 17_500 - 13_300
    assert not plant.project.batches.exists()


def test_later_rows_can_be_replaced_and_the_verified_ones_repeated(cast):
    plant = TwoPeriods(cast, months(REGISTER), **COUNTER)

    succeeded(plant.replace_with(months([*REGISTER[:-1], 17_400])))
    assert plant.claim() == 4100
    plant.api.post(f"imports/{plant.file.pk}/withdraw/", {"reason": "The new file has it all."})
    succeeded(push(plant, "2012-07-01", "2012-08-01", 17_300, replace=True, reason="Misread."))
    assert plant.claim() == 4000
    assert flow.brought_to(cast, plant.second, flow.State.VERIFIED).opinion.certified_tonnes == 4000


def test_the_pages_refuse_it_and_offer_a_give_back(cast):
    plant = TwoPeriods(cast)
    client = client_of(cast.owner)
    offer = f'href="{reverse("give_backs", args=[plant.project.pk])}"'

    plant.checked(months([1000, 900]))
    draft = plant.project.uploads.first()
    confirm = reverse("confirm_upload", args=[plant.project.pk, draft.pk])
    page = client.post(confirm, {"on_overlap": "replace"}, follow=True).text
    assert "rests on the reading for 01/02/2012 to 29/02/2012" in page
    assert offer in page

    withdraw = reverse("withdraw_upload", args=[plant.project.pk, plant.file.pk])
    assert offer in client.post(withdraw, {"reason": "Old."}, follow=True).text

    settings = reverse("series_settings", args=[plant.project.pk, plant.series])
    fields = fields_of(client.get(settings))
    assert offer in client.post(settings, fields | {"in-counter-cumulative": "true"}).text


def test_a_typed_closing_reading_is_refused(cast):
    plant = TwoPeriods(cast, months(REGISTER), **COUNTER)
    client = client_of(cast.owner)
    url = reverse("month", args=[plant.project.pk], query={"month": "2012-04"})
    typed = {f"value-{plant.series}-2012-04": "12900", f"unit-{plant.series}": "MWh"}
    answer = client.post(url, typed)
    if answer.status_code == 200:
        client.post(url, fields_of(answer))
    work()

    draft = plant.project.uploads.get(state="draft")
    confirm = reverse("confirm_upload", args=[plant.project.pk, draft.pk])
    page = client.post(confirm, {"on_overlap": "replace"}, follow=True).text

    assert "rests on the reading for 01/04/2012 00:00" in page


def test_corrections_and_multipliers_stop_at_the_verified_days(cast):
    plant = TwoPeriods(cast)
    assert_locked(correct(plant, "2012-03-01", "2012-05-01"), "01/03/2012 to 30/04/2012")
    succeeded(correct(plant, "2012-04-01", "2012-05-01"))
    succeeded(configure(plant, {"multiplier": "2"}))
    assert plant.claim() == 5 + 2 * (1400 + 1500)


def test_a_bill_on_the_edge_stays_whole(cast):
    plant = TwoPeriods(cast, bills([2000, 6100, 2200]), BILLED)
    bill = "01/03/2012 to 30/04/2012"

    assert_locked(plant.replace_with(bills([2000, 9000, 2200])), bill)
    april = push(plant, "2012-03-01", "2012-05-01", 7000, replace=True, reason="A new bill.")
    assert_locked(april, bill)
    assert_locked(correct(plant, "2012-04-01", "2012-05-01"), "01/04/2012 to 30/04/2012")
    assert_locked(configure(plant, {"multiplier": "2"}), bill)
    stop = {"start": "2012-04-02", "end": "2012-04-20", "reason": "Overhaul."}
    problem = refused(plant.api.send("POST", "shutdowns/", {"inputs": stop}), 400)
    assert "would split that reading differently" in problem["message"]

    plant.api.post("shutdowns/", {"inputs": stop | {"start": "2012-05-02", "end": "2012-05-09"}})
    succeeded(plant.replace_with(bills([2000, 6100, 2300])))
    assert plant.first.opinion.certified_tonnes == 2000 + 3100
    assert plant.claim() == 3000 + 2300
    flow.submitted(cast, plant.second)


def test_a_reading_lowered_during_the_verification_must_be_restored(cast):
    plant = TwoPeriods(cast, months(REGISTER), state=flow.State.UNDER_REVIEW, **COUNTER)
    succeeded(plant.replace_with(months(LOWERED)))
    flow.brought_to(cast, plant.first, flow.State.VERIFIED)

    with pytest.raises(InputError, match="ends on the reading for 01/04/2012 00:00"):
        flow.submitted(cast, plant.second)

    succeeded(plant.replace_with(months(REGISTER)))
    assert flow.submitted(cast, plant.second).calculation.run.summary["claim"] == 4200


@pytest.mark.parametrize(
    ("text", "changed", "settings"),
    [
        (months(REGISTER), months(LOWERED), COUNTER),
        (bills([2000, 6100, 2200]), bills([2000, 9000, 2200]), {"layout": BILLED}),
    ],
    ids=["counter", "bill"],
)
def test_a_new_series_must_start_from_the_verified_reading(cast, text, changed, settings):
    plant = TwoPeriods(cast, text, **settings)

    def with_new_series(mill):
        return {"name": "mill", "inputs": mill["inputs"] | {"EG": {"series": "new"}}}

    succeeded(plant.edit(f"recipients/{Recipient.objects.get().pk}/", with_new_series))
    plant.series = plant.api.series_id("recipients", "mill", "EG")
    succeeded(configure(plant, {} if "layout" in settings else COUNTER))
    succeeded(plant.replace_with(changed))

    with pytest.raises(InputError, match="doesn't start from that reading"):
        flow.submitted(cast, plant.second)

    succeeded(plant.replace_with(text))
    flow.submitted(cast, plant.second)


@pytest.mark.parametrize(
    "folder", ["events-efficiency-tests", "events-deliveries", "bills-read-date"]
)
def test_other_kinds_of_record_can_be_repeated_but_not_withdrawn(cast, folder):
    period = flow.staffed(cast, ROOT / "tests" / "file_cases" / folder)
    flow.brought_to(cast, period, flow.State.VERIFIED)

    for upload in period.project.uploads.all():
        with pytest.raises(InputError, match="is verified, and rests on"):
            readings.withdraw(cast.owner, upload, "Old.")
        with keeping_verified_readings(
            period.project, upload.feeds.values_list("series", flat=True)
        ):
            copy = Upload.objects.get(pk=upload.pk)
            copy.pk = None
            copy.save()
            for feed in upload.feeds.all():
                feed_of(copy, table_of(copy), feed.mapped(feed.series_id), rank=9).save()
        readings.withdraw(cast.owner, upload, "A copy has it all.")
        assert Upload.objects.get(pk=upload.pk).state == Upload.State.WITHDRAWN
