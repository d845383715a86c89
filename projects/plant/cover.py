"""Which days a meter's calibrations cover, laid out for a timeline."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from calculations.equations import Span
from calculations.equations.axis import midnight
from calculations.inputs.parse import parse
from calculations.inputs.values import Values
from calculations.metering.calibration import METER, lapses, next_due
from calculations.problems import Problems


@dataclass(frozen=True)
class Stretch:
    """`left` and `width` are per cent of the timeline."""

    left: float
    width: float
    words: str


@dataclass(frozen=True)
class Cover:
    name: str
    meter: Values
    in_service: Stretch | None
    lapses: list[Stretch]
    calibrations: list[Stretch]
    next_due: date | None


def meter_values(name: str, raw: Any) -> Values:
    values = parse(METER, raw, ("meters", name), Problems())
    values.name = name
    return values


def cover_of(name: str, raw: Any, shown: Span) -> Cover:
    """`raw` is the meter as a case has it."""
    meter, zone, length = meter_values(name, raw), shown.zone, shown.end - shown.start

    def stretch(span: Span, words: str) -> Stretch:
        left, width = (span.start - shown.start) / length, (span.end - span.start) / length
        return Stretch(round(100 * left, 2), round(100 * width, 2), words)

    first, last = meter.day("in_service_from"), meter.day("in_service_until")
    service = shown & Span.of_days(first or shown.first_day, last or shown.last_day, zone)
    late = [span for lapse in lapses(meter, zone) if not (span := lapse.span & service).is_empty]
    done = [calibration.get("date", date) for calibration in meter.entries("calibrations")]
    return Cover(
        name,
        meter,
        None
        if service.is_empty
        else stretch(service, _("In service %(days)s") % {"days": service}),
        [stretch(span, _("No valid calibration %(days)s") % {"days": span}) for span in late],
        [
            stretch(
                Span(moment, moment, zone), _("Calibrated %(day)s") % {"day": f"{day:%d/%m/%Y}"}
            )
            for day in sorted(done)
            if shown.start <= (moment := midnight(day, zone)) < shown.end
        ],
        next_due(meter),
    )
