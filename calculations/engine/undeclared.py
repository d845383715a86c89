"""The safe side of a gap in an input that declares no effect."""

from calculations.engine.slopes import slope_of
from calculations.equations import Node
from calculations.inputs.fields import Effect
from calculations.problems import InputError, KeyPath, Problem


def effect_shown(
    path: KeyPath, fills: dict[KeyPath, list[Node]], vintages: list[dict[str, Node]]
) -> Effect:
    """The effect that the equations show. MIXED means that the vintage's credit is given up."""
    all_fills = {node for nodes in fills.values() for node in nodes}
    own_fills = set(fills[path])
    reductions = [slope_of(figures["ER"], own_fills, all_fills) for figures in vintages]
    if all(slope.low >= 0 for slope in reductions):
        return Effect.EARNS
    if all(slope.high <= 0 for slope in reductions):
        return Effect.LIMITS
    emissions = (figures["PE"] + figures["LE"] for figures in vintages)
    if all(slope_of(node, own_fills, all_fills).low >= 0 for node in emissions):
        return Effect.MIXED
    message = "This input can both raise and lower project emissions, so no fill is conservative."
    remedy = "Fill the gap from a check meter, or with a value that you have evidence for."
    raise InputError(Problem.at(path, message, remedy))
