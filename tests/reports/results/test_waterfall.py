import io
import json
import zipfile
from itertools import pairwise

import pytest

from calculations.results.trace import read_trace, write_trace
from calculations.runs.filters import tenths
from reports.results.waterfall import Step, bars_of, steps_of
from tests.support import CASES, calculate_folder, run, series

HARD_CASES = CASES.parent / "hard_cases"
RELEASED_BACKUP = CASES.parent / "releases" / "0.1.0" / "backup.zip"
JANUARY_AND_FEBRUARY = "start,gas,power\n2012-01-01,1000,100\n2012-02-01,1000,300\n"


def stored_steps(result):
    return steps_of(read_trace(write_trace(result)))


def tonnes_of(result):
    return {step.key: round(step.tonnes, 6) for step in stored_steps(result)}


def assert_adds_up(steps, claim):
    bars = bars_of(steps)
    changes = sum(step.tonnes for step in steps if step.kind != "total")
    assert steps[-1].tonnes == claim
    assert steps[0].tonnes + changes == pytest.approx(claim, abs=1e-6)
    for before, bar in pairwise(bars):
        assert bar.step.kind != "total" or bar.reached == pytest.approx(before.reached, abs=1e-6)
    assert all(0 <= bar.left <= bar.left + bar.width <= 100.01 for bar in bars)
    # Only rounding may be left over.
    assert -1 < steps[-2].tonnes < 1e-6


def waste_gas_plant(power=None, **frame):
    """400 MWh at 1 t each. The cap is 9,150 Nm3 x 60 / 366 days = 1,500 of the 2,000 Nm3 used."""
    inputs = {
        "scenario": 1,
        "Q_WG": series("gas", "Nm3"),
        "f_wg": {"method": "waste_only"},
        "cap": {"method": "history", "Q_WG_history": ["9150 Nm3"] * 3},
        "recipients": {
            "mill": {
                "EG": series("power", "MWh", **(power or {})),
                "sources": {"grid": {"share": 1, "EF_Elec": "1 tCO2/MWh"}},
            }
        },
    }
    tables = {"t": ("month", JANUARY_AND_FEBRUARY)}
    return run("ACM0012 v02", inputs, tables, end="2012-02-29", **frame)


@pytest.mark.parametrize("name", sorted(path.parent.name for path in CASES.glob("*/expected.json")))
def test_the_bars_add_up_to_the_claim(name):
    claim = json.loads((CASES / name / "expected.json").read_text())["claim"]

    assert_adds_up(stored_steps(calculate_folder(CASES / name)), claim)


def test_runs_of_the_first_release_have_bars_that_add_up():
    with zipfile.ZipFile(RELEASED_BACKUP) as backup:
        files = [backup.read(name) for name in backup.namelist()]
    archives = [data for data in files if data.startswith(b"PK")]
    traces = [
        data for data in archives if "trace.json" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    ]
    results = [result for result in map(read_trace, traces) if "ER" in result.totals]

    assert len({result.methodology for result in results}) == 4
    for result in results:
        assert_adds_up(steps_of(result), result.claim.value)


def test_caps_come_off_before_shares():
    vintages = json.loads((CASES / "acm0012-cofired" / "expected.json").read_text())["vintages"]
    gross = caps = shares = 0
    for steps in (vintage["steps"] for vintage in vintages.values()):
        displaced = (steps["BE_Elec"] + steps["BE_Ther"]) / steps["f_cap"] / steps["f_wg"]
        gross += displaced + steps["BE_flst"]
        caps -= displaced * (1 - steps["f_cap"])
        shares -= displaced * steps["f_cap"] * (1 - steps["f_wg"])

    tonnes = tonnes_of(calculate_folder(CASES / "acm0012-cofired"))

    shown = (tonnes["gross"], tonnes["caps"], tonnes["shares"])
    assert shown == pytest.approx((gross, caps, shares), abs=0.15)


