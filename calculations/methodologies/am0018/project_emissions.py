"""Steps 9 and 10: the electricity, steam and fuel that the project adds."""

from collections.abc import Iterator

from calculations.equations import Node, add_up, constant, maximum, rounded, total, where
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.methodologies.am0018.boiler import Boiler
from calculations.methodologies.am0018.rulings import ADDITIONAL_STEAM, TURBINE_SHORTFALL
from calculations.methodologies.am0018.shifts import OUTPUT
from calculations.problems import Problem
from calculations.tools.project_electricity import (
    ELECTRICITY_SUPPLY,
    check_supply,
    electricity_emissions,
)
from calculations.tools.project_fuel import fuel_emissions, project_fuel
from calculations.vintages import Section


def _check_use(electricity: Values) -> Iterator[Problem]:
    if not electricity.has("EC_PJ") and not electricity.has("turbine"):
        message = "Neither additional electricity nor a turbine's generation is given."
        yield electricity.problem("EC_PJ", message, "Add one, or remove the whole section.")


_TURBINE = f.Group(
    "turbine",
    "Generation lost at the turbine",
    (
        f.Number(
            "EG_Tur_BL",
            "Turbine's generation in the year before the project",
            "EG_Tur,BL",
            kinds.ELECTRICITY,
            help="The twelve months' total from the generator's meter.",
        ),
        f.Number(
            "P_act_BL",
            "Output in the year before the project",
            "P_act,BL",
            OUTPUT.above_zero(),
            help="For the same twelve months, and the product that the steam ratio is for.",
        ),
        f.Number(
            "EG_Tur_PR",
            "Turbine's generation in the project",
            "EG_Tur,PR",
            kinds.ELECTRICITY,
            f.Role.AMOUNT,
            frequency="Daily",
            help="From the generator's meter. A shortfall counts as electricity used.",
        ),
    ),
    required=False,
    help="If the steam passes through a turbine that generates electricity.",
)
ADDITIONS = (
    f.Group(
        "additional_electricity",
        "Additional electricity",
        (
            f.Number(
                "EC_PJ",
                "Additional electricity used",
                "EC_PJ",
                kinds.ELECTRICITY,
                f.Role.AMOUNT,
                required=False,
                help="By the project's pumps, drives and the like.",
                frequency="Each shift or batch",
            ),
            _TURBINE,
            *ELECTRICITY_SUPPLY,
        ),
        required=False,
        checks=(_check_use, check_supply),
        help="Tick this if the project uses more power, or a turbine now generates less.",
    ),
    f.Number(
        "additional_steam",
        "Additional steam used",
        "S_add",
        kinds.MASS,
        f.Role.AMOUNT,
        required=False,
        help="Only steam that the process's own meter doesn't already count.",
        frequency="Each shift or batch",
    ),
    f.Collection(
        "additional_fuels",
        "Additional fuels",
        project_fuel(),
        required=False,
        help="Fossil fuel that the project burns outside the boiler.",
    ),
)


def from_electricity(project: Section, P: Node) -> Node:
    if not project.has("additional_electricity"):
        return project.step("PE_EC", "Emissions from electricity", constant(0, "tCO2"))
    electricity = project.section("additional_electricity")
    parts = [electricity.total("EC_PJ")] if electricity.has("EC_PJ") else []
    if electricity.has("turbine"):
        parts.append(_generation_lost(electricity.section("turbine"), P))
    used = project.step("EC_PJ,y", "All additional electricity", sum(parts[1:], parts[0]), "MWh")
    return electricity_emissions(electricity, used)


def _generation_lost(turbine: Section, P: Node) -> Node:
    step, EG_BL, EG_PR = turbine.step, turbine.fixed("EG_Tur_BL"), turbine.total("EG_Tur_PR")
    P_PR = step("P_act,PR,y", "Output, uncapped", total(P), P.unit)
    by_output = EG_BL / turbine.fixed("P_act_BL") * P_PR - EG_PR
    by_output = step("ΔEG_P", "Shortfall for the output made", by_output, "MWh")
    by_time = EG_BL * turbine.share_of_year() - EG_PR
    by_time = step("ΔEG_t", "Shortfall for the time counted", by_time, "MWh")
    lost = where(rounded(by_output, 6) > 0, maximum(by_output, by_time), 0)
    return step("EC_Tur", "Generation lost at the turbine", lost, "MWh", "8", TURBINE_SHORTFALL)


def from_fuel(project: Section, boiler: Boiler, additional_steam: Node | None) -> Node:
    parts = [fuel_emissions(fuel) for fuel in project.each("additional_fuels")]
    if additional_steam is not None:
        daily = boiler.emissions(additional_steam, "add,d", "the additional steam", "PE_steam,d")
        name = "Emissions from additional steam"
        parts.append(project.step("PE_steam", name, total(daily), "tCO2", ruling=ADDITIONAL_STEAM))
    name = "Emissions from additional fuel and steam"
    return project.step("PE_FC", name, add_up(parts, "j", "tCO2"))
