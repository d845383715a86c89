"""A meter's calibrations or accuracy, a series' link to its meters, or its multiplier, changed."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

from calculations.checks.comparison import ASSUMED_ERROR
from calculations.inputs import fields as f
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.metering.calibration import METER
from projects.cases.build import CaseBuilder
from projects.history.shapes import Inputs, MeterState
from projects.inputs.monitored import MonitoredSeries
from reports.disclosures.cross_checks import gain_over_cross_checks
from reports.disclosures.input_changes import in_words, is_same
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.routine_calibrations import (
    adds_only_routine_calibrations,
    largest_error_found,
    with_verified_calibrations,
)
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline, series_options
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, disclosure

CODE = "meter_changed"
_DESCRIPTIVE = ("type", "location")
_LEAST_TONNES = 1
_LOST = "A calibration was entered, and later edited or removed."
_LOST_AND_MEASURED = f"{_LOST} The tonnes are measured against it."


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    timeline = Timeline(inquiry)
    if len(timeline.steps) > 1:
        yield from _meters(inquiry, what_if, timeline)
        yield from _links(inquiry, what_if, timeline)
        yield from _settings(inquiry, what_if, timeline)
        yield from _first_meters_of_compared_series(inquiry, what_if)


def _differences(group: f.Group, old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    pairs = ((field, old.get(field.key), new.get(field.key)) for field in group.fields)
    return [
        _difference(field, before, after)
        for field, before, after in pairs
        if field.key not in _DESCRIPTIVE and not is_same(field, before, after)
    ]


def meter_differences(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    return _differences(METER, old, new)


def _difference(field: f.Field, before: Any, after: Any) -> str:
    if not (isinstance(field, f.Rows) and field.key == "calibrations" and before and after):
        return before_and_after(field.label, in_words(field, before), in_words(field, after))
    # Of the calibrations, only those that differ.
    old, new = ([_row_in_words(field, row) for row in rows] for rows in (before, after))
    sentences = [
        f"The calibration of {day} was {verb}.{f' {rest}.' if rest else ''}"
        for verb, rows, others in (("removed", old, new), ("added", new, old))
        for day, rest in rows
        if (day, rest) not in others
    ]
    return "\n".join(sentences) or f"{field.label}: their order or number changed."


def _row_in_words(rows: f.Rows, row: dict[str, Any]) -> tuple[str, str]:
    """Its date, and its other values."""
    dated = rows.entry.fields[0]
    others = in_words(rows.entry, {key: raw for key, raw in row.items() if key != dated.key})
    return in_words(dated, row.get(dated.key)), ". ".join(others.splitlines())


def meter_in(key: str, state: Inputs) -> MeterState | None:
    return state["meters"].get(key)


def _link(series_id: int, state: Inputs) -> tuple[str, ...] | None:
    """None for a series with no meter: giving it its first meter can't raise a claim."""
    series = state["series"].get(str(series_id))
    return tuple(sorted(series["meters"])) if series and series["meters"] else None


def meters_in_use(inquiry: Inquiry, timeline: Timeline) -> list[str]:
    return sorted({key for each in inquiry.series for key in _link(each, timeline.present) or ()})


