"""Recipients that received more electricity than the generator produced."""

from collections.abc import Iterator

from calculations.checks.comparison import ASSUMED_ERROR, permissible_error
from calculations.checks.inspection import Inspection, quantity
from calculations.equations import Node, share_within, total
from calculations.metering.rows import gaps
from calculations.problems import KeyPath
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    errors = {
        readings.source.path: permissible_error(readings.source) for readings in inspection.series
    }

    def error_of(node: Node) -> float:
        paths = (tuple(leaf.detail["path"]) for leaf in node.inputs())
        return max((errors[path] for path in paths if path in errors), default=ASSUMED_ERROR)

    reported: set[KeyPath] = set()
    for balance in inspection.context.generator_balances:
        if balance.path in reported:
            continue
        generator = balance.source
        received = balance.output.to("MWh").value
        generated = total(generator * share_within(generator.rows, balance.span)).to("MWh").value
        allowed = error_of(generator) + error_of(balance.output)
        if missing := gaps(generator.rows, balance.span):
            reported.add(balance.path)
            text = (
                f"The generator's meter has no reading for {missing[0]}, so the electricity that "
                f"the recipients received{balance.from_plant} can't be checked against that "
                "meter. Add the missing readings."
            )
            yield Remark("warning", text, balance.path, "generator_balance", missing[0])
        elif received > generated * (1 + allowed):
            reported.add(balance.path)
            text = (
                f"For {balance.span}, recipients received {quantity(received, 'MWh')}"
                f"{balance.from_plant}, but the generator produced only "
                f"{quantity(generated, 'MWh')}. The meters' errors allow "
                f"{allowed:.2%} more. Check the readings, their units and multipliers."
            )
            yield Remark("warning", text, balance.path, "generator_balance", balance.span)
