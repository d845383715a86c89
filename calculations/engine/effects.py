"""What each gap treatment, correction and exclusion did to the result."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.cases.case import Case
from calculations.engine.passes import Pass, run_pass
from calculations.inputs.values import Adjustment
from calculations.problems import InputError, KeyPath
from calculations.results.result import AdjustmentEffect, FactorEffect, LateCalibration, Remark
from calculations.treatments import ALL_YEARS, Applied

_ALTERNATIVES = {
    "omitted": "leaving it out",
    "conservative": "the conservative treatment",
    "mean": "the series' mean",
}
# The variation that is usual in a sensitivity analysis.
_FACTOR_PERCENT = 10
_NOUNS = {"gap": "Gap", "correction": "Correction", "exclusion": "Exclusion"}


def effects_in(case: Case, final_pass: Pass) -> list[AdjustmentEffect]:
    effects = []
    for adjustment, applied in _adjustments(final_pass):
        if applied is None:
            continue
        tonnes, compared_with = _effect(case, final_pass, adjustment, list(applied.outcomes))
        effects.append(
            AdjustmentEffect(
                path=adjustment.path[:-2],
                position=adjustment.position,
                label=applied.label,
                kind=adjustment.kind,
                method=adjustment.method,
                span=adjustment.span(final_pass.context.period.zone),
                reason=adjustment.reason,
                evidence=adjustment.evidence,
                author=adjustment.author,
                effect=tonnes,
                compared_with=compared_with,
            )
        )
    return effects


def _adjustments(final_pass: Pass) -> Iterator[tuple[Adjustment, Applied | None]]:
    for use in final_pass.context.series_used.values():
        for adjustment in use.series.adjustments:
            yield adjustment, final_pass.context.applied.get(adjustment.path)


def _effect(
    case: Case, final_pass: Pass, adjustment: Adjustment, years: list[int]
) -> tuple[float | None, str]:
    if final_pass.context.caps_by_monitoring_year:
        # The vintages share their cap, so a change in one reaches the others.
        years = [ALL_YEARS]
    alternatives = ["omitted"]
    if adjustment.kind == "gap":
        # The conservative treatment may need a capacity that only it asks for.
        alternatives = ["mean"] if adjustment.method == "conservative" else ["conservative", "mean"]
    for alternative in alternatives:
        choices = replace(final_pass.options.choices, changed={adjustment.path: alternative})
        try:
            other = run_pass(case, replace(final_pass.options, choices=choices), years)
        except InputError:
            continue
        return final_pass.reductions(years) - other.reductions(), _ALTERNATIVES[alternative]
    return None, _ALTERNATIVES[alternatives[0]]


def late_calibrations_in(case: Case, final_pass: Pass) -> Iterator[LateCalibration]:
    """Each lapse's effect comes from calculating again with its readings as they were read."""
    for key, late in final_pass.context.lapses.items():
        choices = replace(final_pass.options.choices, changed={key: "omitted"})
        try:
            as_read = run_pass(case, replace(final_pass.options, choices=choices))
        except InputError:
            yield late
        else:
            yield replace(late, effect=final_pass.reductions() - as_read.reductions())


def factor_effects_in(case: Case, final_pass: Pass) -> Iterator[FactorEffect]:
    """A calculated series has no measurement to compare with, so its factor is varied."""

    def change(path: KeyPath, percent: float) -> float | None:
        choices = replace(final_pass.options.choices, scaled={path: 1 + percent / 100})
        try:
            varied = run_pass(case, replace(final_pass.options, choices=choices))
        except InputError:
            return None
        return varied.reductions() - final_pass.reductions()

    for path, use in final_pass.context.series_used.items():
        if use.series.times is not None:
            lower, higher = change(path, -_FACTOR_PERCENT), change(path, _FACTOR_PERCENT)
            yield FactorEffect(path, _FACTOR_PERCENT, lower, higher)


def deviations(final_pass: Pass) -> Iterator[Remark]:
    """Yield one remark for each adjustment that affects the monitoring period."""
    period = final_pass.context.period
    for adjustment, applied in _adjustments(final_pass):
        span = adjustment.span(period.zone)
        noun = _NOUNS[adjustment.kind]
        if applied is None:
            if not (span & period).is_empty:
                text = (
                    f"{noun} for {span} changes nothing: that time has readings, isn't used in "
                    "the calculation, or is covered by a later adjustment."
                )
                yield Remark("note", text, adjustment.path, "idle_adjustment", span)
            continue
        outcomes = applied.outcomes
        outcome = "; ".join(f"in {year}, {action}" for year, action in outcomes.items())
        if len(set(outcomes.values())) == 1:
            outcome = next(iter(outcomes.values()))
        text = f"{noun} in {applied.label}, for {span}: {outcome}. Reason: {adjustment.reason}"
        if adjustment.evidence or adjustment.method == "conservative":
            yield Remark("note", text, adjustment.path, "deviation", span)
        else:
            text = f"{text.rstrip('.')}. This adjustment has no evidence. "
            text += "Add the evidence before you submit the period."
            yield Remark("blocker", text, adjustment.path, "deviation", span)
