"""Equations (1) to (3): how ACM0012's parts come together."""

from calculations.equations import Node, constant
from calculations.methodologies.acm0012 import displaced
from calculations.methodologies.acm0012.abnormal import less_abnormal_gas, normal_time
from calculations.methodologies.acm0012.balances import hand_over_balances
from calculations.methodologies.acm0012.flaring import flaring
from calculations.methodologies.acm0012.fractions import cap_fraction, waste_fraction
from calculations.methodologies.acm0012.project_emissions import project_emissions
from calculations.methodologies.acm0012.rulings import ABNORMAL_OPERATION, UNCAPPED_FLARING
from calculations.vintages import Section


def calculate(project: Section) -> dict[str, Node]:
    BE = _baseline_emissions(project)
    PE = project_emissions(project)
    LE = project.step("LE", "Leakage, of which ACM0012 counts none", constant(0, "tCO2"))
    ER = project.step("ER", "Emission reductions", BE - PE, "tCO2", "3")
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}


def _baseline_emissions(project: Section) -> Node:
    step, normal = project.step, normal_time(project)
    if project.values.text("scenario") == "1":
        supplies = [displaced.electricity(normal), displaced.heat(normal)]
    else:
        supplies = [displaced.cogeneration(normal)]
    if not any(node.value for node in (project.total("Q_WG"), *supplies)):
        project.remark("note", f"No waste energy was used or supplied in {project.vintage.year}.")
        return step("BE", "Baseline emissions", sum(supplies[1:], supplies[0]), "tCO2", "1")

    f_wg = waste_fraction(project)
    f_cap = cap_fraction(project, f_wg)
    hand_over_balances(project, normal)
    credited = [less_abnormal_gas(normal, f_cap * f_wg * supply) for supply in supplies]
    name = "Baseline emissions from energy"
    if project.values.text("scenario") == "1":
        BE_Elec = step(
            "BE_Elec", "Baseline emissions from electricity", credited[0], "tCO2", "1a-1"
        )
        BE_Ther = step("BE_Ther", "Baseline emissions from heat", credited[1], "tCO2", "1a-2")
        BE_En = step("BE_En", name, BE_Elec + BE_Ther, "tCO2", "1a")
    else:
        BE_En = step("BE_En", name, credited[0], "tCO2", "1b")
    ruling = ABNORMAL_OPERATION if normal.counted != project.counted else None
    return step("BE", "Baseline emissions", BE_En + _flaring(normal, f_cap), "tCO2", "1", ruling)


def _flaring(normal: Section, f_cap: Node) -> Node:
    emissions, ruling = less_abnormal_gas(normal, flaring(normal)), None
    if normal.values.flag("cap_flaring"):
        emissions = f_cap * emissions
    elif f_cap.value < 1 and emissions.value:
        ruling = UNCAPPED_FLARING
        text = f"f_cap is below 1 in {normal.vintage.year}, but (1c) doesn't apply it to flaring."
        normal.remark("note", text, "flare")
    return normal.step(
        "BE_flst", "Baseline emissions from flaring", emissions, "tCO2", "1c", ruling
    )
