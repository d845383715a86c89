"""A plant that supplies more energy than its fuel holds.

This is only a warning, because a condensing boiler can exceed 100%. So can steam that is counted
with the heat of its feedwater.
"""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection, quantity
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    reported = set()
    for balance in inspection.context.energy_balances:
        fuel = balance.source.to("TJ").value
        output = balance.output.to("TJ").value
        if round(output, 9) > round(fuel, 9) and balance.path not in reported:
            reported.add(balance.path)
            text = (
                f"For {balance.span}, the energy supplied{balance.from_plant}, "
                f"{quantity(output, 'TJ')}, is more than the energy in the fuel, "
                f"{quantity(fuel, 'TJ')}. Check the readings, their units and the calorific values."
            )
            yield Remark("warning", text, balance.path, "energy_balance", balance.span)
