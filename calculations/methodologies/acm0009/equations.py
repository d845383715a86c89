"""Equations (1) to (3) and (10): how ACM0009's parts come together."""

from calculations.equations import Node, add_up, constant
from calculations.methodologies.acm0009.baseline_fuel import baseline_fuel
from calculations.methodologies.acm0009.gas import gas_burnt
from calculations.methodologies.acm0009.leakage import leakage
from calculations.methodologies.acm0009.rulings import END_OF_LIFE
from calculations.results.result import FIGURES
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


def calculate(project: Section) -> dict[str, Node]:
    processes = list(each_credited(project, "processes"))
    if not processes:
        return {
            symbol: project.step(symbol, name, constant(0, "tCO2"), ruling=END_OF_LIFE)
            for symbol, name in FIGURES.items()
        }
    gas = gas_burnt(project, processes)
    fuels = [baseline_fuel(process, gas.NCV) for process in processes]

    burnt = gas.quantity(project, "2") * gas.NCV * gas.EF_CO2
    PE = project.step("PE", "Project emissions", burnt, "tCO2", "1")
    displaced = add_up((fuel.FF * fuel.NCV * fuel.EF_CO2 for fuel in fuels), "i", "tCO2")
    BE = project.step("BE", "Baseline emissions", displaced, "tCO2", "3")
    LE = leakage(project, gas, fuels)
    whole = [process for process in processes if process.counted == project.counted]
    ruling = END_OF_LIFE if len(whole) < len(project.each("processes")) else None
    ER = project.step("ER", "Emission reductions", BE - PE - LE, "tCO2", "10", ruling)
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}
