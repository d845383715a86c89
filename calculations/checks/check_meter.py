"""Compare a main meter's readings with those of its check meter."""

from collections.abc import Iterator

from calculations.checks.comparison import disagreement
from calculations.checks.inspection import Inspection
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.all_series:
        yield from disagreement(readings, "check_meter", "the check meter")
