"""An invented efficiency curve, and Annex I worked out with matrices, apart from the engine."""

from datetime import datetime, timedelta

import numpy as np

EFFICIENCIES = [0.71, 0.76, 0.785, 0.82, 0.83, 0.852, 0.855, 0.866, 0.861, 0.864, 0.85, 0.846]
POINTS = list(zip(range(10, 130, 10), EFFICIENCIES, strict=True))
LOADS = np.linspace(24, 116, 24)
DAY = {"start": "2012-01-01", "end": "2012-01-01"}


def curve(degree=1, unit="GJ/h", points=POINTS):
    return {"curve": {"degree": degree, "load_unit": unit, "points": points}}


def upper_bound(loads, degree=1):
    x, y = np.array(POINTS).T
    design = np.vander(x / 100, degree + 1)
    inverse = np.linalg.inv(design.T @ design)
    coefficients = inverse @ design.T @ y
    variance = ((y - design @ coefficients) ** 2).sum() / (len(x) - degree - 1)
    rows = np.vander(np.asarray(loads) / 100, degree + 1)
    errors = np.sqrt(variance * (1 + np.diag(rows @ inverse @ rows.T)))
    return np.minimum(1, rows @ coefficients + 1.96 * errors)


def hourly(minutes=60, first="2012-01-01 00:00", **columns):
    """A table with 1 Nm3 of gas in each row, unless it is given."""
    count = len(next(iter(columns.values())))
    starts = [datetime.fromisoformat(first) + timedelta(minutes=minutes * n) for n in range(count)]
    columns = {"start": starts, "gas": [1] * count} | columns
    lines = [columns, *zip(*columns.values(), strict=True)]
    return {"t": (f"{minutes} minutes", "".join(",".join(map(str, line)) + "\n" for line in lines))}
