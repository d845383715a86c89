"""Parameters that are kept outside the methodology's inputs: a grid factor's data, the parts of a
series, the time zone, the cap's year and the opening balance.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from calculations.cases.frame import FRAME
from calculations.tools.grid import GRID_FACTOR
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
from reports.disclosures.wording import before_and_after, disclosure

# By the id of each part, its operation and its factor.
_Parts = dict[str, tuple[str, str]]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    timeline = Timeline(inquiry)
    if len(timeline.steps) > 1:
        yield from _frame(inquiry, what_if, timeline)
        yield from _grid_factors(inquiry, what_if, timeline)
        yield from _parts(inquiry, what_if, timeline)


def _frame_value(key: str, state: Inputs) -> Any:
    return state["frame"].get(key) or ""


def _frame(inquiry: Inquiry, what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    for field in FRAME.fields:
        key = field.key
        value_in = partial(_frame_value, key)
        first, now = timeline.first(value_in), value_in(timeline.present)
        if key == "negative_balance":
            # A debt that is first entered after the readings, and then lowered, counts in full.
            stated = (value_in(step.state) for step in timeline.steps)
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
        yield disclosure(CODE, key, title, [line, *timeline.edits(value_in)], tonnes)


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
        builder = what_if.builder()
        builder.grid_factors[name] = GridFactor(name=name, **first)
        line = before_and_after("Its data", _factor_in_words(first), _factor_in_words(now))
        yield disclosure(
            CODE,
            f"grid factor {name}",
            f"Changed {inquiry.since_in_words}: grid factor “{name}”",
            [line, *timeline.edits(value_in)],
            what_if.gain_over(builder.document()),
        )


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
        if first == now:
            continue
        builder = what_if.builder()
        by_id = builder.tree.by_id
        for part in (series for series in by_id.values() if series.whole_id == whole_id):
            part.operation, factor = first.get(str(part.pk), ("", ""))
            part.stated = {"times": factor} if factor else {}
            if part.pk not in inquiry.series:
                builder.feeds[part.pk] = inquiry.imports.as_first_loaded(part.pk)
        builder.tree = SeriesTree(by_id.values())
        before, after = (
            "\n".join(
                f"{operation} “{by_id[int(key)].name}”" + (f" times {factor}" if factor else "")
                for key, (operation, factor) in parts.items()
            )
            for parts in (first, now or {})
        )
        yield disclosure(
            CODE,
            f"parts {whole_id}",
            f"Changed {inquiry.since_in_words}: the parts of {monitored.name}",
            [before_and_after("Parts", before, after), *timeline.edits(value_in)],
            what_if.gain_over(builder.document()),
        )
