"""Time without readings in a log of seconds gets a row for each hour, not for each second."""

import pytest

from tests.calculations.metering.plant import adjusted, calculate, gap, plant, table

DECADE = {"start": "2012-01-01", "end": "2021-12-31"}
AFTER_READINGS = {"start": "2012-01-01 00:00:03", "end": "2022-01-01"}
THREE_SECONDS = [f"2012-01-01 00:00:0{second}" for second in range(3)]


def of_seconds(stamps, outage=None, **frame):
    """Each reading earns 0.001 tCO2."""
    readings = table(stamps, gas=[0.001] * len(stamps), power=[0.001] * len(stamps))
    inputs = plant()
    if outage:
        inputs = plant(adjusted(gap(**outage)), adjusted(gap(**outage, capacity="10 Nm3/h")))
    return calculate(inputs, {"t": ("1 seconds", readings)}, **frame)


def most_rows(result):
    return max(len(node.axis) for node in result.nodes if node.axis is not None)


@pytest.mark.parametrize(
    "treatment",
    [{"outage": AFTER_READINGS}, {"shutdowns": [AFTER_READINGS | {"reason": "Mothballed"}]}],
)
def test_a_decade_without_readings(treatment):
    result = of_seconds(THREE_SECONDS, **treatment, **DECADE, crediting_period=DECADE)
    assert result.totals["ER"].value == pytest.approx(0.003)
    assert most_rows(result) == 366 * 24 + 3


def test_many_short_gaps():
    stamps = [
        f"2012-01-01 {hour:02}:{minute}:00" for hour in range(24) for minute in range(10, 60, 10)
    ]
    stamps += [f"2012-01-01 {hour:02}:00:00" for hour in range(24)]
    day = {"start": "2012-01-01", "end": "2012-01-02"}
    result = of_seconds(sorted(stamps), day, end="2012-01-01")
    assert result.totals["ER"].value == pytest.approx(0.144)
    # Each of the 144 readings is followed by one filled row.
    assert most_rows(result) == 2 * 144
