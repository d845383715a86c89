from datetime import date

import pytest

from calculations.analysis.materiality import materiality
from calculations.equations import Span
from calculations.programmes import ARTICLE_6_4, CDM, UNSTATED, VCS
from calculations.programmes.claim_split import split_by_year, split_claim
from calculations.programmes.deductions import IssuedUnits, percent_due

YEAR = Span.of_days(date(2020, 1, 1), date(2020, 12, 31), "UTC")


@pytest.mark.parametrize(
    ("programme", "reductions", "tonnes"),
    [
        (CDM, 300_000, 6_000),
        (CDM, 300_100, 3_001),
        (CDM, 500_000, 2_500),
        (ARTICLE_6_4, 300_000, 6_000),
        (ARTICLE_6_4, 499_900, 4_999),
        (ARTICLE_6_4, 500_000, 2_500),
        (VCS, 300_000, 15_000),
        (VCS, 300_100, 3_001),
        (VCS, 600_000, 6_000),
        (UNSTATED, 600_000, 3_000),
    ],
)
def test_materiality(programme, reductions, tonnes):
    assert materiality(reductions, YEAR, programme).tonnes == pytest.approx(tonnes)


@pytest.mark.parametrize(
    ("programme", "parts"),
    [
        # 200.8 t to 2012 and 100.5 t after: the spare tonne goes to the larger remainder.
        (CDM, {"CP1": 201, "CP2": 100}),
        (VCS, {"2011": 100, "2012": 100, "2013": 101}),
        (UNSTATED, {"2011": 100, "2012": 100, "2013": 101}),
    ],
)
def test_a_claim_is_split_by_commitment_period_or_by_year(programme, parts):
    assert split_claim(programme, 301, {2011: 100.4, 2012: 100.4, 2013: 100.5}) == parts


def test_a_loss_stays_in_its_own_commitment_period_if_it_can():
    reductions = {2011: 100.0, 2012: -30.0, 2013: 50.0}
    assert split_claim(CDM, 110, reductions, owed=10) == {"CP1": 60, "CP2": 50}
    assert split_by_year(CDM, 110, reductions, owed=10) == {"2011": 60, "2012": 0, "2013": 50}
    assert split_by_year(VCS, 110, reductions, owed=10) == {"2011": 90, "2012": 0, "2013": 20}


@pytest.mark.parametrize(
    ("programme", "host", "percents"),
    [
        (CDM, {}, (2, 0)),
        (CDM, {"is_least_developed": True}, (0, 0)),
        (CDM, {"uses_exemption": True}, (2, 0)),
        (ARTICLE_6_4, {}, (5, 2)),
        (ARTICLE_6_4, {"is_least_developed": True}, (5, 2)),
        (ARTICLE_6_4, {"uses_exemption": True}, (0, 2)),
        (VCS, {}, (0, 0)),
    ],
)
def test_what_is_deducted(programme, host, percents):
    deductions = (programme.adaptation_share, programme.cancellation)
    assert tuple(percent_due(deduction, **host) for deduction in deductions) == percents


@pytest.mark.parametrize(
    ("gross", "share", "cancelled", "net"),
    [
        # 617.25 and 246.9, each of the gross.
        (12_345, 618, 247, 11_480),
        # 2% of 350 is 7.000000000000001 as a float.
        (350, 18, 7, 325),
        (1, 1, 0, 0),
        (0, 0, 0, 0),
    ],
)
def test_deductions_are_rounded_up(gross, share, cancelled, net):
    units = IssuedUnits(gross, 5, 2)
    assert (units.share, units.cancelled, units.net) == (share, cancelled, net)


def test_only_article_6_4_has_two_kinds_of_unit():
    units = [
        (programme.issued_unit(True), programme.issued_unit(False))
        for programme in (CDM, ARTICLE_6_4, VCS)
    ]
    assert units == [("CER", "CER"), ("AER", "MCU"), ("VCU", "VCU")]
