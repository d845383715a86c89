"""Each temporary deviation and late calibration, with its tonnes and its share of the result."""

from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString

from calculations.inputs.adjustments import KINDS
from calculations.results.result import AdjustmentEffect, LateCalibration, Result
from reports.documents.monitoring_report.remarks import Typography, finding_of

# Beside an exclusion, the run's own words could be taken to mean leaving the readings out.
_ALTERNATIVES = {"leaving it out": "the result without this adjustment"}
_NOISE = 1e-6
_DIRECTIONS = {
    -1: "lowered",
    1: "raised",
    0: "left as read, since a correction would raise the claim",
}


@dataclass(frozen=True)
class Effect:
    tonnes: float
    # Of the period's reductions, with its sign. Empty if there are none.
    percent: str


def _effect(tonnes: float | None, result: Result) -> Effect | None:
    if tonnes is None:
        return None
    reductions = abs(result.totals["ER"].value)
    if not reductions:
        return Effect(tonnes, "")
    percent = 100 * tonnes / reductions
    if abs(tonnes) < _NOISE:
        return Effect(0, "0 %")
    if abs(percent) < 0.005:
        return Effect(tonnes, "under 0.01 %")
    return Effect(tonnes, f"{percent:+z,.2f} %".replace("-", "−"))


def deviations_context(result: Result, typeset: Typography) -> dict[str, Any]:
    done = {remark.path: remark.text for remark in result.remarks if remark.code == "deviation"}

    def treatment(change: AdjustmentEffect) -> SafeString:
        text = done.get((*change.path, "adjustments", str(change.position)), "")
        return typeset((text.partition(". Reason: ")[0] or f"{change.label}, {change.span}") + ".")

    def findings(code: str) -> list[SafeString]:
        return [typeset(finding_of(remark)) for remark in result.remarks if remark.code == code]

    variations = {
        varied.path: [
            (f"{varied.percent:g} % lower", _effect(varied.if_lower, result)),
            (f"{varied.percent:g} % higher", _effect(varied.if_higher, result)),
        ]
        for varied in result.factor_effects
    }
    return {
        "deviations": [
            {
                "change": change,
                "kind": KINDS[change.kind].partition(":")[0],
                "treatment": treatment(change),
                "effect": _effect(change.effect, result),
                "alternative": _ALTERNATIVES.get(change.compared_with, change.compared_with),
            }
            for change in result.adjustments
        ],
        "late_calibrations": [
            {"late": late, "readings": _readings(late), "effect": _effect(late.effect, result)}
            for late in result.late_calibrations
        ],
        # A run of release 0.1.0 has only its remarks on late calibrations.
        "late_remarks": [] if result.late_calibrations else findings("late_calibration"),
        "calculated": [
            {"text": typeset(finding_of(remark)), "variations": variations.get(remark.path, [])}
            for remark in result.remarks
            if remark.code == "calculated_series"
        ],
    }


def _readings(late: LateCalibration) -> list[str]:
    return [f"{name}: {_DIRECTIONS[direction]}" for name, direction in late.directions.items()]
