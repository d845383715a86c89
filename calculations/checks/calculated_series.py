"""A series that is calculated with a stated factor, where the methodology expects a meter."""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection, quantity
from calculations.inputs.wording import reworded
from calculations.metering.terms import title_of
from calculations.results.result import Level, Remark

CODE = "calculated_series"


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.all_series:
        source = readings.source
        factor = source.series.times
        if factor is None:
            continue
        name = reworded(source.field.label, inspection.context.terms)
        text = (
            f"{name} is calculated, not measured: “{title_of(source.series)}” is "
            f"multiplied by {quantity(factor.value, factor.unit.text)}."
        )
        if source.field.frequency:
            text += (
                " This is a deviation from the methodology, which asks for a measurement "
                f"({source.field.frequency.lower()})."
            )
        if factor.source:
            text += f" Source: {factor.source.rstrip('.')}."
        else:
            text += " State the source of the factor."
        level: Level = "note" if factor.source else "warning"
        yield Remark(level, text, source.path, CODE, inspection.context.period)
