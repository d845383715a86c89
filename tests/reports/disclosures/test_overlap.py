"""The same reductions in two projects."""

import json
from calendar import monthrange
from datetime import date

import numpy as np
import pytest

from calculations.cases.case import read_case
from calculations.runs import storage
from projects.cases.calculating import request_calculation
from projects.cases.importing import import_case
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.project.deleting import delete_project
from projects.project.services import update_project
from projects.readings.services import withdraw
from projects.teams.models import Membership
from reports.disclosures.matching import is_same_run
from reports.disclosures.noisy_copies import noisy_pairs
from reports.disclosures.short_runs import copied_pairs
from reports.verification.review.checklist import unconcluded
from tests.helpers.pdf_text import unzipped
from tests.helpers.portal import work
from tests.helpers.workflow import State, brought_to, concluded, page, ready, staffed, submitted
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import (
    GAS,
    OWN_USE,
    POWER,
    assert_doe_sees,
    calculated_list,
    period_of,
    with_code,
)
from tests.support import CASES

SECRET = "Secret works"
OTHER_READINGS = {"power": POWER[::-1], "gas": GAS[::-1], "own_use": OWN_USE[::-1]}


def strangers(cast, **more):
    return period_of(cast, owner=cast.stranger, title=SECRET, **({"reference": "777"} | more))


@pytest.mark.slow
def test_an_issued_period_imported_as_a_new_project_shows_its_whole_claim(cast):
    issued = brought_to(cast, staffed(cast), State.ISSUED)
    run = issued.submitted.run
    project = import_case(cast.owner, read_case(run.case, run.files))
    for each in (issued.project, project):
        update_project(cast.owner, each, {"reference_number": "4321"})
    copy = project.periods.get()
    submitted(cast, copy)
    claim = json.loads((CASES / "acm0012-power" / "expected.json").read_text())["claim"]
    text = assert_doe_sees(cast, copy, "overlap", claim)["text"]
    for words in ("reference number, 4321", "file, “monthly.csv”", "run of readings"):
        assert words in text
    assert issued.project.get_absolute_url() + '"' in plant.doe_pages(cast, copy)[0]
    assert "overlap" not in [each["code"] for each in plant.listed(cast.owner, issued)]


@pytest.mark.slow
def test_a_resaved_file_is_caught_and_nothing_of_the_other_project_shows(cast):
    hidden = strangers(cast)
    request_calculation(cast.stranger, hidden)
    work()
    columns = {"own_use": OWN_USE[::-1], "gas": GAS[::-1], "power": [1.03 * p for p in POWER]}
    period = period_of(cast, text=plant.table(**columns))
    version = submitted(cast, period, real_documents=True)
    claim = int(plant.reductions(columns["power"]))
    assert "run of readings as mill" in assert_doe_sees(cast, period, "overlap", claim)["text"]
    files = {each.kind: storage.load(each.digest) for each in version.edition.documents.all()}
    report = plant.text_of(files["report"])
    assert "Another project may claim the same reductions" in report
    content = unzipped(files["package"])["content.json"].decode()
    pages = [*plant.doe_pages(cast, period), page(cast.owner, "period", period).content.decode()]
    for shown in (report, content, json.dumps(plant.listed(cast.owner, period)), *pages):
        for secret in (SECRET, "second proponent", hidden.project.get_absolute_url()):
            assert secret not in shown
    Membership.objects.create(project=hidden.project, user=cast.owner, role="viewer")
    assert SECRET in page(cast.owner, "period", period).content.decode()


@pytest.mark.slow
def test_a_project_that_appears_after_the_calculation_is_in_what_is_frozen(cast):
    period = period_of(cast, serial="AB-0042")
    assert calculated_list(cast, period) == []
    strangers(cast, serial="ab 0042", start="2012-10-15", **OTHER_READINGS)
    (frozen,) = submitted(cast, period).edition.content["disclosures"]
    assert "meter serial number, AB-0042" in frozen["text"]
    assert frozen["tonnes"] == pytest.approx(plant.reductions(POWER[9:], OWN_USE[9:]))


@pytest.mark.slow
def test_an_overlap_after_submission_reaches_the_doe_and_stays(cast):
    period = brought_to(cast, period_of(cast), State.UNDER_REVIEW)
    concluded(cast, period)
    copy = strangers(cast, reference="1234", **OTHER_READINGS)
    assert unconcluded(period) == [
        "Another project may claim the same reductions (found after submission)"
    ]
    update_project(cast.stranger, copy.project, {"reference_number": "1"})
    assert_doe_sees(cast, period, "overlap", int(plant.reductions()))
    assert period.submissions.get().edition.content["disclosures"] == []


