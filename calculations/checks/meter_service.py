"""Readings from a time when none of the series' meters was in service."""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection, others
from calculations.equations import Axis
from calculations.metering.calibration import in_service
from calculations.metering.rows import covered, gaps, united
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        zone = readings.source.zone
        names = readings.source.series.meters
        meters = [meter for name in names if (meter := inspection.context.meter(name))]
        if not meters:
            continue
        served = Axis.of_spans(united([in_service(meter, zone) for meter in meters]), zone)
        spans_read = united(
            [piece & span for piece in covered(readings.axis) for span in readings.spans]
        )
        if unmetered := [gap for span in spans_read for gap in gaps(served, span)]:
            text = (
                f"has readings for {unmetered[0]}, when none of its meters was in service."
                f"{others(len(unmetered), 'such time spans')} Name the meter that took these "
                "readings, or correct the meters' service dates."
            )
            yield readings.warning("meter_service", text, unmetered[0])
