"""Parameters that are kept outside the methodology's inputs: a grid factor's data, the parts of a
series, the time zone, the cap's year and the opening balance.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from calculations.cases.frame import FRAME
from calculations.tools.grid import GRID_FACTOR
from projects.cases.build import CaseBuilder
from projects.grid_factors.models import GridFactor
from projects.history.shapes import Inputs
from projects.inputs.factors import factor_in
from projects.inputs.monitored import SeriesTree
from projects.periods.balance import stated_balance
from reports.disclosures.balances import gain_from_balance
from reports.disclosures.input_changes import filled, in_words, is_same
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.parameter_changed import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import author_of, before_and_after, disclosure, done_by

_LEAST_TONNES = 1
# By the id of each part, its operation and its factor.
_Parts = dict[str, tuple[str, str]]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    timeline = Timeline(inquiry)
    # A grid factor is fixed at the registration, and a stated debt is owed from the start.
    from_start = timeline if inquiry.ever_verified else Timeline.of_whole_history(inquiry)
    yield from _grid_factors(inquiry, what_if, from_start)
    yield from _frame(inquiry, what_if, timeline)
    if len(timeline.steps) > 1:
        yield from _parts(inquiry, what_if, timeline)


def _frame_value(key: str, state: Inputs) -> Any:
    return state["frame"].get(key) or ""


def _frame(inquiry: Inquiry, what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    for field in FRAME.fields:
        key = field.key
        value_in = partial(_frame_value, key)
        first, now = timeline.first(value_in), value_in(timeline.present)
        edits = timeline.edits(value_in)
        if key == "negative_balance":
            # A debt that is first entered after the readings, and then lowered, counts in full.
            logged = _logged_balances(inquiry)
            stated = [*(value_in(step.state) for step in timeline.steps), *logged]
            edits = list(logged.values()) or edits
            first = max(stated, key=lambda raw: stated_balance({"negative_balance": raw}))
        if is_same(field, first, now):
            continue
        if key == "negative_balance":
            lowered = stated_balance({key: first}) - stated_balance({key: now})
            tonnes: float | None = gain_from_balance(inquiry, more_owed=lowered)
        else:
            tonnes = what_if.gain_over(inquiry.run.case | {key: first})
        line = before_and_after(field.label, in_words(field, first), in_words(field, now))
        title = f"Changed {inquiry.since_in_words}: {field.label}"
        yield disclosure(CODE, key, title, [line, *edits], tonnes)


def _logged_balances(inquiry: Inquiry) -> dict[str, str]:
    """Each opening balance that was replaced, with who did so. The log is older than any state."""
    entries = () if inquiry.verified else inquiry.log("Changed estimate or opening balance")
    return {
        entry.before[key]: done_by("Changed", author_of(entry), entry.at, entry.reason)
        for entry in entries
        for key in ("frame.negative_balance", "frame.negative_balance.value")
        if key in entry.before
    }


def _factor(name: str, state: Inputs) -> dict[str, Any] | None:
    return state["grid_factors"].get(name)


def _factor_in_words(factor: dict[str, Any]) -> str:
    files = (f"SHA-256 {digest[:12]}" for digest in sorted(factor["files"].values()))
    return "\n".join([in_words(GRID_FACTOR, factor["inputs"]), *files])


def _grid_factors(inquiry: Inquiry, what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    for name in inquiry.run.case.get("grid_factors", {}):
        value_in = partial(_factor, name)
        first, now = timeline.first(value_in), value_in(timeline.present)
        for step in timeline.steps:
            first = filled(first, value_in(step.state), only_years=True)
        if now is None or _factor_in_words(first) == _factor_in_words(now):
            continue
        undo = partial(_put_back_factor, GridFactor(name=name, **first))
        line = before_and_after("Its data", _factor_in_words(first), _factor_in_words(now))
        is_early = not inquiry.ever_verified and Timeline(inquiry).first(value_in) == now
        since = "since the registration" if is_early else inquiry.since_in_words
        found = disclosure(
            CODE,
            f"grid factor {name}",
            f"Changed {since}: grid factor “{name}”",
            [line, *timeline.edits(value_in)],
            what_if.gain_by(undo),
        )
        yield what_if.noted(found, undo)


def _put_back_factor(factor: GridFactor, builder: CaseBuilder) -> None:
    builder.grid_factors[factor.name] = factor


def _parts_of(whole_id: int, state: Inputs) -> _Parts | None:
    parts = {
        key: (series["operation"], factor_in(series["stated"]))
        for key, series in state["series"].items()
        if series["whole"] == str(whole_id) and series["operation"]
    }
    return parts or None


def _parts(inquiry: Inquiry, what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    for whole_id, monitored in inquiry.series.items():
        value_in = partial(_parts_of, whole_id)
        first, now = timeline.first(value_in), value_in(timeline.present)
        gain = (
            what_if.gain_by(partial(_put_back_parts, inquiry, whole_id, first))
            if first != now
            else 0
        )
        # A part may also be added and then taken out again.
        known = [None, first, now]
        for between in (value_in(step.state) for step in timeline.steps):
            if between not in known:
                known.append(between)
                more = what_if.gain_by(partial(_put_back_parts, inquiry, whole_id, between))
                if more is not None and more >= max(gain or 0.0, 0.0) + _LEAST_TONNES:
                    first, gain = between, more
        if first == now:
            continue
        names = dict(inquiry.project.series.values_list("pk", "name"))
        before, after = (
            "\n".join(
                f"{operation} “{names[int(key)]}”" + (f" times {factor}" if factor else "")
                for key, (operation, factor) in parts.items()
            )
            for parts in (first, now or {})
        )
        found = disclosure(
            CODE,
            f"parts {whole_id}",
            f"Changed {inquiry.since_in_words}: the parts of {monitored.name}",
            [before_and_after("Parts", before, after), *timeline.edits(value_in)],
            gain,
        )
        yield what_if.noted(found, partial(_put_back_parts, inquiry, whole_id, first))


def _put_back_parts(inquiry: Inquiry, whole_id: int, parts: Any, builder: CaseBuilder) -> None:
    by_id = builder.tree.by_id
    for part in (series for series in by_id.values() if series.whole_id == whole_id):
        part.operation, factor = parts.get(str(part.pk), ("", ""))
        part.stated = {"times": factor} if factor else {}
        if part.pk not in inquiry.series:
            builder.feeds[part.pk] = inquiry.imports.for_unused(part.pk)
    builder.tree = SeriesTree(by_id.values())
