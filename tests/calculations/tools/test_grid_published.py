import pytest

from calculations.cases.files import FolderFiles, MemoryFiles
from calculations.grid_factors import calculate_grid_factor, default_options
from calculations.problems import InputError
from calculations.results.trace import read_trace, write_trace
from tests.support import public_file, remarks

MINDANAO = {
    "method": "margins",
    "OM": {"value": "0.7797 tCO2/MWh", "source": "Philippines DOE, Mindanao 2015-17"},
    "BM": {"value": "0.8045 tCO2/MWh", "source": "Philippines DOE, Mindanao 2015-17"},
}


def india(**options):
    raw = default_options("india-2018-19-power-units.csv") | options
    return calculate_grid_factor("India", raw, FolderFiles(public_file("data")))


def published(raw, year=None):
    return calculate_grid_factor("Grid", raw, MemoryFiles({}), year)


def test_indias_published_margins():
    margins = {name: round(node.value, 6) for name, node in india().totals.items()}
    assert margins == {"OM": 0.964800, "BM": 0.881054, "CM": 0.922927}


def test_indias_list_has_no_station_beside_its_units():
    assert "seem to be" not in remarks(india(), "warning")


def test_india_with_cdm_units_left_out_of_the_total():
    margins = india(cdm_in_total=False).totals
    assert round(margins["OM"].value, 6) == 0.964800
    assert round(margins["BM"].value, 6) == 0.880444
    assert margins["CM"].value == pytest.approx((0.964800 + 0.880444) / 2, abs=1e-6)


def test_vietnams_build_margin_from_the_file_as_printed():
    raw = {
        "method": "units",
        "file": "vietnam-2019-build-margin.csv",
        "timing": "ex_ante",
        "om_method": "none",
        "bm_method": "whole_list",
        "columns": {
            "unit": "Plant",
            "generation": "Grid connected output (MWh)",
            "emissions": "Emissions (tCO2e)",
        },
        "generation_unit": "MWh",
        "placeholders": "zero",
    }
    result = calculate_grid_factor("Vietnam", raw, FolderFiles(public_file("data")))
    assert list(result.totals) == ["BM"]
    assert round(result.claim.value, 4) == 0.8013


@pytest.mark.parametrize(
    ("weights", "expected"), [("first_period", 0.7921), ("wind_solar", 0.7859)]
)
def test_mindanaos_published_combined_margins(weights, expected):
    assert round(published(MINDANAO | {"weights": weights}).claim.value, 4) == expected


def test_later_crediting_periods_lean_on_the_build_margin():
    result = published(MINDANAO | {"weights": "later_period"})
    assert result.claim.value == pytest.approx(0.25 * 0.7797 + 0.75 * 0.8045)


def test_weights_are_never_assumed():
    with pytest.raises(InputError, match=r"weights: .* is missing"):
        published(MINDANAO)


def test_a_published_factor_with_no_source_gets_a_warning():
    result = published({"published": "800 kgCO2/MWh"})
    assert result.claim.value == pytest.approx(0.8)
    assert "has no source" in remarks(result, "warning")
    assert result.span.is_empty


@pytest.mark.parametrize(("year", "expected"), [(2017, 0.8), (None, 0.7)])
def test_a_factor_published_yearly_gives_the_year_asked_for_or_the_latest(year, expected):
    yearly = {"by_year": {2017: "0.8 tCO2/MWh", 2018: "0.7 tCO2/MWh"}, "source": "Invented"}
    result = published({"published": yearly}, year)
    assert result.claim.value == expected
    assert result.vintages[0].year == (year or 2018)


def test_a_result_can_be_stored_and_read_back():
    result = india()
    stored = read_trace(write_trace(result))
    assert stored.summary() == result.summary()
    assert stored.claim is stored.totals["CM"]
    (sample,) = (e for e in stored.vintages[0].exhibits if e.title.startswith("Build margin"))
    assert sample.columns[0].rows.labels[0] == "SOLAPUR STPP unit 2 (30/03/2019)"
