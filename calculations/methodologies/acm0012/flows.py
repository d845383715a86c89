"""The recovery plant, with the waste energy and fuels that it takes and the energy it supplies."""

from collections.abc import Iterator

from calculations.inputs.flows import Carrier, Flow, below, plant_name
from calculations.inputs.values import Values

_MEDIA = {"steam": "Steam", "hot_water": "Hot water", "hot_oil": "Hot oil", "hot_air": "Hot air"}
_RETURNED = ("condensate", "condensate_temperature", "return_temperature", "returned")


def waste_terms(inputs: Values) -> dict[str, str]:
    """The text says "waste gas" for waste heat and waste pressure too."""
    kind = inputs.text("waste_energy")
    return {"waste gas": f"waste {kind}"} if kind in ("heat", "pressure") else {}


def flows(inputs: Values) -> list[Flow]:
    waste = f"Waste {inputs.text('waste_energy') or 'energy'}"
    plant = plant_name(inputs, f"{waste} recovery plant")
    carrier: Carrier = "heat" if waste == "Waste heat" else "fuel"
    lines = [
        Flow(plant, stream.name, waste, carrier, "supply", (stream.path,))
        for stream in inputs.entries("waste_streams")
    ]
    if not lines:
        analysed = tuple((*inputs.path, "f_wg", key) for key in ("NCV_WG", "density"))
        points = (*below(inputs, "Q_WG", "Q_WG_abnormal", "facilities"), *analysed)
        lines.append(Flow(plant, "Industrial process", waste, carrier, "supply", points))
    for fuel in inputs.entries("auxiliary_fuels"):
        lines.append(Flow(plant, fuel.name, "Auxiliary fuel", "fuel", "supply", (fuel.path,)))
    if inputs.has("gas_cleaning"):
        name, points = "Electricity for gas cleaning", below(inputs, "gas_cleaning")
        lines.append(Flow(plant, "Power supply", name, "electricity", "supply", points))
    return lines + [flow for site in inputs.entries("recipients") for flow in _to(site, plant)]


def _to(recipient: Values, plant: str) -> Iterator[Flow]:
    site, rest = recipient.name, (recipient.path,)
    if recipient.has("EG"):
        points = below(recipient, "EG")
        yield Flow(plant, site, "Electricity", "electricity", "delivery", points, rest)
    if not recipient.has("HG"):
        return
    heat = recipient.items["HG"]
    keys = heat.items if isinstance(heat, Values) else {}
    medium = next((name for key, name in _MEDIA.items() if key in keys), "Heat")
    yield Flow(plant, site, medium, "heat", "delivery", below(recipient, "HG"), rest)
    if any(key in keys for key in _RETURNED):
        name = "Condensate" if medium == "Steam" else "Return"
        yield Flow(plant, site, name, "heat", "return", below(heat, *_RETURNED))
