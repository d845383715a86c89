"""What must hold for any plant, tried on seeded ones with seasons, shutdowns and billing cycles."""

import numpy as np
import pytest

from tests.calculations.engine.uneven_plants.plant import between, lose_readings
from tests.calculations.engine.uneven_plants.projects import PROJECTS
from tests.calculations.metering.plant import meter

pytestmark = pytest.mark.slow

SEEDS = range(6)
NOISE_TONNES = 1e-6


@pytest.fixture(
    params=[
        pytest.param((project, seed), id=f"{project.__name__}-{seed}")
        for project in PROJECTS
        for seed in SEEDS
    ]
)
def plant(request):
    project, seed = request.param
    return project(seed)


def some_series(plant, most):
    names = list(plant.columns)
    count = plant.random.integers(1, min(most, len(names)) + 1)
    return [str(name) for name in plant.random.choice(names, count, replace=False)]


def some_time(plant):
    first = int(plant.random.integers(plant.period[0] - 3, plant.period[1]))
    return first, first + int(plant.random.choice([1, 4, 20, 100]))


@pytest.mark.parametrize("most", [2, 99], ids=["few", "many"])
def test_gaps_in_any_set_of_series_never_give_more_than_the_truth(plant, most):
    truth = plant.figure()
    outage = some_time(plant)
    for name in some_series(plant, most):
        lose_readings(plant, name, outage if plant.random.random() < 0.5 else some_time(plant))

    assert plant.figure() <= truth + NOISE_TONNES


def test_a_late_calibration_never_raises_the_reductions(plant):
    as_read = plant.figure()
    amounts = [column for column in plant.columns.values() if column.is_amount]
    for position in plant.random.choice(len(amounts), 2, replace=False):
        amounts[position].series["meter"] = "late"
    plant.meters = {"late": meter("2011-12-10", "2013-01-20", error="2 %")}

    assert plant.figure() <= as_read + NOISE_TONNES


def test_each_further_exclusion_never_raises_the_reductions_or_lowers_project_emissions(plant):
    before = plant.calculate().summary()
    for name in some_series(plant, most=2):
        plant.adjust(name, kind="exclusion", **between(*some_time(plant)))
        after = plant.calculate().summary()

        assert after["ER"] <= before["ER"] + NOISE_TONNES
        assert after["PE"] == pytest.approx(before["PE"])
        before = after


def test_excluding_all_running_time_leaves_no_baseline_emissions(plant):
    assert plant.figure("BE") > 0
    # Any series will do that isn't one supply among several.
    name = next(
        name for name in ("recovered", "north_gas", "ncv", "output", "gas") if name in plant.columns
    )
    changes = np.flatnonzero(np.diff([False, *plant.is_running, False]))
    for first, stop in changes.reshape(-1, 2):
        plant.adjust(name, kind="exclusion", **between(first, stop))

    baseline = plant.figure("BE")

    # AM0018's days that used more steam than the baseline are still charged.
    assert baseline <= 0 if plant.methodology.startswith("AM0018") else baseline == 0


def test_shutdowns_give_one_result_as_zeros_blanks_or_cold_readings(plant):
    def recorded_as(reading_of):
        changed = plant.copy()
        for column in changed.columns.values():
            if column.when_cold is not None:
                column.values[changed.rows_in_shutdowns(column)] = reading_of(column)
        return changed.figure()

    with_zeros = recorded_as(lambda column: 0)

    assert recorded_as(lambda column: np.nan) == pytest.approx(with_zeros, abs=NOISE_TONNES)
    assert recorded_as(lambda column: column.when_cold) == pytest.approx(
        with_zeros, abs=NOISE_TONNES
    )
