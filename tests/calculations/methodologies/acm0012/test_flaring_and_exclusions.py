import pytest

from tests.calculations.methodologies.acm0012.plant import (
    BY_PRODUCTION,
    DIESEL,
    FUEL,
    calculate,
    cap_of,
    plant,
    refused,
    tonnes,
    yearly,
)
from tests.support import remarks, series, step

HISTORY = FUEL | {"Q_WG_Fl_B": "3000 Nm3"}
# They earn 200 and 100 tCO2 from 1,000 Nm3.
BY_STEAM = HISTORY | {"Q_st_fl_B": "6 TJ", "efficiency": "default"}
BY_FUEL = HISTORY | {"method": "fuel", "Q_ff_fl_B": "3 TJ"}
JANUARY = {"start": "2012-01-01 00:00", "end": "2012-02-01 00:00", "reason": "Shutdown"}


@pytest.mark.parametrize(
    ("flare", "fuel_tj"),
    [
        (BY_STEAM, 1000 * 6 / 3000),
        (BY_STEAM | {"efficiency": 0.8}, 1000 * 6 / 3000 / 0.8),
        (BY_STEAM | {"efficiency": {"manufacturers": [0.8, 0.9]}}, 1000 * 6 / 3000 / 0.9),
        (BY_FUEL, 1000 * 3 / 3000),
    ],
)
def test_flaring(flare, fuel_tj):
    assert tonnes(calculate(plant(flare=flare))) == pytest.approx(1000 + fuel_tj * 100)


def test_flaring_without_history_is_ignored():
    result = calculate(plant(flare={"method": "no_history"}))
    assert tonnes(result) == 1000
    assert "no plant records" in remarks(result, "note")


@pytest.mark.parametrize(("is_strict", "credit"), [(False, 200), (True, 100)])
def test_flaring_is_capped_only_by_the_stricter_option(is_strict, credit):
    result = calculate(plant(flare=BY_STEAM, cap=cap_of("500 Nm3"), cap_flaring=is_strict))
    assert step(result, "BE_flst") == pytest.approx(credit)
    assert ("f_cap is below 1" in remarks(result, "note")) != is_strict


def test_each_facilitys_flare_takes_its_own_gas():
    sites = {
        "a": {"flare": BY_STEAM | {"Q_WG": series("a", "Nm3")}},
        "b": {"flare": BY_FUEL | {"Q_WG": series("b", "Nm3")}},
    }
    inputs = plant(facilities=sites)
    assert step(calculate(inputs, yearly(a=600, b=400)), "BE_flst") == pytest.approx(120 + 40)
    assert "more than all the gas used" in refused(inputs, yearly(a=600, b=401))


def test_a_new_facilitys_gas_earns_no_flaring_credit():
    new = {"cap": BY_PRODUCTION, "facilities": {"kiln": {"new": True}}}
    assert "no records of flaring" in refused(plant(flare=BY_STEAM, **new))
    new["facilities"]["kiln"]["flare"] = BY_STEAM | {"Q_WG": series("gas", "Nm3")}
    assert "facilities.kiln.flare: A new facility" in refused(plant(**new))


def test_a_flare_cant_be_claimed_twice():
    site = {"flare": BY_STEAM | {"Q_WG": series("gas", "Nm3")}}
    assert "count twice" in refused(plant(flare=BY_STEAM, facilities={"a": site}))


def test_a_recipients_last_day_changes_neither_cap_nor_flaring_nor_project_emissions():
    inputs = plant(flare=BY_STEAM, cap=cap_of("500 Nm3"), auxiliary_fuels=DIESEL)
    inputs["recipients"]["mill"]["credited_until"] = "2012-01-31"
    result = calculate(inputs, yearly(diesel=1))
    assert tonnes(result, "ER") == pytest.approx(0.5 * 1000 * 31 / 366 + 200 - 3)


@pytest.mark.parametrize(
    ("exclusion", "share"),
    [
        ({"abnormal_operation": [JANUARY]}, 335 / 366),
        ({"abnormal_operation": [JANUARY, JANUARY | {"start": "2012-01-20 00:00"}]}, 335 / 366),
        ({"abnormal_operation": [JANUARY | {"end": "2014-01-01 00:00"}]}, 0),
        ({"Q_WG_abnormal": series("odd", "Nm3")}, 0.9),
    ],
)
def test_abnormal_gas_earns_nothing_but_stays_under_the_cap(exclusion, share):
    inputs = plant(flare=BY_STEAM, cap=cap_of("500 Nm3"), auxiliary_fuels=DIESEL, **exclusion)
    result = calculate(inputs, yearly(odd=100, diesel=1))
    assert step(result, "f_cap") == 0.5
    assert tonnes(result, "ER") == pytest.approx(share * (0.5 * 1000 + 200) - 3)


def test_more_abnormal_gas_than_gas_is_refused():
    inputs = plant(Q_WG_abnormal=series("odd", "Nm3"))
    assert "more than all the waste gas" in refused(inputs, yearly(odd=1001))


def test_an_event_must_end_after_it_starts():
    event = JANUARY | {"end": JANUARY["start"]}
    assert "doesn't end after it starts" in refused(plant(abnormal_operation=[event]))
