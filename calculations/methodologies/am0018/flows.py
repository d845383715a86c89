"""The boiler, the process that uses its steam, and what the project adds."""

from calculations.inputs.flows import Carrier, Flow, below, plant_name
from calculations.inputs.values import Values

_BOILER = "Boiler"


def flows(inputs: Values) -> list[Flow]:
    process = plant_name(inputs, "Optimised process")
    boiler = below(inputs, "boiler")
    state = tuple((*boiler[0], key) for key in ("pressure", "temperature"))
    feedwater = ((*boiler[0], "feedwater_temperature"),)
    is_direct = inputs.text("supply") in ("", "boiler")
    source = "Steam header" if is_direct else "Steam turbine"
    turbine = below(inputs, "S_inlet", "S_other", "turbine_output")
    lines = [
        Flow(_BOILER, fuel.name, "Fuel", "fuel", "supply", (fuel.path,))
        for fuel in inputs.entries("fuels")
    ]
    lines += [
        Flow(_BOILER, "Feedwater system", "Feedwater", "heat", "supply", feedwater),
        Flow(_BOILER, source, "Steam", "heat", "delivery", state, turbine, at_unit=boiler),
        Flow(process, source, "Steam", "heat", "supply", below(inputs, "S")),
    ]
    additions: tuple[tuple[str, str, str, Carrier], ...] = (
        ("additional_electricity", "Power supply", "Additional electricity", "electricity"),
        ("additional_steam", source, "Additional steam", "heat"),
    )
    for key, other, name, carrier in additions:
        if inputs.has(key):
            lines.append(Flow(process, other, name, carrier, "supply", below(inputs, key)))
    for fuel in inputs.entries("additional_fuels"):
        lines.append(Flow(process, fuel.name, "Additional fuel", "fuel", "supply", (fuel.path,)))
    output, rest = below(inputs, "P"), (inputs.path,)
    return [*lines, Flow(process, "Product", "Output", "product", "delivery", output, (), rest)]
