"""Takes the saving off excluded shifts and off days with a gap. A day's loss always stays."""

from calculations.equations import Node, flag_of, group, minimum, where
from calculations.metering.missing_rows import touching
from calculations.methodologies.am0018 import rulings
from calculations.vintages import Section


def less_excluded_shifts(project: Section, S_net: Node, SSCR_diff: Node, P_act: Node) -> Node:
    """`P_act` has a row for each shift or batch. One that touches an exclusion earns nothing."""
    is_excluded = touching(P_act.rows, project.uncredited_time)
    if not is_excluded.any():
        return S_net
    excluded = project.step("excluded", "Excluded shift or batch", flag_of(is_excluded, P_act.rows))
    P_credited = group("sum", where(excluded, 0, P_act), S_net.rows)
    credited = minimum(S_net, SSCR_diff * P_credited)
    name = "Steam saved, less that of excluded shifts"
    return project.step("S_net,cr,d", name, credited, "t", ruling=rulings.UNCREDITED_DAYS)


def without_saving(project: Section, S_net: Node, has_gap: Node | None) -> Node:
    if has_gap is None:
        return S_net
    credited = where(has_gap, minimum(S_net, 0), S_net)
    name = "Steam saved, with no saving during gaps"
    return project.step("S_net,gap,d", name, credited, "t", ruling=rulings.UNCREDITED_DAYS)
