"""Step 13, Case 2: checks what the text demands of a turbine. No equation uses these values."""

from calculations.equations import Node, Span, absolute, group, hours, rounded, spread, total, where
from calculations.methodologies.am0018 import rulings
from calculations.methodologies.am0018.baseline import recorded_output
from calculations.methodologies.am0018.inputs.shifts import BASELINE, PROJECT
from calculations.methodologies.am0018.project_time import while_connected
from calculations.methodologies.am0018.ratios import over_a_tenth
from calculations.methodologies.am0018.rows import amount_by
from calculations.methodologies.am0018.savings import Savings
from calculations.methodologies.am0018.shifts import by_shift, is_by_batch, turbine_steam
from calculations.results.exhibits import FigureTable
from calculations.vintages import Section


def check_turbine(project: Section, savings: Savings) -> None:
    if project.values.text("supply") == "efficient_turbine":
        _check_balance(project, while_connected(project, savings.P))
    if project.values.text("supply") == "turbine_in_project":
        _check_steadiness(project, savings.is_normal)


def _on_working_days(project: Section, P: Node) -> Node:
    """Steam that keeps a shut plant warm is left out here, as it is in the ratios."""
    if is_by_batch(project) or not len(P.rows):
        return P > 0
    span = P.rows.span
    days = Span.of_days(span.first_day, span.last_day, span.zone).days()
    return spread(group("sum", P, days), P.rows) > 0


def _check_balance(project: Section, P: Node) -> None:
    record = project.section("baseline")
    P_BL, _ = recorded_output(project, owner=project)

    is_working_BL = _on_working_days(project, P_BL)
    is_working = _on_working_days(project, P)

    def saving(S_BL: Node, S_PR: Node) -> Node:
        ratio_BL = total(where(is_working_BL, S_BL, 0)) / total(P_BL)
        return ratio_BL * total(P) - total(where(is_working, S_PR, 0))

    at_process = saving(by_shift(record, "S", P_BL.rows), by_shift(project, "S", P.rows))
    at_turbine = saving(
        turbine_steam(record, BASELINE, P_BL.rows), turbine_steam(project, PROJECT, P.rows)
    )
    at_process = project.step("ΔS_1", "Steam saved at the process", at_process, "t")
    at_turbine = project.step("ΔS_2", "Steam saved at the turbine's inlet", at_turbine, "t")
    name = "Saving at the turbine beyond that at the process"
    margin = project.step(
        "ΔS_margin", name, at_turbine - at_process, "t", ruling=rulings.TURBINE_BALANCE
    )
    project.show(
        FigureTable(
            "Steam balance of the turbine",
            "The turbine must save at least as much steam as the process. Steam to other "
            "processes is left out.",
            ["Year", "At the process", "At the turbine", "Margin"],
            [(str(project.vintage.year), [at_process, at_turbine, margin])],
        )
    )
    if rounded(margin, 3).value < 0:
        text = (
            f"In {project.vintage.year} the turbine's inlet saved {at_turbine.value:,.1f} t of "
            f"steam, less than the {at_process.value:,.1f} t saved at the process. The rest was "
            "vented or diverted, so AM0018 doesn't apply (Case 2 (2))."
        )
        project.remark("blocker", text, "S_inlet", code="turbine_saves_too_little")


def _check_steadiness(project: Section, is_normal: Node) -> None:
    if not is_normal.values.any():
        return
    shifts = is_normal.rows
    work = amount_by(project, "turbine_output", shifts)
    power = project.step("W_Tur,rate", "Power of the turbine", work / hours(shifts), "MW")
    count = project.step("N_normal", "Normal shifts or batches", total(is_normal))
    mean_power = total(where(is_normal, power, 0)) / count
    mean_power = project.step("W_Tur,mean", "Mean power of the turbine", mean_power, "MW")
    is_unsteady = is_normal & (rounded(absolute(power / mean_power - 1), 9) > 0.05)
    name = "Normal shifts or batches with the turbine's power over 5% off the mean"
    unsteady_count = project.step("N_off", name, total(is_unsteady), ruling=rulings.STEADY_TURBINE)
    project.show(
        FigureTable(
            "Output of the turbine",
            "AM0018 applies only while the turbine's output is fairly constant.",
            ["Year", "Mean power", "Normal shifts or batches", "Of those, over 5% off the mean"],
            [(str(project.vintage.year), [mean_power, count, unsteady_count])],
        )
    )
    if over_a_tenth(unsteady_count, count).value:
        text = (
            f"The turbine's power is over 5% off its mean in {unsteady_count.value:,.0f} of "
            f"{count.value:,.0f} normal shifts or batches in {project.vintage.year}. Case 2 (3) "
            "applies only if the turbine's output is fairly constant."
        )
        project.remark("warning", text, "turbine_output", code="turbine_output_unsteady")
