import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
REPEATS = 5


@dataclass(frozen=True)
class ResultRow:
    what: str
    measured: str
    ratio: str = ""
    target: str = ""
    # None for a figure that has no target.
    is_met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "Met", False: "**Missed**", None: ""}[self.is_met]
        return f"| {self.what} | {self.measured} | {self.ratio} | {self.target} | {verdict} |"


def at_least(what: str, measured: str, ratio: float, target: float) -> ResultRow:
    return ResultRow(
        what, measured, f"{ratio:.2f}× as fast", f"At least {target:g}×", ratio >= target
    )


def at_most(what: str, measured: str, ratio: float, target: float) -> ResultRow:
    return ResultRow(
        what, measured, f"{ratio:.2f}× the time", f"At most {target:g}×", ratio <= target
    )


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def timed(action: Callable[..., T], *arguments: object) -> tuple[float, T]:
    start = time.perf_counter()
    result = action(*arguments)
    return time.perf_counter() - start, result


def scaled(count: int, scale: float, least: int = 2) -> int:
    return max(round(count * scale), least)


def require(condition: object, message: str) -> None:
    if not condition:
        raise RuntimeError(message)


def require_same(actual: float, expected: float, source: str) -> None:
    is_same = expected > 0 and math.isclose(actual, expected, rel_tol=1e-9)
    require(is_same, f"{source} gives ER = {actual!r}, where {expected!r} was expected.")


def wait_for(condition: Callable[[], object], what: str, pause: float = 0.01) -> None:
    deadline = time.monotonic() + 180
    while not condition():
        require(time.monotonic() < deadline, f"Gave up waiting for {what}.")
        time.sleep(pause)
