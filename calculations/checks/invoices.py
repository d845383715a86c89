"""Compare a meter's readings with the invoices for what was bought or sold."""

from collections.abc import Iterator

from calculations.checks.comparison import disagreement
from calculations.checks.inspection import Inspection
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.all_series:
        yield from disagreement(readings, "invoices", "the invoices")
