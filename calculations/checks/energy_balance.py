"""A plant that gives out more energy than its fuel holds.

It is a warning: a condensing boiler, or steam counted with its feedwater's heat, can pass 100%.
"""

from collections.abc import Iterator

from calculations.checks.inspection import Inspection, quantity
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    reported = set()
    for balance in inspection.context.energy_balances:
        fuel, output = balance.source.to("TJ").value, balance.output.to("TJ").value
        if round(output, 9) > round(fuel, 9) and balance.path not in reported:
            reported.add(balance.path)
            text = (
                f"For {balance.span}, the energy supplied{balance.of}, {quantity(output, 'TJ')}, "
                f"is more than that of the fuel, {quantity(fuel, 'TJ')}. Check the readings, "
                "their units and the calorific values."
            )
            yield Remark("warning", text, balance.path, "energy_balance", balance.span)
