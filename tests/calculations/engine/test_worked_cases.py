import pytest

from calculations.equations.notation import MathML, PlainText
from calculations.results.trace import read_trace, write_trace
from tests.support import (
    CASES,
    WORKED_CASES,
    assert_matches_expected,
    calculate_folder,
    public_file,
)

ALL_CASES = sorted(path.parent for path in CASES.glob("*/case.yaml"))


@pytest.mark.parametrize("folder", WORKED_CASES, ids=lambda folder: folder.name)
def test_a_worked_case_gives_its_expected_result(folder):
    assert_matches_expected(calculate_folder(folder).summary(), folder)


def test_the_real_campus_files_give_their_expected_result():
    folder = public_file("cases/acm0012-campus-real")
    assert_matches_expected(calculate_folder(folder).summary(), folder)


@pytest.mark.parametrize("folder", ALL_CASES, ids=lambda folder: folder.name)
def test_months_add_up_to_their_vintage(folder):
    for vintage in calculate_folder(folder).vintages:
        for name, node in vintage.figures.items():
            assert sum(vintage.monthly[name]) == pytest.approx(node.value, abs=1e-6)


@pytest.mark.parametrize("folder", ALL_CASES, ids=lambda folder: folder.name)
def test_a_stored_trace_shows_the_same_equations_and_values(folder):
    result = calculate_folder(folder)
    stored = read_trace(write_trace(result))

    assert stored.summary() == result.summary()
    assert [len(v.exhibits) for v in stored.vintages] == [len(v.exhibits) for v in result.vintages]
    for before, after in zip(result.nodes, stored.nodes, strict=True):
        assert after.label == before.label
        if before.label:
            assert after.values.tolist() == before.values.tolist()
        if before.op == "named":
            for notation in (PlainText(), PlainText(with_values=True), MathML()):
                assert notation.equation(after) == notation.equation(before)
