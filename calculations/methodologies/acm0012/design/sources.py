"""ACM0012's boundary."""

from dataclasses import replace

from calculations.design.boundary import (
    EXCLUDED_AS_CONSERVATIVE,
    EXCLUDED_FOR_SIMPLICITY,
    EmissionSource,
    boundary,
)
from calculations.design.draft_inputs import DraftInputs
from calculations.design.results import Flow
from calculations.design.rules import Part

_PLANT = "Energy plant"


def sites(inputs: DraftInputs) -> list[DraftInputs]:
    """Return the facilities, or one unnamed facility if the project lists none."""
    return inputs.each("facilities") or [replace(inputs.group("facility"), names=("The facility",))]


def supplies(inputs: DraftInputs, key: str) -> bool:
    return any(recipient.has(key) for recipient in inputs.each("recipients"))


def boundary_of(inputs: DraftInputs) -> Part:
    is_cogen = inputs.text("scenario") == "2"
    flares = (
        owner.group("flare") for owner in (inputs, *sites(inputs), *inputs.each("waste_streams"))
    )
    has_flare = any(flare.raw and flare.text("method") != "no_history" for flare in flares)
    cleans = any(map(inputs.group("gas_cleaning").has, ("EC_PJ", "supplies")))
    has_power = supplies(inputs, "EG") and not is_cogen
    has_heat = supplies(inputs, "HG") and not is_cogen
    waste = f"Waste {inputs.text('waste_energy', 'gas')}"
    flows = [Flow(site.name, _PLANT, waste) for site in sites(inputs)]
    flows += [Flow(fuel.name, _PLANT, "Auxiliary fuel") for fuel in inputs.each("auxiliary_fuels")]
    flows += [Flow("Power supply", _PLANT, "Electricity for gas cleaning")] if cleans else []
    flows += [
        Flow(_PLANT, recipient.name, energy)
        for recipient in inputs.each("recipients")
        for key, energy in (("EG", "Electricity"), ("HG", "Heat"))
        if recipient.has(key)
    ]
    return boundary(
        "The boundary holds the facilities where the waste energy arises, the plant that uses it "
        "with any auxiliary firing, and the recipients, with the grid if power is exported.",
        [
            EmissionSource(
                "Baseline",
                "Power from the grid or a captive plant",
                has_power,
                EXCLUDED_AS_CONSERVATIVE,
            ),
            EmissionSource(
                "Baseline", "Fossil fuel in boilers", has_heat, EXCLUDED_AS_CONSERVATIVE
            ),
            EmissionSource(
                "Baseline",
                "Fossil fuel in a cogeneration plant",
                is_cogen,
                EXCLUDED_AS_CONSERVATIVE,
            ),
            EmissionSource(
                "Baseline", "Steam or fuel for flaring", has_flare, EXCLUDED_AS_CONSERVATIVE
            ),
            EmissionSource(
                "Project",
                "Auxiliary fossil fuel",
                inputs.has("auxiliary_fuels"),
                EXCLUDED_FOR_SIMPLICITY,
            ),
            EmissionSource("Project", "Added electricity", cleans, EXCLUDED_FOR_SIMPLICITY),
            EmissionSource(
                "Project", "Energy for cleaning the gas", cleans, EXCLUDED_FOR_SIMPLICITY
            ),
        ],
        flows,
    )
