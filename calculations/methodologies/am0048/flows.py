"""Each cogeneration facility with its fuels, its customers and the grid."""

from collections.abc import Iterator

from calculations.inputs.flows import Carrier, Flow, below
from calculations.inputs.values import Values

_SUPPLIES: dict[str, tuple[str, Carrier]] = {
    "electricity": ("Electricity", "electricity"),
    "steam": ("Steam", "heat"),
    "hot_water": ("Hot water", "heat"),
}


def flows(inputs: Values) -> list[Flow]:
    return [flow for site in inputs.entries("facilities") for flow in _of_facility(inputs, site)]


def _of_facility(inputs: Values, site: Values) -> Iterator[Flow]:
    for fuel in site.entries("fuels"):
        yield Flow(site.name, fuel.name, "Fuel", "fuel", "supply", (fuel.path,), (), (site.path,))
    for customer in inputs.entries("recipients"):
        for key, (name, carrier) in _SUPPLIES.items():
            if customer.has(key) and (supply := customer.group(key)).has("purchased"):
                purchased = supply.group("purchased")
                if purchased.has(site.name):
                    on_line = (*below(purchased, site.name), supply.path)
                    own = below(supply, "self_generated")
                    yield Flow(site.name, customer.name, name, carrier, "delivery", on_line, own)
    if site.has("grid"):
        yield Flow(site.name, "Grid", "Electricity", "electricity", "delivery", below(site, "grid"))