def test_an_exclusion_and_a_balance_come_off_after_the_cap():
    january = {"kind": "exclusion", "start": "2012-01-01", "end": "2012-02-01", "reason": "Seal"}

    tonnes = tonnes_of(waste_gas_plant({"adjustments": [january]}, negative_balance="20.5 tCO2"))

    assert tonnes == {
        "gross": 400,
        "caps": -100,
        "shares": 0,
        "exclusions": -75,
        "baseline": 225,
        "project": 0,
        "leakage": 0,
        "deducted": -20.5,
        "rounding": -0.5,
        "claim": 204,
    }


def test_exclusions_whose_effects_overlap_get_no_bar():
    january = {"kind": "exclusion", "start": "2012-01-01", "end": "2012-02-01", "reason": "Seal"}

    tonnes = tonnes_of(waste_gas_plant({"adjustments": [january, january | {"reason": "Fault"}]}))

    assert "exclusions" not in tonnes
    assert (tonnes["gross"], tonnes["caps"], tonnes["claim"]) == (300, -75, 225)


def test_a_late_calibration_takes_the_meters_error_off():
    calibrations = [{"date": "2011-02-01"}, {"date": "2012-03-01", "error_found": "1 %"}]
    meter = {"max_error": "2 %", "calibration_interval": "12 months", "calibrations": calibrations}

    tonnes = tonnes_of(waste_gas_plant({"meter": "M1"}, meters={"M1": meter}))

    # February's 300 MWh x 2% x the cap's 0.75.
    assert (tonnes["gross"], tonnes["late"], tonnes["baseline"]) == (400, -4.5, 295.5)


def test_a_balance_above_the_reductions_is_left_for_later():
    tonnes = tonnes_of(waste_gas_plant(negative_balance="350 tCO2"))

    assert (tonnes["deducted"], tonnes["carried"], tonnes["claim"]) == (-350, 50, 0)


def test_am0018s_cap_is_the_output_above_nameplate():
    tonnes = tonnes_of(calculate_folder(HARD_CASES / "rule-am0018-batches-out-of-range"))

    # Each day makes 440 t, of which 400 t count.
    assert tonnes["gross"] == pytest.approx(tonnes["baseline"] * 440 / 400, abs=0.15)


def test_am0048s_cap_and_exclusion():
    tonnes = tonnes_of(calculate_folder(HARD_CASES / "exclusion-am0048-before-retirement"))

    # 5 MW are bought all year, at 0.8 t/MWh. 1 MW counts for 184 days, and 90 days are excluded.
    assert tonnes["gross"] == pytest.approx(5 * 8760 * 0.8)
    assert tonnes["caps"] == pytest.approx(-4 * 184 * 24 * 0.8)
    assert tonnes["exclusions"] == pytest.approx(-5 * 90 * 24 * 0.8)


def test_a_running_total_is_the_tables_figure_and_negative_leakage_is_a_gain():
    baseline, project, leakage = 100.04, 10.06, -0.54
    bars = bars_of(
        [
            Step("baseline", "", baseline, "total"),
            Step("project", "", -project, "emission"),
            Step("leakage", "", -leakage, "emission"),
        ]
    )

    # The rounded steps would add up to 90.4.
    assert [bar.figure for bar in bars] == ["100.0", "−10.1", "+0.5"]
    assert bars[-1].running_total == tenths(baseline - project - leakage) == "90.5"
    assert [bar.is_gain for bar in bars] == [False, False, True]


@pytest.mark.parametrize(
    ("tonnes", "printed"),
    [(33_623.99, "33,623.9"), (33_623.46, "33,623.5"), (7 - 1e-9, "7.0"), (-3.02, "−3.0")],
)
def test_a_figure_has_one_decimal_and_never_reaches_a_tonne_that_is_not_claimed(tonnes, printed):
    assert tenths(tonnes) == printed
