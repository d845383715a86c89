"""The report and the workbook of a period that closes a cut year."""

import pytest

from calculations.results.origins import emission_terms_of
from calculations.results.trace import read_trace, write_trace
from reports.documents.monitoring_report.steps import nodes_by_figure
from reports.workbook import build_workbook
from reports.workbook.amounts import monitored_amounts
from tests.calculations.engine.uneven_plants.test_cut_years import listed, period_of
from tests.helpers.spreadsheets import Spreadsheet, recalculate


@pytest.fixture(scope="module")
def closing():
    return period_of("2013-07-01", "2013-12-31", listed("2013-01-01", "2013-06-30", 9000.0))


def test_the_whole_year_is_printed_with_the_reductions_and_counts_in_no_table(closing):
    alone = period_of("2013-07-01", "2013-12-31")

    def tables(result):
        amounts = monitored_amounts(result.nodes, result.span)
        terms = [(term.figure, term.node.value) for term in emission_terms_of(result)]
        return {key: len(columns) for key, columns in amounts.items()}, terms

    assert tables(closing) == tables(alone)
    printed = nodes_by_figure(closing)
    symbols = {node.label.symbol for node in printed["ER"] if node.label}
    assert {"ER_earlier", "ER_periods", "ER_whole", "ER_back"} <= symbols
    assert len(printed["PE"]) == len(nodes_by_figure(alone)["PE"])


@pytest.mark.slow
def test_libreoffice_reaches_the_same_reductions(closing, tmp_path):
    written = Spreadsheet(build_workbook(read_trace(write_trace(closing))))

    recalculated = recalculate({"closing": written}, tmp_path)["closing"]

    assert recalculated.named("ER_total") == pytest.approx(5144.3 - 9000, abs=0.1)
