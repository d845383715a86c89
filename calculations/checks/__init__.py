"""What an auditor would look for, once a case has been calculated. One module for each check."""

from collections.abc import Iterator

from calculations.checks import (
    above_estimate,
    bridged_counter,
    check_meter,
    energy_balance,
    file_scale,
    flat_line,
    frequency,
    generator_balance,
    invoices,
    ipcc_range,
    meter_service,
    spike,
    stated_in_file,
    undeclared_counter,
)
from calculations.checks.inspection import Inspection
from calculations.results.result import Remark

_CHECKS = (
    flat_line.check,
    spike.check,
    file_scale.check,
    stated_in_file.check,
    undeclared_counter.check,
    bridged_counter.check,
    meter_service.check,
    check_meter.check,
    invoices.check,
    ipcc_range.check,
    frequency.check,
    generator_balance.check,
    energy_balance.check,
    above_estimate.check,
)


def run_checks(inspection: Inspection) -> Iterator[Remark]:
    for check in _CHECKS:
        yield from check(inspection)
