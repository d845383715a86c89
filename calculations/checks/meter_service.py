"""Readings from a time when none of the series' meters was in service."""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection, others
from calculations.equations import Axis
from calculations.metering.calibration import in_service
from calculations.metering.rows import covered, gaps, united
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        zone, names = readings.source.zone, readings.source.series.meters
        meters = [meter for name in names if (meter := inspection.context.meter(name))]
        if not meters:
            continue
        served = Axis.of_spans(united([in_service(meter, zone) for meter in meters]), zone)
        read = united([piece & span for piece in covered(readings.axis) for span in readings.spans])
        if found := [gap for span in read for gap in gaps(served, span)]:
            text = (
                f"has readings for {found[0]}, when none of its meters was in service."
                f"{others(len(found), 'such stretches')} Name the meter that took them, or "
                "correct the service dates."
            )
            yield readings.warning("meter_service", text, found[0])
