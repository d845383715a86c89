import pytest

from tests.calculations.methodologies.am0048.plant import (
    FACILITY,
    GENERATOR,
    HOT_WATER,
    POWER,
    SATURATED,
    SOUTH,
    STEAM,
    SUPERHEATED,
    case,
)
from tests.support import refusal, remarks, run, series, step


def from_two(readings, **changes):
    bought = {"north": series("bought", "MWh"), "south": series("other", "MWh")}
    power = POWER | {"purchased": bought} | changes
    return case({"electricity": power}, readings, {"north": FACILITY, "south": SOUTH})


@pytest.mark.parametrize(
    ("bought", "own", "eligible"),
    [(10_000, 0, 10_000), (20_000, 0, 16_000), (20_000, 1000, 15_000), (20_000, 17_000, 0)],
)
def test_electricity_is_capped_at_old_capacity_less_own_generation(bought, own, eligible):
    assert step(run(*case(readings={"bought": bought, "own": own})), "BE_IC") == pytest.approx(
        eligible * 0.75
    )


@pytest.mark.parametrize(
    ("tonnes", "eligible"), [(10_000, 10_000 * SUPERHEATED), (20_000, 16_000 * SATURATED - 4)]
)
def test_steam_is_capped_as_energy(tonnes, eligible):
    result = run(*case({"steam": STEAM}, {"bought": tonnes, "own": 4}))
    assert step(result, "BE_HT") == pytest.approx(eligible * 96 / 0.8, rel=1e-5)


@pytest.mark.parametrize(("gj", "eligible"), [(10_000, 10), (20_000, 10 * 8000 * 0.0002 - 1)])
def test_hot_water_is_capped(gj, eligible):
    result = run(*case({"hot_water": HOT_WATER}, {"bought": gj, "own": 1}))
    assert step(result, "BE_HT") == pytest.approx(eligible * 96 / 0.8)


def test_hot_water_may_be_metered_by_volume():
    water = HOT_WATER | {"purchased": {"north": series("bought", "m3")}, "TH": "250 MJ/m3"}
    assert step(run(*case({"hot_water": water})), "BE_HT") == pytest.approx(
        10_000 * 0.00025 * 96 / 0.8
    )


def test_steam_and_hot_water_each_have_their_own_cap():
    hot_water = HOT_WATER | {"purchased": {"north": series("bought_2", "GJ")}}
    result = run(*case({"steam": STEAM, "hot_water": hot_water}, {"bought": 50_000}))
    assert step(result, "BE_HT") == pytest.approx((16_000 * SATURATED + 16) * 96 / 0.8, rel=1e-5)


def test_two_facilities_split_the_capacity_and_each_bears_all_own_generation():
    result = run(*from_two({"other": 3000, "own": 1000}))
    assert step(result, "BE_IC") == pytest.approx((16_000 / 2 - 1000 + 3000) * 0.75)


def test_a_facility_that_supplied_nothing_is_not_counted():
    assert step(run(*from_two({"other": 0})), "BE_IC") == pytest.approx(10_000 * 0.75)
    assert step(run(*from_two({"bought": 0})), "BE_IC") == 0


@pytest.mark.parametrize("stated", [4, {"by_year": {2010: 1, 2011: 4}}])
def test_a_stated_number_of_facilities_is_used(stated):
    assert step(run(*from_two({}, J=stated)), "BE_IC") == pytest.approx(16_000 / 4 * 0.75)


def test_stating_fewer_facilities_than_supplied_gets_a_warning():
    result = run(*from_two({"other": 3000}, J=1))
    assert step(result, "BE_IC") == pytest.approx(13_000 * 0.75)
    assert "2 facilities supplied" in remarks(result, "warning")


def test_the_table_shows_what_the_joint_cap_cut_off():
    result = run(*from_two({"bought": 15_000, "other": 5000}, J=1))
    (table,) = result.vintages[0].exhibits
    assert [nodes[3].value for _, nodes in table.rows] == pytest.approx([12_000, 4000])
    assert "Cap on all facilities together" in [ruling.title for ruling in result.rulings]


def test_facilities_whose_sales_are_events_may_have_supplied_at_one_time():
    bought = {
        name: {"table": "invoices", "column": name, "unit": "MWh"} for name in ("north", "south")
    }
    methodology, inputs, tables, *days = from_two({}, purchased=bought)
    rows = "start,north,south\n2011-03-05,10000,0\n2011-09-05,0,1000\n"
    result = run(methodology, inputs, tables | {"invoices": ("event", rows)}, *days)
    assert step(result, "BE_IC") == pytest.approx((16_000 / 2 + 1000) * 0.75)


def test_days_between_two_generators_earn_nothing():
    equipment = {
        "old": GENERATOR | {"credited_until": "2011-03-14"},
        "late": GENERATOR | {"credited_from": "2011-10-20"},
    }
    result = run(*case({"electricity": POWER | {"equipment": equipment}}))
    assert step(result, "BE_IC") == pytest.approx(10_000 * (73 + 73) / 365 * 0.75)
    assert [name for name, _ in result.vintages[0].exhibits[0].rows] == [
        "mill › electricity › 01/01/2011 to 14/03/2011 › north",
        "mill › electricity › 20/10/2011 to 31/12/2011 › north",
    ]


