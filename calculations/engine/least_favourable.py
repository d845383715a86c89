"""Choose the direction of each late meter's correction so that ER is lowest."""

from dataclasses import replace

from calculations.cases.case import Case
from calculations.engine.passes import Pass, PassOptions, run_pass


def least_favourable(case: Case) -> Pass:
    """Find each late register's direction. ER never ends above that of the readings as read."""
    current = run_pass(case, PassOptions())
    registers = list(current.context.late_meters)
    if not registers:
        return current
    current = _turn_registers(case, current, registers)
    as_read = run_pass(case, replace(current.options, directions=dict.fromkeys(registers, 0)))
    if _is_below(as_read.reductions(), current.reductions()):
        return _turn_registers(case, as_read, registers)
    return current


def _is_below(one: float, other: float) -> bool:
    return one < other - 1e-9 * max(abs(one), abs(other), 1)


def _turn_registers(case: Case, current: Pass, registers: list[str]) -> Pass:
    """Turn one register's correction at a time, for as long as that lowers ER."""
    untried = list(registers)
    while untried:
        register = untried.pop(0)
        directions = current.options.directions
        for direction in sorted({-1, 1} - {directions.get(register, -1)}):
            turned = replace(current.options, directions={**directions, register: direction})
            other = run_pass(case, turned)
            if other.reductions() < current.reductions():
                current = other
                untried = [name for name in registers if name != register]
    return current
