"""The gas supply, and the processes that burn the gas."""

from calculations.inputs.flows import Flow, below, plant_name
from calculations.inputs.values import Values


def flows(inputs: Values) -> list[Flow]:
    header = plant_name(inputs, "Gas header")
    gas = below(inputs, "natural_gas")
    return [
        Flow(header, "Gas supplier", "Natural gas", "fuel", "supply", gas),
        *(
            Flow(
                header,
                process.name,
                "Natural gas",
                "fuel",
                "delivery",
                on_line=below(process, "FF_project"),
                at_other=(process.path,),
            )
            for process in inputs.entries("processes")
        ),
    ]