@pytest.mark.slow
def test_a_copy_calculated_later_reaches_the_first_projects_list(cast):
    period = period_of(cast)
    ready(cast, period)
    copy = strangers(cast, text=plant.table(own_use=OWN_USE, power=POWER, gas=GAS))
    request_calculation(cast.stranger, copy)
    work()
    assert with_code("overlap", plant.listed(cast.owner, period))


@pytest.mark.slow
def test_other_days_and_other_plants_are_no_overlap(cast):
    strangers(cast, reference="1234", start="2012-07-01")
    request_calculation(cast.stranger, strangers(cast, **OTHER_READINGS))
    work()
    disclosures = calculated_list(cast, period_of(cast, end="2012-06-30"))
    # The project with the same reference holds readings of these days, but doesn't claim them.
    assert [each["code"] for each in disclosures] == ["earlier_project"]


def daily(values):
    days = {f"day {n}": float(value) for n, value in enumerate(values)}
    return {"is_amount": True, "months": {}, "days": days}


def test_runs_match_in_any_unit_but_steady_or_unrelated_readings_never_do():
    random = np.random.default_rng(1)
    plants = random.normal(1000, 30, (60, 365)).round(1)
    assert is_same_run(daily(plants[0]), daily(plants[0] * 3.6))
    assert is_same_run(daily(plants[0][:3]), daily(plants[0][:3] / 1000))
    assert not is_same_run(daily([500] * 365), daily([500] * 365))
    assert not any(is_same_run(daily(plants[0]), daily(other)) for other in plants[1:])


@pytest.mark.slow
def test_a_two_month_copy_under_another_reference_and_serial_number_is_an_overlap(cast):
    request_calculation(cast.stranger, strangers(cast, serial="A-1"))
    work()
    text = plant.table(power=POWER[:2], gas=[1000 * gas for gas in GAS[:2]], own_use=OWN_USE[:2])
    period = period_of(cast, text=text, end="2012-02-29", serial="B-2")
    submitted(cast, period)
    claim = int(plant.reductions(POWER[:2], OWN_USE[:2]))
    assert "run of readings as mill" in assert_doe_sees(cast, period, "overlap", claim)["text"]


def monthly(*columns, times=1):
    def by_month(totals):
        numbered = enumerate(map(float, totals), 1)
        return {f"2012-{n:02}": [times * total, monthrange(2012, n)[1]] for n, total in numbered}

    return [
        {"is_amount": True, "path": [str(n)], "months": by_month(totals), "days": {}}
        for n, totals in enumerate(columns)
    ]


@pytest.mark.parametrize(
    ("columns", "times", "is_copy"),
    [
        ([[979, 953], [492, 523], [102, 97], [21.4, 20.9]], 1, True),
        ([[979, 953], [492, 523], [102, 97]], 1.1, True),
        ([[20079, 20255]], 1000, True),
        ([[9287], [20079], [105]], 1, True),
        ([[979, 953]], 1, False),
        ([[4535.9237]], 1, False),
        ([[1000, 1200], [9000, 9500]], 1, False),
        ([[31 * 418.68, 29 * 418.68], [453.59, 453.59], [31 * 777.7, 29 * 777.7]], 1, False),
        ([[979, 953], [2 * 979, 2 * 953], [3 * 979, 3 * 953]], 1.1, False),
    ],
)
def test_a_short_run_matches_only_if_chance_is_ruled_out(columns, times, is_copy):
    assert bool(list(copied_pairs(monthly(*columns), monthly(*columns, times=times)))) == is_copy


def test_short_runs_of_unrelated_plants_of_one_size_never_match():
    plants = [monthly(*each) for each in np.random.default_rng(1).integers(950, 1050, (40, 5, 12))]
    assert not any(list(copied_pairs(plants[0], other)) for other in plants[1:])


def renumbered(user, period, reference, serial):
    why = {"changed_on": date(2013, 1, 1), "reason": "A typing error."}
    update_project(user, period.project, {"reference_number": reference}, **why)
    meter = Meter.objects.get(project=period.project, name="main")
    raw = meter.inputs | {"serial_number": serial}
    save_entry(user, period.project, "meters", meter.pk, "main", raw, **why)


