"""What an auditor would look for, once a case has been calculated. One module for each check."""

from collections.abc import Collection, Iterator

from calculations.checks import (
    above_estimate,
    alike_readings,
    bridged_counter,
    calculated_series,
    calibration_error,
    check_meter,
    column_names,
    counted_twice,
    energy_balance,
    far_from_default,
    file_scale,
    flat_line,
    frequency,
    fuel_family,
    generator_balance,
    hidden_part,
    invoices,
    ipcc_range,
    meter_service,
    net_import,
    opening_reading,
    rollover,
    spike,
    stated_in_file,
    undeclared_counter,
    unread_import,
)
from calculations.checks.inspection import Inspection
from calculations.results.result import Remark

_CHECKS = (
    counted_twice.check,
    alike_readings.check,
    flat_line.check,
    spike.check,
    net_import.check,
    unread_import.check,
    file_scale.check,
    stated_in_file.check,
    undeclared_counter.check,
    bridged_counter.check,
    rollover.check,
    opening_reading.check,
    hidden_part.check,
    column_names.check,
    calculated_series.check,
    meter_service.check,
    calibration_error.check,
    check_meter.check,
    invoices.check,
    ipcc_range.check,
    fuel_family.check,
    far_from_default.check,
    frequency.check,
    generator_balance.check,
    energy_balance.check,
    above_estimate.check,
)


def run_checks(inspection: Inspection, without: Collection[object] = ()) -> Iterator[Remark]:
    """`without` holds the `check` functions to leave out."""
    for check in _CHECKS:
        if check not in without:
            yield from check(inspection)
