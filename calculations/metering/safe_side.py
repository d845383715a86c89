"""The conservative level of a gap, which follows from the effect that the input declares."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Node, Span
from calculations.equations.axis import Floats
from calculations.equations.notation import number
from calculations.inputs import kinds
from calculations.inputs.fields import Effect
from calculations.metering.fills import Filler
from calculations.metering.missing_rows import touching
from calculations.metering.source import SeriesSource
from calculations.problems import InputError, Problem
from calculations.units import HOUR

_NOISE = 1e-9


def require_nameplate(source: SeriesSource, rated: Node, owner: str) -> None:
    """Refuse a gap's capacity that is below a nameplate rate in the case."""
    for adjustment in source.series.adjustments:
        stated = adjustment.capacity
        is_used = adjustment.path in source.context.applied and adjustment.method == "conservative"
        if is_used and stated is not None and rated.unit.is_like(stated.unit):
            nameplate = rated.to(stated.unit).value
            if stated.value < nameplate * (1 - _NOISE):
                shown = f"{number(nameplate, 5)} {stated.unit}"
                message = f"The capacity is below the nameplate of {owner}, which is {shown}."
                remedy = "Enter a capacity that is at least that high."
                raise InputError(Problem.at((*adjustment.path, "capacity"), message, remedy))


@dataclass(frozen=True)
class SafeSide:
    filler: Filler
    effect: Effect

    def level(self) -> Node | None:
        """An amount's rate or a property's value to fill the gap with. None stands for zero."""
        source = self.filler.source
        if self.effect is Effect.MIXED or (self.effect is Effect.EARNS and source.is_amount):
            return None
        stated = self.filler.capacity()
        if stated is None:
            kind = source.field.kind
            # A temperature has no natural zero, and a density may be a divisor.
            has_safe_zero = kind.lowest >= 0 and kind.name != kinds.DENSITY.name
            if self.effect is Effect.EARNS and has_safe_zero:
                return None
            raise self._capacity_wanted()
        if source.is_amount:
            self._check_capacity(stated.to(source.unit / HOUR).value)
        else:
            self._check_worst_case(stated.value)
        return stated

    def _capacity_wanted(self) -> InputError:
        source = self.filler.source
        extreme = "lowest" if self.effect is Effect.EARNS else "highest"
        wanted = f"the input's worst possible value, which is its {extreme},"
        if source.is_amount:
            wanted = "the rate at full capacity"
        return self._refusal(
            f"Zero isn't conservative for a gap in {source.name}: zero could raise the reductions.",
            f"Enter {wanted} as “capacity”.",
        )

    def _check_capacity(self, rate: float) -> None:
        source = self.filler.source
        peak = float(self._levels_held().max(initial=0))
        if rate <= 0 or rate < peak * (1 - _NOISE):
            raise self._refusal(
                f"{source.name}, has been read at up to {number(peak, 4)} {source.unit}/h.",
                "Enter a capacity above zero and at least that high, or correct the reading.",
            )

    def _check_worst_case(self, stated: float) -> None:
        source = self.filler.source
        levels = self._levels_held()
        is_low = self.effect is Effect.EARNS
        worst = float(levels.min(initial=stated) if is_low else levels.max(initial=stated))
        if abs(worst - stated) > _NOISE * abs(worst):
            shown = f"{number(worst, 5)} {source.unit}".strip()
            raise self._refusal(
                f"This isn't the worst case: {source.name}, has a reading of {shown}.",
                f"Enter a value at least as {'low' if is_low else 'high'} as every reading.",
            )

    def _levels_held(self) -> Floats:
        """Every reading of the running plant, in any period. An amount's is a rate per hour."""
        source = self.filler.source
        measured = source.measure(None, is_calibrated=False)
        rows = measured.column.rows
        levels = measured.column.values
        adjustments = source.series.adjustments
        left_out: list[Span] = [a.span(source.zone) for a in adjustments if a.kind == "correction"]
        if source.is_amount:
            levels = levels * 3600 / (rows.ends - rows.starts)
        else:
            left_out += source.context.shutdown_time
        is_held = ~touching(rows, left_out) & (levels != 0)
        if measured.falls is not None:
            is_held &= ~measured.falls
        return np.asarray(levels[is_held])

    def _refusal(self, message: str, remedy: str) -> InputError:
        return InputError(Problem.at((*self.filler.adjustment.path, "capacity"), message, remedy))
