import pytest

from tests.calculations.methodologies.acm0009.plant import COAL, case
from tests.support import refusal, remarks, run, series, step

SIX_MONTHS = ["78 %", "79 %", "80 %", "80 %", "81 %", "82 %"]
OPTION_D = {"efficiency_baseline": {"option": "D"}, "efficiency_project": None}


@pytest.mark.parametrize(
    ("option", "efficiency"),
    [
        ({"option": "A"}, 1),
        ({"option": "B", "value": "88 %"}, 0.88),
        ({"option": "C", "measurements": SIX_MONTHS}, (78 + 79 + 80 + 80 + 81 + 82) / 600),
        ({"option": "E", "boiler": "new_oil"}, 0.90),
        ({"option": "E", "boiler": "old_oil"}, 0.85),
    ],
)
def test_each_option_sets_the_baseline_efficiency(option, efficiency):
    result = run(*case(boiler={"efficiency_baseline": option}))
    assert step(result, "BE") == pytest.approx(40 * 0.9 / efficiency * 75)
    assert remarks(result, "warning") == ""


@pytest.mark.parametrize(("boiler", "efficiency"), [("new_coal", 0.85), ("old_coal", 0.80)])
def test_table_2_has_coal_boilers(boiler, efficiency):
    option = {"option": "E", "boiler": boiler}
    result = run(*case(boiler={"efficiency_baseline": option, "baseline_fuels": {"coal": COAL}}))
    assert step(result, "BE") == pytest.approx(40 * 0.9 / efficiency * 95)


def test_option_d_displaces_the_same_energy_and_asks_for_evidence():
    result = run(*case(boiler=OPTION_D))
    assert step(result, "BE") == pytest.approx(40 * 75)
    assert "option D, but gives no evidence" in remarks(result, "warning")

    shown = OPTION_D | {"efficiency_baseline": {"option": "D", "source": "Burner trial"}}
    assert remarks(run(*case(boiler=shown)), "warning") == ""


def test_the_efficiency_on_gas_is_a_plain_mean_not_a_weighted_one():
    rows = "start,gas,eff\n2012-01,900000,90\n2012-02,100000,80\n2012-03,1,10\n"
    result = run(*case(rows=rows, end="2012-02-29"))
    assert step(result, "BE") == pytest.approx(40 * (0.9 + 0.8) / 2 * 75)


def test_only_a_month_without_gas_may_lack_a_measurement():
    rows = "start,gas,eff\n2012-01,1000000,90\n2012-02,{},\n"
    assert step(run(*case(rows=rows.format(0), end="2012-02-29")), "BE") == pytest.approx(36 * 75)
    assert "is blank for 01/02/2012" in refusal(*case(rows=rows.format(5), end="2012-02-29"))


def test_an_efficiency_that_is_not_measured_monthly_gets_a_warning():
    rows = "start,gas\n2012-01,600000\n2012-02,400000\n"
    result = run(*case(boiler={"efficiency_project": "80 %"}, rows=rows, end="2012-02-29"))
    assert step(result, "BE") == pytest.approx(40 * 0.8 * 75)
    (warning,) = (r for r in result.remarks if r.path[-1:] == ("efficiency_project",))
    assert warning.level == "warning"
    assert "must be recorded monthly" in warning.text


def with_modes(option, low_share="25 %", high=(), low=()):
    modes = {
        "high": {"time_share": "75 %", "efficiency_project": series("high", "%"), **dict(high)},
        "low": {"time_share": low_share, "efficiency_project": series("low", "%"), **dict(low)},
    }
    boiler = {"efficiency_baseline": {"option": option}, "efficiency_project": None}
    return case(boiler=boiler | {"load_modes": modes}, rows="start,gas,high,low\n2012-01,1e6,92,84")


def test_load_modes_weight_both_efficiencies_alike():
    modes = with_modes("C", high={"measurements": SIX_MONTHS}, low={"measurements": ["72 %"] * 6})
    on_gas, on_oil = 0.75 * 0.92 + 0.25 * 0.84, 0.75 * 0.80 + 0.25 * 0.72
    assert step(run(*modes), "BE") == pytest.approx(40 * on_gas / on_oil * 75)


def test_load_modes_go_with_a_default_baseline_efficiency():
    assert step(run(*with_modes("A")), "BE") == pytest.approx(40 * (0.75 * 0.92 + 0.25 * 0.84) * 75)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (with_modes("A", low_share="35 %"), "The shares add up to 1.1"),
        (with_modes("C", high={"measurements": SIX_MONTHS}), "low.measurements"),
        (with_modes("D"), "“Load modes” applies only when option is not D"),
        (case(boiler={"efficiency_baseline": {"option": "D"}}), "option is not D"),
        (case(boiler={"efficiency_project": None}), "“Efficiency on gas” is missing"),
        (case(boiler={"efficiency_baseline": {"option": "B"}}), "efficiency” is missing"),
        (
            case(boiler={"efficiency_baseline": {"option": "C", "measurements": SIX_MONTHS[:5]}}),
            "Enter exactly 6",
        ),
        (
            case(boiler={"efficiency_baseline": {"option": "E", "boiler": "old_coal"}}),
            "fired with coal, but the process burnt no coal",
        ),
    ],
)
def test_a_forbidden_combination_is_refused(arguments, message):
    assert message in refusal(*arguments)
