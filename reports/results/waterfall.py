"""A run's way from its gross baseline to its claim, in steps that add up exactly."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from django.utils.translation import gettext as _

from calculations.equations import Node, terms
from calculations.results.result import Result
from calculations.results.whole_tonnes import in_tenths
from reports.results import lifting

_KILOGRAM = 1e-3


@dataclass(frozen=True)
class Step:
    key: str
    name: str
    # Unrounded, so that each printed figure is the same as in the result's table.
    tonnes: float
    # A total stands on zero. Any other step starts where the one before it ends.
    kind: Literal["total", "limit", "deviation", "emission", "balance"]
    explanation: str = ""
    node: Node | None = None


@dataclass(frozen=True)
class Bar:
    step: Step
    # The running total after the step.
    reached: float
    # In per cent of the chart's width.
    left: float
    width: float
    end: float

    @property
    def figure(self) -> str:
        step = self.step
        tonnes = in_tenths(step.tonnes) if step.kind == "total" else round(step.tonnes, 1)
        if step.key == "rounding":
            # It takes off the tenths that the running total shows, and never a whole tonne.
            tonnes = -in_tenths(-step.tonnes)
        is_signed = step.kind != "total" and tonnes
        return f"{tonnes:{'+' if is_signed else 'z'},.1f}".replace("-", "−")

    @property
    def is_gain(self) -> bool:
        """Whether a step that usually takes tonnes off adds some, as negative leakage does."""
        return self.step.kind not in ("total", "balance") and self.step.tonnes > 0

    @property
    def running_total(self) -> str:
        return f"{in_tenths(self.reached):z,.1f}".replace("-", "−")


def steps_of(result: Result, *, is_estimate: bool = False) -> list[Step]:
    """The gross baseline and all steps that aren't totals add up to the claim."""
    BE, PE, LE = (result.totals[name] for name in ("BE", "PE", "LE"))
    baseline = Step("baseline", _("Baseline emissions"), BE.value, "total", node=BE)
    steps = [baseline]
    if cuts := _cuts_of_baseline(result):
        gross = baseline.tonnes - sum(cut.tonnes for cut in cuts)
        explanation = _("Before the steps below")
        steps = [Step("gross", _("Gross baseline"), gross, "total", explanation), *cuts, baseline]
    below = [
        Step("project", _("Project emissions"), -PE.value, "emission", node=PE),
        Step("leakage", _("Leakage"), -LE.value, "emission", node=LE),
        *_balances(result),
    ]
    claim = result.claim.value
    rounding = claim - baseline.tonnes - sum(step.tonnes for step in below)
    name = _("Total estimate") if is_estimate else _("Claim")
    return [
        *steps,
        *below,
        Step("rounding", _("Rounding"), rounding, "balance", _("Down to whole tonnes")),
        Step("claim", name, claim, "total", node=result.claim),
    ]


def bars_of(steps: list[Step]) -> list[Bar]:
    ends: list[tuple[float, float]] = []
    for step in steps:
        start = 0.0 if step.kind == "total" else ends[-1][1]
        ends.append((start, start + step.tonnes))
    low = min(map(min, ends))
    extent = (max(map(max, ends)) - low) or 1

    def percent(tonnes: float) -> float:
        return round(100 * tonnes / extent, 2)

    return [
        Bar(
            step, end, percent(min(start, end) - low), percent(abs(end - start)), percent(end - low)
        )
        for step, (start, end) in zip(steps, ends, strict=True)
    ]


def _cuts_of_baseline(result: Result) -> list[Step]:
    """Each is worked out with the cuts before it in place, and those after it lifted."""
    nothing = 0.0
    cuts = [
        (
            Step("caps", _("Caps"), nothing, "limit", _("Above the old output or capacity")),
            lifting.caps(result),
        ),
        (
            Step("shares", _("Shares"), nothing, "limit", _("From other fuels or abnormal gas")),
            lifting.shares(result),
        ),
        (
            Step("exclusions", _("Exclusions"), nothing, "deviation", _("Time without credit")),
            _checked_exclusions(result),
        ),
        (
            Step("late", _("Late calibrations"), nothing, "deviation", _("Meters' errors")),
            lifting.late_calibrations(result),
        ),
        (
            Step("cut_year", _("Cut year"), nothing, "balance", _("Above the year as a whole")),
            lifting.cut_years(result),
        ),
    ]
    steps: list[Step] = []
    lifted: lifting.Lifts = {}
    after = result.totals["BE"].value
    for step, lifts in reversed(cuts):
        before = lifting.lifted_total(result, "BE", lifted | lifts) if lifts else math.nan
        if math.isfinite(before):
            steps.insert(0, replace(step, tonnes=after - before))
            lifted |= lifts
            after = before
    return steps


def _checked_exclusions(result: Result) -> lifting.Lifts:
    """A trace doesn't say why a row earns nothing, and excluded time may have a second reason.

    So exclusions get a bar only if lifting them has the effect that the engine stored for them.
    """
    lifts = lifting.exclusions(result)
    effects = [each.effect for each in result.adjustments if each.kind == "exclusion"]
    if not lifts or None in effects:
        return {}
    effect = result.totals["ER"].value - lifting.lifted_total(result, "ER", lifts)
    stored = sum(filter(None, effects))
    return lifts if math.isclose(effect, stored, abs_tol=_KILOGRAM) else {}


def _balances(result: Result) -> Iterator[Step]:
    reductions = result.totals["ER"]
    for term in terms(result.claim):
        if term is not reductions and term.label and term.value:
            label = term.label
            yield Step("deducted", _(label.name), -term.value, "balance", label.scope, term)
    owed = result.balance_deducted - reductions.value
    if owed > 0:
        explanation = _("Later periods must make it up")
        yield Step("carried", _("Negative balance left"), owed, "balance", explanation)
