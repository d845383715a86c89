"""Takes one vintage through ACM0009: selects the processes, and calls equations.py in turn."""

from calculations.equations import Node, constant
from calculations.methodologies.acm0009 import equations
from calculations.methodologies.acm0009.baseline_fuel import baseline_fuel
from calculations.methodologies.acm0009.gas import earning_credit, gas_burnt
from calculations.methodologies.acm0009.leakage import upstream_leakage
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
    fuels = [baseline_fuel(earning_credit(process, gas), gas.NCV_NG) for process in processes]

    FF_project = equations.gas_in_all_processes(project, gas.FF_project_i)
    PE = equations.project_emissions(project, FF_project, gas.NCV_NG, gas.EF_NG_CO2)
    BE = equations.baseline_emissions(project, fuels)
    LE = upstream_leakage(project, gas, fuels)
    fully_credited = [process for process in processes if process.counted == project.counted]
    ruling = END_OF_LIFE if len(fully_credited) < len(project.each("processes")) else None
    ER = equations.emission_reductions(project, BE, PE, LE, ruling)
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}
