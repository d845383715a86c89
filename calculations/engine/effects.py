"""What each gap treatment, correction and exclusion did to the result."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.cases.case import Case
from calculations.engine.least_favourable import answered
from calculations.engine.passes import Pass, run_pass
from calculations.inputs.values import Adjustment
from calculations.problems import InputError
from calculations.results.result import AdjustmentEffect, Remark
from calculations.treatments import Applied

_ALTERNATIVES = {
    "omitted": "leaving it out",
    "conservative": "the conservative treatment",
    "mean": "the series' mean",
}
_NOUNS = {"gap": "Gap", "correction": "Correction", "exclusion": "Exclusion"}


def effects_in(case: Case, final: Pass) -> list[AdjustmentEffect]:
    return [
        AdjustmentEffect(
            adjustment.path[:-2],
            adjustment.position,
            applied.label,
            adjustment.kind,
            adjustment.method,
            adjustment.span(final.context.period.zone),
            adjustment.reason,
            adjustment.evidence,
            adjustment.author,
            *_effect(case, final, adjustment, list(applied.outcomes)),
        )
        for adjustment, applied in _adjustments(final)
        if applied
    ]


def _adjustments(final: Pass) -> Iterator[tuple[Adjustment, Applied | None]]:
    for use in final.context.series_used.values():
        for adjustment in use.series.adjustments:
            yield adjustment, final.context.applied.get(adjustment.path)


def _effect(
    case: Case, final: Pass, adjustment: Adjustment, years: list[int]
) -> tuple[float | None, str]:
    alternatives = ["omitted"]
    if adjustment.kind == "gap":
        # The conservative treatment may need a capacity that only it asks for.
        alternatives = ["mean"] if adjustment.method == "conservative" else ["conservative", "mean"]
    for alternative in alternatives:
        choices = replace(final.options.choices, changed={adjustment.path: alternative})
        try:
            other = run_pass(case, replace(final.options, choices=choices), years)
            if new := [q for q in other.context.questions if q not in choices.fills]:
                other = run_pass(case, answered(case, other, new), years)
        except InputError:
            continue
        return final.reductions(years) - other.reductions(), _ALTERNATIVES[alternative]
    return None, _ALTERNATIVES[alternatives[0]]


def deviations(final: Pass) -> Iterator[Remark]:
    """One remark for each adjustment that bears on the period."""
    period = final.context.period
    for adjustment, applied in _adjustments(final):
        span, noun = adjustment.span(period.zone), _NOUNS[adjustment.kind]
        if applied is None:
            if not (span & period).is_empty:
                text = f"{noun} for {span} changes nothing: that time has readings, isn't in use, "
                text += "or is covered by a later adjustment."
                yield Remark("note", text, adjustment.path, "idle_adjustment", span)
            continue
        outcomes = applied.outcomes
        outcome = "; ".join(f"in {year}, {what}" for year, what in outcomes.items())
        if len(set(outcomes.values())) == 1:
            outcome = next(iter(outcomes.values()))
        text = f"{noun} in {applied.label}, for {span}: {outcome}. Reason: {adjustment.reason}"
        if adjustment.evidence or adjustment.method == "conservative":
            yield Remark("note", text, adjustment.path, "deviation", span)
        else:
            text = f"{text.rstrip('.')}. It has no evidence: name some before submitting."
            yield Remark("blocker", text, adjustment.path, "deviation", span)
