"""Changes that hide each other, as when either of two is enough to bring the gas under a cap."""

from collections.abc import Iterator
from copy import copy
from functools import partial

from projects.adjustments.models import Adjustment, span_of
from projects.cases.build import CaseBuilder
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds import adjusted_readings
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import Undoing, WhatIf
from reports.disclosures.wording import disclosure, done_by, shortened

CODE = "combined_changes"
_LEAST_TONNES = 1
# Separate effects never add up exactly.
_ORDINARY_SHARE = 0.02


def find(inquiry: Inquiry, what_if: WhatIf, disclosed: list[Disclosure]) -> Iterator[Disclosure]:
    """Call this after the other kinds, which note how to undo what they disclose."""
    changes = what_if.undoings
    stated = _stated_values(inquiry)
    if len(changes) < 2 and not stated:
        return
    adjusted = sum(
        max(e["tonnes"] or 0, 0) for e in disclosed if e["code"] == adjusted_readings.CODE
    )
    raising = [each for each in changes if each.tonnes >= 0]
    explained = adjusted + sum(each.tonnes for each in raising)
    corrections = [each for each in stated if each.inputs["kind"] == "correction"]
    # A change that lowers the claim by itself may offset the others, or be what hides them.
    gains = []
    for chosen in [raising] if raising == changes else [raising, changes]:
        gain = _gain(what_if, chosen, stated)
        # Some gaps have no conservative value.
        if gain is None and corrections != stated:
            gain = _gain(what_if, chosen, corrections)
        gains.append(gain or 0.0)
    unexplained = max(gains) - explained
    if unexplained >= max(_LEAST_TONNES, _ORDINARY_SHARE * explained):
        lines = [
            f"Together these raise the reductions by {max(gains):,.1f} t. The tonnes are the part "
            "of that which their separate figures don't show.",
            *shortened(f"{each.title}." for each in changes),
            *shortened(map(partial(_in_words, inquiry), stated)),
        ]
        title = "Changes raise the claim by more than their separate figures show"
        yield disclosure(CODE, "", title, lines, unexplained)


def _stated_values(inquiry: Inquiry) -> list[Adjustment]:
    """The period's corrections, and its gap treatments that aren't conservative."""
    in_force = Adjustment.objects.filter(series__in=list(inquiry.series), withdrawal_reason="")
    return [
        each
        for each in in_force.select_related("author")
        if each.inputs["kind"] != "exclusion"
        and each.inputs.get("method") != "conservative"
        and not (span_of(each, inquiry.span.zone) & inquiry.span).is_empty
    ]


def _gain(what_if: WhatIf, changes: list[Undoing], stated: list[Adjustment]) -> float | None:
    if not changes and not stated:
        return None
    builder = what_if.builder()
    for change in changes:
        change.undo(builder)
    _take_out(stated, builder)
    return what_if.gain_over(builder.document())


def _take_out(stated: list[Adjustment], builder: CaseBuilder) -> None:
    builder.adjustments = [
        _as_conservative(each) if each in stated else each
        for each in builder.adjustments
        if each not in stated or each.inputs["kind"] == "gap"
    ]


def _as_conservative(gap: Adjustment) -> Adjustment:
    gap = copy(gap)
    gap.inputs = {key: raw for key, raw in gap.inputs.items() if key != "value"}
    gap.inputs["method"] = "conservative"
    return gap


def _in_words(inquiry: Inquiry, adjustment: Adjustment) -> str:
    noun = "A gap was filled" if adjustment.inputs["kind"] == "gap" else "Readings were corrected"
    name = inquiry.series[adjustment.series_id].name
    action = f"{name}. {noun} for {span_of(adjustment, inquiry.span.zone)}"
    reason = adjustment.inputs.get("reason", "")
    return done_by(action, adjustment.author.name, adjustment.created_at, reason)
