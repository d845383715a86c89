import pytest

from tests.calculations.metering.plant import (
    MONTHS,
    adjusted,
    calculate,
    correction,
    gap,
    monthly,
    plant,
    refused,
    remarks_with_code,
    table,
    tonnes,
)

READ_ON = (*MONTHS, "2012-04-01")


def counter(multiplier=None, **options):
    power = {"table": "r", "counter": {"cumulative": True, **options}}
    return power | ({"multiplier": multiplier} if multiplier else {})


def register(*readings, stamps=READ_ON, layout="month"):
    return monthly() | {"r": (layout, table(stamps, power=readings))}


def replaced(at, last, first, **more):
    return [{"at": at, "last_reading": last, "first_reading": first, **more}]


def test_a_multiplier_scales_the_readings_which_stay_in_the_trace():
    result = calculate(plant({"multiplier": 40}))
    assert result.totals["ER"].value == pytest.approx(600 * 40)
    assert [100, 200, 300] in [n.values.tolist() for n in result.nodes if n.op == "readings"]


def test_a_counter_gives_its_rise_times_the_multiplier():
    assert tonnes(plant(counter(20)), register(500, 510, 530, 560)) == pytest.approx(60 * 20)


def test_a_table_stamped_at_the_end_is_read_at_the_end():
    stamps = ["2012-01-01", "2012-01-02", "2012-01-03"]
    layout = {"every": "12 hours", "stamp": "end"}
    times = [f"{day} {clock}" for day in stamps for clock in ("00:00", "12:00")]
    tables = register(1, 2, 4, 8, 16, 32, stamps=times, layout=layout)
    assert tonnes(plant(counter()), tables, end="2012-01-02") == pytest.approx(16 - 1)


def test_monthly_files_join_up():
    files = {f"f{n}": ("month", table([day], power=[10 * n**2])) for n, day in enumerate(READ_ON)}
    inputs = plant()
    inputs["recipients"]["mill"]["EG"] = {
        "parts": [{"table": name, "column": "power", "unit": "MWh"} for name in files],
        "counter": {"cumulative": True},
    }
    assert tonnes(inputs, monthly() | files) == pytest.approx(90)


def test_a_rollover_adds_one_register():
    tables = register(9800, 9950, 120, 300)
    assert tonnes(plant(counter(rollover=10000)), tables) == pytest.approx(10300 - 9800)


@pytest.mark.parametrize("options", [{}, {"rollover": 10000}])
def test_an_unexplained_fall_is_an_error_at_its_cell(options):
    text = refused(plant(counter(**options)), register(500, 510, 505, 560))
    assert text.startswith("r.csv, cell B4")
    assert "rollover" in text


def test_a_reading_beyond_the_rollover_is_an_error():
    assert "cell B5" in refused(plant(counter(rollover=1000)), register(500, 510, 530, 5600))


def test_a_correction_covers_a_misread_register():
    mended = adjusted(correction("50 MWh", end="2012-04-01"))
    assert tonnes(plant(counter() | mended), register(500, 510, 505, 560)) == pytest.approx(60)


@pytest.mark.parametrize(
    ("at", "last", "readings", "expected"),
    [
        ("2012-02-10", 515, (500, 510, 9, 20), (515 - 500) * 2 + (20 - 3) * 10),
        ("2012-03-01", 530, (500, 510, 3, 20), (530 - 500) * 2 + (20 - 3) * 10),
        ("2012-03-01", 530, (500, 510, 530, 20), (530 - 500) * 2 + (20 - 3) * 10),
        ("2011-06-01", 400, (5, 6, 8, 20), (20 - 5) * 10),
        ("2012-06-01", 600, (500, 510, 530, 560), (560 - 500) * 2),
    ],
    ids=["between readings", "new one read", "old one read", "before", "after"],
)
def test_a_replacement_brings_its_own_readings_and_multiplier(at, last, readings, expected):
    power = counter(2, replacements=replaced(at, last, 3, multiplier=10))
    assert tonnes(plant(power), register(*readings)) == pytest.approx(expected)


def test_two_replacements_between_two_readings_are_refused():
    swaps = replaced("2012-02-05", 515, 0) + replaced("2012-02-20", 4, 0)
    assert "twice" in refused(plant(counter(replacements=swaps)), register(500, 510, 9, 20))


def test_the_closing_reading_is_needed():
    text = refused(plant(counter()), register(500, 510, 530, stamps=MONTHS))
    assert "01/03/2012 to 31/03/2012" in text
    assert "a reading at each end" in text


def test_a_missing_closing_reading_can_be_treated_as_a_gap():
    power = counter() | adjusted(gap(start="2012-03-01", end="2012-04-01"))
    assert tonnes(plant(power), register(500, 510, 530, stamps=MONTHS)) == pytest.approx(30)


def test_a_skipped_reading_loses_nothing_but_is_reported():
    result = calculate(plant(counter()), register(500, None, 530, 560))
    assert result.totals["ER"].value == pytest.approx(60)
    assert str(remarks_with_code(result, "bridged_counter")[0].span) == "01/01/2012 to 29/02/2012"


def test_a_skipped_reading_at_the_edge_of_the_period_is_a_gap():
    text = refused(plant(counter()), register(500, None, 530, 560), end="2012-01-31")
    assert "no reading for 01/01/2012 to 31/01/2012" in text


def test_a_rate_is_no_counter():
    assert "is a rate" in refused(plant(counter() | {"unit": "MW"}), register(1, 2, 3, 4))


def test_two_files_must_agree_on_a_reading_that_they_share():
    def case(new_year):
        ended = (
            {"every": "month", "stamp": "end"},
            table(["2011-12-31", "2012-01-31"], power=[10, 20]),
        )
        files = {"old": ended, "new": ("month", table(READ_ON[1:], power=[new_year, 40, 70]))}
        inputs = plant()
        inputs["recipients"]["mill"]["EG"] = {
            "parts": [{"table": name, "column": "power", "unit": "MWh"} for name in files],
            "counter": {"cumulative": True},
        }
        return inputs, monthly() | files

    assert tonnes(*case(20)) == pytest.approx(60)
    assert "reads 30 here, but 20 at the same moment in old.csv, cell B3" in refused(*case(30))
