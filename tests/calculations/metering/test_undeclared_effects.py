"""A methodology that declares no effects, and doesn't mark what earns, is safe too."""

from dataclasses import replace

import pytest

from calculations.cases import case
from calculations.equations import constant, minimum
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies import all_methodologies
from tests.calculations.metering.plant import FEBRUARY_HOURS, adjusted, exclusion, gap, table
from tests.support import refusal, run, series

KEY = "ACM0009 v03.2"
AMOUNTS = ("supplied", "used", "waste")
INPUTS = f.Group(
    "inputs",
    "Invented",
    tuple(f.Number(key, key, key, kinds.HEAT, f.Role.AMOUNT) for key in AMOUNTS),
)
FACTOR = constant(1, "tCO2/TJ")
READINGS = {"supplied": [100, 200, 700], "used": [10, 20, 30], "waste": [100, 100, 200]}


def capped_supply(project):
    return project.total("supplied") * minimum(1, constant(200, "TJ") / project.total("waste"))


def supply_less_square(project):
    waste = project.total("waste")
    return project.total("supplied") + waste - waste * waste / constant(4000, "TJ")


@pytest.fixture
def arguments(monkeypatch):
    def with_baseline(baseline, blank=(), **adjustments):
        def calculate(project):
            BE = project.step("BE", "Baseline", baseline(project) * FACTOR, "tCO2")
            PE = project.step("PE", "Project", project.total("used") * FACTOR, "tCO2")
            LE = project.step("LE", "Leakage", constant(0, "tCO2"))
            return {"BE": BE, "PE": PE, "LE": LE, "ER": project.step("ER", "ER", BE - PE - LE)}

        invented = replace(
            all_methodologies()[KEY], inputs=INPUTS, calculate=calculate, marks_what_earns=False
        )
        monkeypatch.setattr(case, "methodology_named", lambda _: invented)
        columns = READINGS | {key: [READINGS[key][0], None, READINGS[key][2]] for key in blank}
        inputs = {key: series(key, "TJ") for key in AMOUNTS}
        for key, adjustment in adjustments.items():
            inputs[key] |= adjusted(adjustment)
        return KEY, inputs, {"t": ("month", table(**columns))}, "2012-01-01", "2012-03-31"

    return with_baseline


def reductions(arguments):
    return run(*arguments).totals["ER"].value


def test_each_gap_takes_the_side_that_the_equations_show(arguments):
    high = gap(capacity="1 TJ/h")
    treated = arguments(capped_supply, AMOUNTS, supplied=gap(), used=high, waste=high)
    expected = 800 * 200 / (300 + FEBRUARY_HOURS) - (40 + FEBRUARY_HOURS)
    assert reductions(treated) == pytest.approx(expected)


def test_a_capacity_is_asked_for_where_zero_is_not_safe(arguments):
    assert "full capacity" in refusal(*arguments(capped_supply, ["waste"], waste=gap()))


def test_a_gap_that_can_go_either_way_gives_up_the_vintages_credit(arguments):
    treated = arguments(supply_less_square, ["waste"], waste=gap(capacity="1 TJ/h"))
    assert reductions(treated) == pytest.approx(-60)


def test_an_exclusion_takes_the_highest_share_that_its_time_has_in_any_amount(arguments):
    # February has a fifth of the supply and a quarter of the waste.
    assert reductions(arguments(capped_supply, used=exclusion())) == pytest.approx(500 * 0.75 - 60)
