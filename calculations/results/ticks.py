"""The ticks of a chart's axis, for documents and pages alike."""

import math
from collections.abc import Sequence


def round_ticks(values: Sequence[float], steps: int = 5) -> list[float]:
    """At least two round numbers that enclose the values, about `steps` apart."""
    low, high = min(values, default=0.0), max(values, default=1.0)
    rough = ((high - low) or abs(high) or 1) / steps
    power = 10 ** math.floor(math.log10(rough))
    step = next(multiple * power for multiple in (1, 2, 2.5, 5, 10) if multiple * power >= rough)
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]
