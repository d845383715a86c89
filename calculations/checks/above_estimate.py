"""A result above the design document's estimate, which the monitoring report must explain."""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    if inspection.estimate is None:
        return
    estimate = inspection.estimate.value
    achieved = inspection.reductions.value
    if round(achieved, 6) > round(estimate, 6):
        excess = f"{achieved / estimate - 1:.1%} " if estimate > 0 else ""
        text = (
            f"The reductions are {excess}above the estimate for this period, {estimate:,.0f} tCO2. "
            "Explain what differed from the design document."
        )
        yield Remark("warning", text, ("estimate",), "above_estimate", inspection.context.period)