def _meters(inquiry: Inquiry, what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    for key in meters_in_use(inquiry, timeline):
        first, now = timeline.first(partial(meter_in, key)), timeline.present["meters"][key]
        name, inputs = now["name"], now["inputs"]
        old = with_verified_calibrations(inquiry, first["inputs"], inputs)
        lines = meter_differences(old, inputs)
        tonnes = gain_over_meter(what_if, name, old) if lines else 0.0
        if lines and tonnes == 0 and _is_routine(inquiry, old, inputs):
            lines = []
        put_back = old
        for lost in _with_lost_calibrations(timeline, key):
            between = with_verified_calibrations(inquiry, lost, inputs)
            gain = gain_over_meter(what_if, name, between)
            if gain is not None and gain >= max(tonnes or 0.0, 0.0) + _LEAST_TONNES:
                tonnes = gain
                lines += [_LOST_AND_MEASURED, *meter_differences(between, inputs)]
            elif _errors_found(between) - _errors_found(inputs):
                lines += [_LOST, *meter_differences(between, inputs)]
                # With the largest error back, any warning about it is back too.
                put_back = put_back if tonnes else max(put_back, between, key=largest_error_found)
        if not lines:
            continue
        if inputs.get("max_error") != old.get("max_error"):
            read = [each for each in inquiry.series if key in (_link(each, timeline.present) or ())]
            tonnes = _or_excess_over_second_records(what_if, read, tonnes, lines)
        title = f"Meter “{name}” changed {inquiry.since_in_words}"
        lines += timeline.edits(partial(meter_in, key))
        found = disclosure(CODE, f"meter {key}", title, lines, tonnes)
        yield what_if.noted(found, partial(_put_back_meter, name, put_back))


def gain_over_meter(what_if: WhatIf, name: str, inputs: dict[str, Any]) -> float | None:
    return what_if.gain_by(partial(_put_back_meter, name, inputs))


def _put_back_meter(name: str, inputs: dict[str, Any], builder: CaseBuilder) -> None:
    for meters in builder.meters_of.values():
        if name in meters:
            meters[name] = inputs


def _second_records(inquiry: Inquiry, series_ids: list[int]) -> list[MonitoredSeries]:
    """The invoices and check readings among these series, or beside them or their wholes."""
    related = set(series_ids) | {inquiry.series[key].series.whole_id for key in series_ids}
    return [
        each
        for key, each in inquiry.series.items()
        if each.is_cross_check and (key in series_ids or each.series.main_id in related - {None})
    ]


def _or_excess_over_second_records(
    what_if: WhatIf, series_ids: list[int], tonnes: float | None, lines: list[str]
) -> float | None:
    """Another permissible error may excuse a difference, at no cost in tonnes. Adds to `lines`."""
    records = _second_records(what_if.inquiry, series_ids)
    excess = gain_over_cross_checks(what_if, what_if.inquiry.run.case, records) if records else None
    if excess is None or excess <= max(tonnes or 0.0, ASSUMED_ERROR * what_if.inquiry.claim):
        return tonnes
    lines.append("The tonnes are what the main series claims above its invoices or check meter.")
    return excess


def _with_lost_calibrations(timeline: Timeline, key: str) -> Iterator[dict[str, Any]]:
    """The meter's states with a calibration that was added, and later edited or removed."""
    states = [meter["inputs"] for step in timeline.steps if (meter := meter_in(key, step.state))]
    known = [*states[0].get("calibrations", ()), *states[-1].get("calibrations", ())]
    count = len(states[0].get("calibrations", ()))
    for state in states:
        calibrations = state.get("calibrations", ())
        lost = [each for each in calibrations if each not in known]
        # An edit of the first calibrations that was taken back is no change.
        if lost and len(calibrations) > count:
            known += lost
            yield state


def _errors_found(meter: dict[str, Any]) -> set[str]:
    calibrations = meter.get("calibrations", ())
    return {str(each["error_found"]) for each in calibrations if each.get("error_found")}


def _is_routine(inquiry: Inquiry, old: dict[str, Any], new: dict[str, Any]) -> bool:
    others = _differences(METER, *(meter | {"calibrations": []} for meter in (old, new)))
    return not others and adds_only_routine_calibrations(inquiry, old, new)


def _links(inquiry: Inquiry, what_if: WhatIf, timeline: Timeline) -> Iterator[Disclosure]:
    """This also finds a meter that was deleted and made again."""
    relinked = defaultdict(list)
    for series_id, monitored in inquiry.series.items():
        first = timeline.first(partial(_link, series_id))
        now = _link(series_id, timeline.present)
        if first != now and not monitored.parts:
            relinked[first, now or ()].append(series_id)
    for (first, now), series_ids in relinked.items():
        old = [timeline.first(partial(meter_in, key)) for key in first]
        new = [timeline.present["meters"][key] for key in now]
        undo = partial(_put_back_link, series_ids, old)
        lines = [before_and_after("Meter", _described(old), _described(new) or "no meter")]
        tonnes = _or_excess_over_second_records(what_if, series_ids, what_if.gain_by(undo), lines)
        lines += timeline.edits(partial(_link, series_ids[0]))
        names = "; ".join(inquiry.series[series_id].name for series_id in series_ids)
        title = f"Another meter, or none, {inquiry.since_in_words}: {names}"
        yield what_if.noted(disclosure(CODE, f"link {series_ids}", title, lines, tonnes), undo)


def _put_back_link(series_ids: list[int], old: list[MeterState], builder: CaseBuilder) -> None:
    for series_id in series_ids:
        builder.meters_of[series_id] = {f"{m['name']} (before)": m["inputs"] for m in old}


def _first_meters_of_compared_series(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    """A meter's permissible error widens the difference from a second record that passes."""
    for series_id, monitored in inquiry.series.items():
        records = _second_records(inquiry, [series_id])
        loads = [at for each in records if (at := inquiry.imports.first_load(each.series.pk))]
        if not loads:
            continue
        timeline, link_in = Timeline(inquiry, min(loads)), partial(_link, series_id)
        now = link_in(timeline.present)
        if not now or link_in(timeline.steps[0].state):
            continue
        tonnes = gain_over_cross_checks(what_if, inquiry.run.case, records)
        if tonnes is not None and tonnes > ASSUMED_ERROR * max(inquiry.claim, 1):
            meters = _described([timeline.present["meters"][key] for key in now])
            lines = [
                before_and_after("Meter", "no meter", meters),
                "The tonnes are what the main series claims above its invoices or check meter.",
                *timeline.edits(link_in),
            ]
            title = f"A first meter was given after the second record was loaded: {monitored.name}"
            yield disclosure(CODE, f"first meter {series_id}", title, lines, tonnes)


def _described(meters: list[MeterState]) -> str:
    return " and ".join(f"“{m['name']}” ({in_words(METER, m['inputs'])})" for m in meters)


def _settings(inquiry: Inquiry, what_if: WhatIf, whole: Timeline) -> Iterator[Disclosure]:
    for series_id, monitored in inquiry.series.items():
        options_in = partial(series_options, series_id)
        if monitored.parts or not whole.edits(options_in):
            continue
        # A series is usually set up before its own readings come.
        timeline = Timeline(inquiry, inquiry.imports.first_load(series_id))
        first = timeline.first(options_in)
        if lines := _differences(SERIES_OPTIONS, first, monitored.series.options):
            undo = partial(_put_back_options, series_id, first)
            undone = what_if.case_after(undo)
            tonnes = what_if.gain_over(undone)
            if monitored.is_cross_check and tonnes == 0:
                tonnes = gain_over_cross_checks(what_if, undone, [monitored])
            title = f"Multiplier or counter changed {inquiry.since_in_words}: {monitored.name}"
            lines += timeline.edits(options_in)
            found = disclosure(CODE, f"settings {series_id}", title, lines, tonnes)
            yield what_if.noted(found, undo)


def _put_back_options(series_id: int, options: dict[str, Any], builder: CaseBuilder) -> None:
    builder.tree.by_id[series_id].options = options
