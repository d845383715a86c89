import pytest

from calculations.results.trace import read_trace, write_trace
from tests.calculations.metering.plant import (
    adjusted,
    calculate,
    cleaning,
    correction,
    exclusion,
    gap,
    monthly,
    plant,
    refused,
    remarks_with_code,
    tonnes,
)
from tests.support import CASES, calculate_folder

QUALITY = CASES / "acm0012-options-quality"


def test_a_correction_replaces_the_reading_which_stays_visible():
    result = calculate(plant(adjusted(correction("20 MWh", author="Plant office"))))
    assert result.totals["ER"].value == pytest.approx(420)
    assert [100, 200, 300] in [n.values.tolist() for n in result.nodes if n.op == "readings"]
    (effect,) = result.adjustments
    assert (effect.path, effect.position) == (("inputs", "recipients", "mill", "EG"), 1)
    assert (effect.effect, effect.compared_with) == (pytest.approx(-180), "leaving it out")
    assert (effect.evidence, effect.author) == ("Log book", "Plant office")


def test_a_correction_mends_an_impossible_reading():
    result = calculate(plant(adjusted(correction("200 MWh"))), monthly(power=[100, -200, 300]))
    assert result.totals["ER"].value == pytest.approx(600)
    assert result.adjustments[0].effect == pytest.approx(400)


def test_a_correction_covers_whole_readings():
    assert "only part" in refused(plant(adjusted(correction("20 MWh", end="2012-02-29"))))


@pytest.mark.parametrize(
    ("adjustments", "february"),
    [
        ([correction("20 MWh"), correction("30 MWh")], 30),
        ([correction("20 MWh"), exclusion()], 0),
        ([exclusion(), correction("20 MWh")], 20),
        ([correction("20 MWh"), gap()], 20),
    ],
)
def test_the_later_adjustment_wins(adjustments, february):
    assert tonnes(plant(adjusted(*adjustments))) == pytest.approx(400 + february)


def test_exclusions_within_a_row_take_their_share_once():
    first, second = exclusion(end="2012-02-11"), exclusion(start="2012-02-06", end="2012-02-16")
    assert tonnes(plant(adjusted(first, second))) == pytest.approx(600 - 200 * 15 / 29)


def test_an_exclusion_takes_all_that_the_period_counts_of_a_row():
    power = adjusted(exclusion(end="2012-02-11"))
    assert tonnes(plant(power), end="2012-02-10") == pytest.approx(100)


def test_excluded_project_emissions_stay_and_the_baseline_goes():
    inputs = plant(gas_cleaning=cleaning(**adjusted(exclusion())))
    assert tonnes(inputs, monthly(cleaning=[5, 50, 6])) == pytest.approx(100 + 300 - 61)


def test_excluded_waste_gas_stays_under_the_cap():
    inputs = plant(gas=adjusted(exclusion()), yearly_cap="7320 Nm3")
    assert tonnes(inputs) == pytest.approx((100 + 300) * 1820 / 3300)


@pytest.mark.parametrize("adjustment", [correction("1 MWh", evidence=""), exclusion(evidence="")])
def test_without_evidence_either_blocks_submission(adjustment):
    (remark,) = remarks_with_code(calculate(plant(adjusted(adjustment))), "deviation")
    assert (remark.level, str(remark.span)) == ("blocker", "01/02/2012 to 29/02/2012")


def test_an_adjustment_of_another_period_is_left_out():
    result = calculate(plant(adjusted(exclusion())), end="2012-01-31")
    assert (result.totals["ER"].value, result.adjustments, result.remarks) == (100, [], [])


def test_the_case_with_every_treatment():
    mill = 1000 + 900 + (10000 - 9900 + 1000) + (1500 - 1000) + (1280 - 10) * 2
    export = 500 + 480 + 510 + 490 + 520 + 600 / 2
    f_cap = 12e6 * 182 / 366 / (5e6 + 2500 * 29 * 24)
    last_day = (980 * 0.9 + 600 * 0.8) / 30
    BE = f_cap * (mill * 0.9 + export * 0.8 - last_day)
    PE = (0.05 * 31 * 24 * 1.1 + 20 + 22 + 21 + 23 + 19) * 1.3
    result = calculate_folder(QUALITY)
    assert result.totals["ER"].value == pytest.approx(BE - PE)
    assert result.estimate.value == pytest.approx(20000 * 182 / 366)
    assert result.summary()["warnings"] == []
    # No stand-in reaches the result: what isn't a reading or stated is a known factor.
    constants = {node.value for node in result.nodes if node.op == "constant"}
    assert constants <= {0, 1, 1.1, 6, 0.001}


def test_the_trace_keeps_remarks_effects_and_the_estimate():
    result = calculate_folder(QUALITY)
    stored = read_trace(write_trace(result))
    assert [remark.key for remark in stored.remarks] == [remark.key for remark in result.remarks]
    assert stored.remarks == result.remarks
    assert stored.estimate.value == result.estimate.value
    assert len(stored.adjustments) == 6
    assert stored.adjustments == result.adjustments