def test_credit_cannot_end_before_it_starts():
    days = {"credited_from": "2011-06-01", "credited_until": "2011-05-01"}
    power = POWER | {"equipment": {"only": GENERATOR | days}}
    assert "Credit starts on 01/06/2011" in refusal(*case({"electricity": power}))
    assert "Credit starts on 01/06/2011" in refusal(*case({"electricity": POWER} | days))


def test_part_of_a_year_scales_the_cap():
    result = run(*case(readings={"bought": 20_000}, start="2011-10-01"))
    assert step(result, "BE_IC") == pytest.approx(16_000 * 92 / 365 * 0.75)


@pytest.mark.parametrize(
    ("limit", "days"),
    [
        ({"credited_until": "2011-03-14"}, 73),
        ({"credited_until": "2010-12-31"}, 0),
        ({"lifetime": [{"method": "years", "years": 20, "commissioned": "1991-03-15"}]}, 73),
    ],
)
def test_the_end_of_one_generator_takes_away_only_its_capacity(limit, days):
    power = POWER | {"equipment": {"new": GENERATOR, "old": GENERATOR | limit}}
    result = run(*case({"electricity": power}, {"bought": 40_000, "own": 1000}))
    assert step(result, "BE_IC") == pytest.approx((16_000 + 16_000 * days / 365 - 1000) * 0.75)


@pytest.mark.parametrize(("last_day", "days"), [("2011-03-14", 73), ("2010-12-31", 0)])
@pytest.mark.parametrize(
    ("key", "supply", "tonnes_a_year"),
    [
        ("electricity", POWER, 2000 * 0.75),
        ("steam", STEAM, 2000 * SUPERHEATED * 96 / 0.8),
        ("hot_water", HOT_WATER, 2 * 96 / 0.8),
    ],
)
def test_nothing_bought_after_the_last_equipment_ends_is_credited(
    key, supply, tonnes_a_year, last_day, days
):
    # 73 days of capacity would hold all of the year's purchases.
    (piece,) = supply["equipment"].values()
    ended = supply | {"equipment": {"only": piece | {"credited_until": last_day}}}
    result = run(*case({key: ended}, {"bought": 2000}))
    credited = step(result, "BE_IC") + step(result, "BE_HT")
    assert credited == pytest.approx(tonnes_a_year * days / 365, rel=1e-5)
    assert "Equipment that starts or ends" in [ruling.title for ruling in result.rulings]


def test_the_generator_check_sees_the_sales_that_earn_no_credit():
    north = FACILITY | {"EL_generator": series("made", "MWh")}
    power = POWER | {"equipment": {"only": GENERATOR | {"credited_until": "2011-03-14"}}}
    result = run(*case({"electricity": power}, {"made": 5000}, {"north": north}))
    assert "generator_balance" in {remark.code for remark in result.remarks}


def test_steam_conditions_must_be_monitored():
    late = {r.path[-1] for r in run(*case({"steam": STEAM})).remarks if r.code == "frequency"}
    assert {"pressure", "temperature"} <= late


def test_the_table_shows_what_each_cap_cut_off():
    result = run(*from_two({"other": 3000, "own": 1000}))
    (table,) = result.vintages[0].exhibits
    assert {name: [node.value for node in nodes] for name, nodes in table.rows} == {
        "mill › electricity › north": pytest.approx([10_000, 8000, 1000, 7000, 3000, 3000 * 0.75]),
        "mill › electricity › south": pytest.approx([3000, 8000, 1000, 3000, 0, 0]),
    }
    assert len(table.headings) == 7
    assert "cuts 30.0% off “mill › electricity › north”" in remarks(result, "note")


@pytest.mark.parametrize(
    ("customer", "message"),
    [
        ({"electricity": POWER | {"J": 1.5}}, "Enter a whole number"),
        ({"electricity": POWER | {"J": 0}}, "at least 1"),
        ({"electricity": POWER | {"self_generated": None}}, "by the customer” is missing"),
        ({"electricity": POWER | {"equipment": None}}, "before the project” is missing"),
        (
            {"electricity": POWER | {"equipment": {"g": GENERATOR | {"MDH": "9000 h"}}}},
            "at most 8760 h",
        ),
        (
            {"electricity": POWER | {"purchased": {"nort": series("bought", "MWh")}}},
            "Did you mean “north”",
        ),
        ({"steam": STEAM | {"temperature": "150 degC"}}, "so it would be water"),
        ({"hot_water": HOT_WATER | {"TH": "0.2 GJ/m3"}}, "already metered as heat"),
        (
            {"hot_water": HOT_WATER | {"purchased": {"north": series("bought", "m3")}}},
            "metered by volume, so its energy per m3 is needed",
        ),
    ],
)
def test_an_impossible_supply_is_refused(customer, message):
    assert message in refusal(*case(customer))
