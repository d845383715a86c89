"""Annex I, against the textbook matrix form of least squares."""

import numpy as np
import pytest

from calculations.results.exhibits import Plot
from tests.calculations.methodologies.acm0012.curves import (
    DAY,
    LOADS,
    POINTS,
    curve,
    hourly,
    upper_bound,
)
from tests.calculations.methodologies.acm0012.plant import calculate, heated, refused, tonnes
from tests.support import remarks, series, step


def boiler(efficiency):
    return heated(series("heat", "GJ"), efficiency)


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
def test_each_interval_takes_the_upper_bound_at_its_load(degree):
    result = calculate(boiler(curve(degree)), hourly(heat=LOADS[::-1], gas=LOADS[::-1]), **DAY)
    assert tonnes(result) == pytest.approx(
        (LOADS / upper_bound(LOADS, degree)).sum() * 0.1, rel=1e-10
    )
    assert step(result, "N_t") == 24
    assert remarks(result, "warning") == ""


def test_the_plot_shows_points_fit_and_upper_bound():
    exhibits = calculate(boiler(curve(2)), hourly(heat=LOADS), **DAY).vintages[0].exhibits
    (plot,) = (exhibit for exhibit in exhibits if isinstance(exhibit, Plot))
    x, y = np.array(POINTS).T
    measured, fitted, bound = (line.y.values for line in plot.curves)
    assert measured == pytest.approx(y)
    assert fitted == pytest.approx(np.polyval(np.polyfit(x, y, 2), x))
    assert bound == pytest.approx(upper_bound(x, 2))


def test_the_efficiency_never_exceeds_one():
    points = [(load, 1 if n % 2 else 0.97) for n, (load, _) in enumerate(POINTS)]
    result = calculate(boiler(curve(points=points)), hourly(heat=LOADS), **DAY)
    assert tonnes(result) == pytest.approx(LOADS.sum() * 0.1)


def test_the_load_is_a_rate_in_the_curves_unit():
    # 45 GJ in a quarter of an hour is 50 MW.
    result = calculate(boiler(curve(unit="MW")), hourly(15, heat=[45] * 96), **DAY)
    assert tonnes(result) == pytest.approx(96 * 45 / upper_bound([50])[0] * 0.1)
    assert step(result, "N_t") == 96


def test_a_load_outside_the_measured_range_gets_a_warning_but_standstill_does_not():
    result = calculate(boiler(curve()), hourly(heat=[0] * 22 + [5, 130]), **DAY)
    assert "outside the measured range in 2 intervals" in remarks(result, "warning")
    assert tonnes(result) == pytest.approx(([5, 130] / upper_bound([5, 130])).sum() * 0.1)


def test_a_curve_that_falls_to_nothing_is_refused():
    assert "no usable efficiency" in refused(boiler(curve(2)), hourly(heat=[900] * 24), **DAY)


def test_intervals_over_an_hour_are_refused():
    assert "at most one hour" in refused(boiler(curve()), hourly(120, heat=[50] * 12), **DAY)


@pytest.mark.parametrize(
    ("points", "rule"),
    [(POINTS[:9], "Enter at least 10"), ([*POINTS[:9], POINTS[0]], "10 different load levels")],
)
def test_fewer_than_ten_loads_are_refused(points, rule):
    assert rule in refused(boiler(curve(points=points)), hourly(heat=LOADS), **DAY)
