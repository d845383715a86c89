"""A calibration that was on time, but found more than the meter's permissible error."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from calculations.checks.inspection import Inspection
from calculations.equations import Span
from calculations.equations.axis import midnight
from calculations.inputs.values import Quantity, Values
from calculations.metering.calibration import in_service, lapses
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    spans_read: dict[str, list[Span]] = {}
    for readings in inspection.series:
        for name in readings.source.series.meters:
            spans_read.setdefault(name, []).extend(readings.spans)
    for name, spans in spans_read.items():
        if meter := inspection.context.meter(name):
            yield from _of_meter(meter, spans)


def _of_meter(meter: Values, spans: list[Span]) -> Iterator[Remark]:
    """The meter drifted at some time since the calibration before, so those days are in doubt."""
    zone = spans[0].zone
    permissible = meter.get("max_error", Quantity).value
    calibrations = sorted(meter.entries("calibrations"), key=lambda each: each.get("date", date))
    ended = {lapse.ended_by.path: lapse.span for lapse in lapses(meter, zone) if lapse.ended_by}
    for previous, calibration in pairwise(calibrations):
        error = (
            calibration.get("error_found", Quantity).value if calibration.has("error_found") else 0
        )
        if abs(error) <= permissible:
            continue
        day = calibration.get("date", date)
        since = Span(midnight(previous.get("date", date), zone), midnight(day, zone), zone)
        in_doubt = since & in_service(meter, zone)
        # A late calibration corrects the readings, and has a remark of its own.
        if calibration.path in ended or all((in_doubt & span).is_empty for span in spans):
            continue
        text = (
            f"The calibration of meter “{meter.name}” on {day:%d/%m/%Y} was on time, but found an "
            f"error of {error:g} %, and only {permissible:g} % is permissible. The readings of "
            f"{in_doubt} are counted as read. Correct them, or say why they hold."
        )
        yield Remark("warning", text, meter.path, "calibration_error", in_doubt)
