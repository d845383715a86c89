import pytest

from calculations.results.origins import emission_terms_of
from tests.support import CASES, calculate_folder


@pytest.mark.parametrize(
    ("case", "figure"),
    [
        ("acm0012-options-grid", "BE"),
        ("acm0012-options-heat", "PE"),
        ("am0018-options-curves", "PE"),
    ],
)
def test_the_tonnes_behind_an_emission_factor_are_no_part_of_the_project(case, figure):
    result = calculate_folder(CASES / case)
    parts = [part.node.value for part in emission_terms_of(result) if part.figure == figure]
    assert sum(parts) == pytest.approx(result.totals[figure].value)