@pytest.mark.slow
@pytest.mark.parametrize(("end", "code"), [("12-31", "overlap"), ("06-30", "earlier_project")])
def test_numbers_that_the_other_project_once_had_still_count(cast, end, code):
    other = strangers(
        cast, reference="CDM 01234", serial="ab42", end=f"2012-{end}", **OTHER_READINGS
    )
    renumbered(cast.stranger, other, "777", "ZZ-9")
    period = period_of(cast, serial="AB-42", start="2012-07-01", crediting_start="2012-07-01")
    disclosure = with_code(code, calculated_list(cast, period))
    assert disclosure["tonnes"] == int(plant.reductions(POWER[6:], OWN_USE[6:]))
    assert "meter serial number, AB-42; the same reference number, 1234." in disclosure["text"]
    assert not any(secret in disclosure["text"] for secret in ("777", "ZZ", "ab42", "CDM"))


@pytest.mark.slow
def test_editing_ones_own_numbers_does_not_take_an_overlap_back(cast):
    strangers(cast, reference="1234", **OTHER_READINGS)
    period = period_of(cast)
    renumbered(cast.owner, period, "5678", "")
    assert "reference number, 1234" in with_code("overlap", calculated_list(cast, period))["text"]


@pytest.mark.slow
def test_a_copy_with_noise_in_each_reading_is_an_overlap(cast):
    request_calculation(cast.stranger, strangers(cast))
    work()
    noise = np.random.default_rng(1).uniform(0.99, 1.01, (3, 12))
    power, gas, own_use = (noise * [POWER, GAS, OWN_USE]).round(1).tolist()
    period = period_of(cast, power=power, gas=[1000 * each for each in gas], own_use=own_use)
    disclosure = with_code("overlap", calculated_list(cast, period))
    assert disclosure["tonnes"] == int(plant.reductions(power, own_use))


def test_noisy_days_match_but_shared_seasons_weekends_and_holidays_never_do():
    random = np.random.default_rng(1)
    days = np.arange("2012-01-01", "2013-01-01", dtype="datetime64[D]")
    shared = np.where(np.is_busday(days), 1000, 600) * (1 + 0.3 * np.sin(np.arange(366) / 58))
    shared[[0, 1, 95, 96, 120, 200, 201, 202, 358, 359]] *= 0.3

    def profile(values):
        by_day = dict(zip(map(str, days), values, strict=True))
        return [{"is_amount": True, "months": {}, "days": by_day}]

    def is_copy(one, two):
        return any(noisy_pairs(profile(one), profile(two)))

    for variation in (0.002, 0.01, 0.03):
        first, *others = shared * random.normal(1, variation, (15, 366))
        assert not any(is_copy(first, other) for other in others)
    assert is_copy(first, 3.6 * first * random.uniform(0.98, 1.02, 366))


@pytest.mark.parametrize(
    "season",
    [[1] * 12, 1 + 0.3 * np.sin(np.arange(12) * np.pi / 6), [1.4] * 3 + [1] * 6 + [1.4] * 3],
)
def test_the_months_of_twin_plants_under_one_season_are_no_noisy_copy(season):
    random = np.random.default_rng(1)
    shared = np.multiply(season, [monthrange(2012, n)[1] for n in range(1, 13)])
    loads = random.normal(1, 0.01, (20, 1, 12)) * random.normal(1, 0.005, (20, 3, 12))
    first, *others = (monthly(*columns) for columns in shared * loads)
    assert not any(any(noisy_pairs(first, other)) for other in others)


@pytest.mark.slow
def test_replacing_copied_readings_does_not_take_an_overlap_back(cast):
    request_calculation(cast.stranger, strangers(cast))
    work()
    period = period_of(cast, gas=[999 * each for each in GAS])
    ready(cast, period)
    plant.loaded(cast, period, **OTHER_READINGS)
    assert "run of readings" in with_code("overlap", calculated_list(cast, period))["text"]


@pytest.mark.slow
def test_a_shared_file_that_was_withdrawn_before_any_calculation_is_an_overlap(cast):
    strangers(cast)
    period = period_of(cast)
    withdraw(cast.owner, period.project.uploads.get(), "The wrong file.")
    plant.loaded(cast, period, **OTHER_READINGS)
    found = with_code("overlap", calculated_list(cast, period))
    assert "the same file, “monthly.csv”" in found["text"]
    assert found["tonnes"] == int(plant.reductions())


@pytest.mark.slow
@pytest.mark.parametrize("shared", [{}, {"serial": "AB-0042", **OTHER_READINGS}])
def test_a_deleted_project_under_another_reference_is_known_by_a_file_or_a_meter(cast, shared):
    delete_project(cast.owner, period_of(cast, reference="77", **shared).project, "Plant")
    (found,) = calculated_list(cast, period_of(cast, serial="ab 0042"))
    assert (found["code"], found["tonnes"]) == ("earlier_project", int(plant.reductions()))
