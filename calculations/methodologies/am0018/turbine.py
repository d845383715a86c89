"""Step 13: where the steam comes from, and what Case 2 demands of a turbine."""

from collections.abc import Iterator

from calculations.equations import Node, absolute, hours, rounded, total, where
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Quantity, Values
from calculations.methodologies.am0018.baseline import recorded_output
from calculations.methodologies.am0018.ratios import over_a_tenth
from calculations.methodologies.am0018.readings import amount_by
from calculations.methodologies.am0018.rulings import STEADY_TURBINE, TURBINE_BALANCE
from calculations.methodologies.am0018.savings import Savings
from calculations.methodologies.am0018.shifts import (
    BASELINE,
    PROJECT,
    WITH_TURBINE_METERS,
    by_shift,
    turbine_steam,
)
from calculations.problems import Problem
from calculations.results.exhibits import FigureTable
from calculations.units import unit
from calculations.vintages import Section

SUPPLY = (
    f.Choice(
        "supply",
        "Where the steam comes from",
        {
            "boiler": "Case 1: from the boiler, directly or through a reducing valve",
            "electric_drive": "Case 2 (1): from a turbine that an electric drive replaces",
            "efficient_turbine": "Case 2 (2): from a turbine that a more efficient one replaces",
            "turbine_in_project": "Case 2 (3): from a turbine whose replacement is in the project",
        },
        assumed="boiler",
        help="Behind a turbine, more meters are needed to show that the boiler raises less.",
    ),
    f.Choice(
        "turbine_drives",
        "The turbine drives",
        {"generator": "A generator", "equipment": "Process equipment"},
        when=f.when("supply", *WITH_TURBINE_METERS),
        help="With a generator, any fall in its electricity counts against the project.",
    ),
    f.Number(
        "turbine_output",
        "Electricity or shaft work from the turbine",
        "W_Tur",
        kinds.ELECTRICITY,
        f.Role.AMOUNT,
        help="AM0018 applies only if it is fairly constant.",
        frequency="Daily",
        when=f.when("supply", "turbine_in_project"),
    ),
    f.Choice(
        "saved_steam",
        "What becomes of the steam saved",
        {
            "not_raised": "The boiler raises that much less",
            "used": "It is used elsewhere, and emissions are shown not to rise",
            "vented": "It is vented",
            "replaces_fuel": "It goes to a use that fossil fuel alone served before",
        },
        assumed="not_raised",
        help="Venting it, or using it in place of fuel, rules the project out.",
    ),
)


def check_supply_case(project: Values) -> Iterator[Problem]:
    supply, fate = project.text("supply"), project.text("saved_steam")
    remedy = "The boiler must raise less steam for the project to earn credit."
    if fate == "vented":
        message = "AM0018 doesn't apply if the steam saved is vented."
        yield project.problem("saved_steam", message, remedy)
    if fate == "replaces_fuel":
        message = "AM0018 doesn't apply if the steam saved goes to a use that only fuel served."
        yield project.problem("saved_steam", message, remedy)
    if fate == "used" and supply != "boiler":
        message = "In Case 2, AM0018 doesn't allow the steam saved to go to other processes."
        yield project.problem("saved_steam", message, remedy)

    key = "additional_electricity"
    monitored = project.group(key).items if project.has(key) else {}
    if supply == "electric_drive" and "EC_PJ" not in monitored:
        message = "Case 2 (1) requires the electric drive's consumption to be monitored."
        yield project.problem(key, message, "Add it as additional electricity used, EC_PJ.")
    # Where the output is the turbine's electricity, a fall in it already shows in the ratio.
    makes_power = project.get("P_nameplate", Quantity).unit.is_like(unit("MWh"))
    is_generator = project.text("turbine_drives") == "generator"
    if is_generator and not makes_power and "turbine" not in monitored:
        message = "Case 2 counts any fall in a turbine's electricity as project emissions."
        yield project.problem(key, message, "Add the turbine's generation, for equation (8).")


def check_turbine(project: Section, savings: Savings) -> None:
    if project.values.text("supply") == "efficient_turbine":
        _check_balance(project, savings.P)
    if project.values.text("supply") == "turbine_in_project":
        _check_steadiness(project, savings.is_normal)


def _check_balance(project: Section, P: Node) -> None:
    record, (P_BL, _) = project.section("baseline"), recorded_output(project, project)

    def fall(before: Node, now: Node) -> Node:
        return total(before) / total(P_BL) * total(P) - total(now)

    at_process = fall(by_shift(record, "S", P_BL.rows), by_shift(project, "S", P.rows))
    at_turbine = fall(
        turbine_steam(record, BASELINE, P_BL.rows), turbine_steam(project, PROJECT, P.rows)
    )
    step = project.step
    at_process = step("ΔS_1", "Steam saved at the process", at_process, "t")
    at_turbine = step("ΔS_2", "Steam saved at the turbine's inlet", at_turbine, "t")
    name = "Saving at the turbine beyond that at the process"
    margin = step("ΔS_margin", name, at_turbine - at_process, "t", ruling=TURBINE_BALANCE)
    project.show(
        FigureTable(
            "Steam balance of the turbine",
            "Net of other processes, the turbine must save at least what the process does.",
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
        project.remark("blocker", text, "S_inlet")


def _check_steadiness(project: Section, is_normal: Node) -> None:
    if not is_normal.values.any():
        return
    step, shifts = project.step, is_normal.rows
    work = amount_by(project, "turbine_output", shifts)
    power = step("W_Tur,rate", "Power of the turbine", work / hours(shifts), "MW")
    count = step("N_normal", "Normal shifts or batches", total(is_normal))
    usual = step("W_Tur,mean", "Its mean power", total(where(is_normal, power, 0)) / count, "MW")
    is_off = is_normal & (rounded(absolute(power / usual - 1), 9) > 0.05)
    name = "Normal shifts or batches with its power over 5% off the mean"
    off_count = step("N_off", name, total(is_off), ruling=STEADY_TURBINE)
    project.show(
        FigureTable(
            "Output of the turbine",
            "AM0018 applies only while it is fairly constant.",
            ["Year", "Mean power", "Normal shifts or batches", "Of those, over 5% off the mean"],
            [(str(project.vintage.year), [usual, count, off_count])],
        )
    )
    if over_a_tenth(off_count, count).value:
        text = (
            f"The turbine's power is over 5% off its mean in {off_count.value:,.0f} of "
            f"{count.value:,.0f} normal shifts or batches in {project.vintage.year}. Case 2 (3) "
            "applies only if its output is fairly constant."
        )
        project.remark("warning", text, "turbine_output")
