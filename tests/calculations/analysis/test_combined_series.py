"""The analyses on (closing − opening) × multiplier, less an import that is calculated.

ER = (700 + 300 − (20 + 30) h × 2 MW) MWh × 0.8 tCO2/MWh − 26 t = 694 t.
"""

import pytest

from calculations.analysis.comparison import compare
from calculations.analysis.ranking import rank
from calculations.analysis.sampling import draw
from calculations.analysis.stated import words_within_series
from calculations.analysis.variations import Variation, Variations
from calculations.engine import calculate
from tests.calculations.analysis.plant import POWER, path, plant
from tests.support import series

LOG = """start,gas,cleaning,Export opening,Export closing,MF,hours
2012-01,1000,10,5,75,10,20
2012-02,1100,10,75,105,10,30
"""
EXPORT = {
    "table": "t",
    "opening": "Export opening",
    "closing": "Export closing",
    "multiplier": {"column": "MF"},
    "unit": "MWh",
}


def net(log=LOG, factor="2 MW"):
    bought = series("hours", "h", times=factor, name="Auxiliaries")
    return plant({POWER: {"add": [EXPORT], "subtract": [bought]}}, log)


def test_the_ranking_has_the_sum_each_term_and_the_factor():
    effects = {".".join(each.path): each.if_higher for each in rank(net()).influences}
    assert effects[POWER] == pytest.approx(0.05 * 900 * 0.8)
    assert effects[f"{POWER}.add.1"] == pytest.approx(0.05 * 1000 * 0.8)
    assert effects[f"{POWER}.subtract.1"] == pytest.approx(-0.05 * 100 * 0.8)
    assert effects[f"{POWER}.subtract.1.times"] == pytest.approx(-0.05 * 100 * 0.8)


def test_a_factor_and_the_whole_series_can_be_tried_together():
    factor = Variation(path(f"{POWER}.subtract.1.times"), value="4 MW")
    outcome = Variations(net()).outcome([Variation(path(POWER), percent=10), factor])
    assert outcome.reductions == pytest.approx(1.1 * 800 * 0.8 - 26)


def test_a_sampled_row_has_its_opening_closing_and_multiplier():
    strata = {stratum.path: stratum for stratum in draw(calculate(net()), "seed", 1)}
    cells = sorted(reading.cell for reading in strata[path(f"{POWER}.add.1")].drawn)
    assert cells in (["D2", "E2", "F2"], ["D3", "E3", "F3"])
    roles = {each.cell[0]: each.role for each in strata[path(f"{POWER}.add.1")].drawn}
    assert roles == {"D": "opening reading", "E": "closing reading", "F": "multiplier"}


def test_a_comparison_finds_each_change_in_its_term():
    changed_log = LOG.replace("105,10,30", "105,20,30").replace("5,75,10", "6,75,10")
    comparison = compare(net(), net(changed_log, "3 MW"))
    effects = {change.differences[0].within: change.effect for change in comparison.changes}
    assert effects == {
        ("Export", "Readings for 01/01/2012 to 31/01/2012"): pytest.approx(-10 * 0.8),
        ("Export", "Readings for 01/02/2012 to 29/02/2012"): pytest.approx(300 * 0.8),
        ("Auxiliaries", "Factor"): pytest.approx(-50 * 0.8),
    }


def test_a_series_that_becomes_a_sum_is_one_change():
    (change,) = compare(plant({POWER: EXPORT}, LOG), net()).changes
    assert change.effect == pytest.approx(-80)
    assert "− Auxiliaries (Calculated: Readings in h, times 2 MW)" in change.differences[0].new


def test_a_path_into_a_series_has_words():
    words = words_within_series(net().document, path(f"{POWER}.subtract.1.times"))
    assert words == ["Auxiliaries", "Factor"]
