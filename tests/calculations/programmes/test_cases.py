import pytest

from calculations.results.trace import read_trace, write_trace
from tests.calculations.methodologies.acm0009 import plant as fuel_switch
from tests.calculations.methodologies.am0048 import plant as cogeneration
from tests.support import refusal, run, step

# In a month, 0.04 PJ of gas leak 296 t/PJ, in place of 0.036 PJ of oil at 4.1 t/PJ.
METHANE = 11.84 - 0.1476


def months(first, last, programme, gwp=None, **frame):
    """One or two months of the boiler. Each gives 2,700 - 2,200 t, less its methane."""
    stamps = dict.fromkeys((first, last))
    rows = "start,gas,eff\n" + "".join(f"{month},1000000,90\n" for month in stamps)
    stated = {"value": f"{gwp} tCO2/tCH4", "reason": "As registered"} if gwp else None
    case = fuel_switch.case(rows=rows, start=f"{first}-01", end=f"{last}-31", GWP_CH4=stated)
    return run(*case, programme=programme, **frame)


def codes(result, level):
    return [remark.code for remark in result.remarks if remark.level == level]


@pytest.mark.parametrize(
    ("programme", "first", "last", "is_blocked"),
    [
        ("CDM", "2020-12", "2020-12", False),
        ("CDM", "2020-12", "2021-01", True),
        ("CDM", "2021-01", "2021-01", True),
        ("Article 6.4", "2020-12", "2020-12", True),
        ("Article 6.4", "2020-12", "2021-01", True),
        ("Article 6.4", "2021-01", "2021-01", False),
        ("Article 6.4", "2025-12", "2025-12", False),
        ("Article 6.4", "2025-12", "2026-01", True),
        ("VCS", "2020-12", "2021-01", False),
        (None, "2020-12", "2021-01", False),
    ],
)
def test_days_that_a_programme_does_not_credit_are_blocked(programme, first, last, is_blocked):
    result = months(first, last, programme)
    assert codes(result, "blocker") == ["programme"] * is_blocked
    assert ("after_last_cdm_year" in codes(result, "note")) == (programme is None)


def test_days_outside_the_crediting_period_are_not_held_against_the_programme():
    crediting = {"start": "2011-01-01", "end": "2020-12-31"}
    assert not codes(months("2020-12", "2021-01", "CDM", crediting_period=crediting), "blocker")


def test_what_we_cannot_know_is_a_warning():
    assert "programme_rules_unknown" in codes(months("2027-01", "2027-01", "VCS"), "warning")
    assert "programme_rules_unknown" not in codes(months("2026-12", "2026-12", "VCS"), "warning")
    # The crediting period starts on 1 January of the year before.
    renewed, moved = (months(month, month, "Article 6.4") for month in ("2023-01", "2022-01"))
    assert "programme_crediting_period" in codes(renewed, "warning")
    assert "programme_crediting_period" not in codes(moved, "warning")


@pytest.mark.parametrize(
    ("programme", "month", "stated", "gwp", "is_blocked"),
    [
        ("CDM", "2012-12", None, 21, False),
        ("CDM", "2013-01", None, 25, False),
        ("CDM", "2013-01", 25, 25, False),
        ("CDM", "2013-01", 21, 21, True),
        ("Article 6.4", "2021-01", None, 28, False),
        ("Article 6.4", "2021-01", 25, 25, True),
        ("VCS", "2012-12", None, 25, False),
        ("VCS", "2012-12", 21, 21, True),
        ("VCS", "2020-12", 28, 28, False),
        ("VCS", "2021-01", None, 28, False),
        ("VCS", "2021-01", 25, 25, True),
        (None, "2021-01", 25, 25, False),
    ],
)
def test_methane_is_weighed_as_the_programme_says(programme, month, stated, gwp, is_blocked):
    result = months(month, month, programme, stated)
    assert step(result, "LE") == pytest.approx(METHANE * gwp)
    assert codes(result, "blocker") == ["programme"] * is_blocked


def test_am0048_follows_the_programme_too():
    assert step(run(*cogeneration.case(), programme="VCS"), "LE") == pytest.approx(29.6 * 25)
    stated = cogeneration.case(GWP_CH4={"value": "28 tCO2/tCH4", "reason": "As registered"})
    assert "programme" in codes(run(*stated, programme="CDM"), "blocker")


def test_the_summary_splits_the_claim_and_the_stored_run_keeps_that():
    # 254.46 t at a GWP of 21, less the 100 t owed, and 207.69 t at 25.
    result = months("2012-12", "2013-01", "cdm", negative_balance="100000 kgCO2")
    summary = read_trace(write_trace(result)).summary()
    assert (summary["programme"], summary["unit"], summary["claim"]) == ("CDM", "CER", 362)
    assert summary["claim_parts"] == {"CP1": 154, "CP2": 208}


def test_a_case_with_no_programme_gains_no_key():
    summary = months("2012-12", "2013-01", None).summary()
    assert not summary.keys() & {"programme", "unit", "claim_parts"}


def test_an_unknown_programme_is_refused():
    assert "Article 6.4" in refusal(*fuel_switch.case(), programme="Article 6")
