"""The days that a meter's calibrations cover, laid out for a timeline."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from calculations.equations import Span
from calculations.equations.axis import midnight
from calculations.inputs.parse import parse
from calculations.inputs.values import Values
from calculations.metering.calibration import METER, lapses, next_due
from calculations.problems import Problems


@dataclass(frozen=True)
class Captions:
    """The words on a timeline. Documents use these English ones, and pages pass translations."""

    in_service: str = "In service %(days)s"
    lapse: str = "No valid calibration %(days)s"
    calibration: str = "Calibrated %(day)s"


@dataclass(frozen=True)
class TimelineBar:
    """`left` and `width` are per cent of the timeline."""

    left: float
    width: float
    words: str


@dataclass(frozen=True)
class Cover:
    name: str
    meter: Values
    in_service: TimelineBar | None
    lapses: list[TimelineBar]
    calibrations: list[TimelineBar]
    next_due: date | None


def meter_values(name: str, raw: Any) -> Values:
    values = parse(METER, raw, ("meters", name), Problems())
    values.name = name
    return values


def cover_of(name: str, raw: Any, timeline: Span, captions: Captions) -> Cover:
    """`raw` is the meter as a case file has it."""
    meter = meter_values(name, raw)
    zone = timeline.zone
    first_day = meter.day("in_service_from") or timeline.first_day
    last_day = meter.day("in_service_until") or timeline.last_day
    service = timeline & Span.of_days(first_day, last_day, zone)
    service_bar = None
    if not service.is_empty:
        service_bar = _bar(service, timeline, captions.in_service % {"days": service})

    lapse_bars = []
    for lapse in lapses(meter, zone):
        overdue = lapse.span & service
        if not overdue.is_empty:
            lapse_bars.append(_bar(overdue, timeline, captions.lapse % {"days": overdue}))

    calibration_bars = []
    for day in sorted(entry.get("date", date) for entry in meter.entries("calibrations")):
        moment = midnight(day, zone)
        if timeline.start <= moment < timeline.end:
            words = captions.calibration % {"day": f"{day:%d/%m/%Y}"}
            calibration_bars.append(_bar(Span(moment, moment, zone), timeline, words))
    return Cover(name, meter, service_bar, lapse_bars, calibration_bars, next_due(meter))


def _bar(span: Span, timeline: Span, words: str) -> TimelineBar:
    length = timeline.end - timeline.start
    left = (span.start - timeline.start) / length
    width = (span.end - span.start) / length
    return TimelineBar(round(100 * left, 2), round(100 * width, 2), words)
