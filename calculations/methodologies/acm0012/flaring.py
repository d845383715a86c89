"""BE_flst: the fossil fuel that flaring the waste gas would have taken."""

from dataclasses import replace

from calculations.equations import Node, add_up
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.acm0012.displaced import BASELINE_FUEL
from calculations.methodologies.acm0012.efficiency import baseline_efficiency, efficiency_options
from calculations.methodologies.acm0012.flow import Flow
from calculations.methodologies.acm0012.fractions import WASTE
from calculations.methodologies.acm0012.rulings import FLARE_FUEL
from calculations.vintages import Section

_BY_STEAM, _BY_FUEL = f.when("method", "steam"), f.when("method", "fuel")
_WITH_HISTORY = f.unless("method", "no_history")
_SPAN = "Over at least one year before the project, and preferably three."

FLARE = f.Group(
    "flare",
    "Flaring in the baseline",
    (
        f.Choice(
            "method",
            "What assisted the flare",
            {
                "steam": "Steam from a fossil-fuelled boiler",
                "fuel": "Fossil fuel, burnt directly",
                "no_history": "There are no plant records: nothing is claimed",
            },
            assumed="steam",
            help="The fuel that this no longer takes earns credit.",
        ),
        f.Number(
            "Q_st_fl_B",
            "Steam used for flaring",
            "Q_st,fl,B",
            kinds.HEAT,
            help=_SPAN,
            when=_BY_STEAM,
        ),
        f.Number(
            "Q_ff_fl_B", "Fuel used for flaring", "Q_ff,fl,B", kinds.HEAT, help=_SPAN, when=_BY_FUEL
        ),
        f.Number(
            "Q_WG_Fl_B",
            "Waste gas flared",
            "Q_WG,Fl,B",
            WASTE.above_zero(),
            help="Over the same time.",
            when=_WITH_HISTORY,
        ),
        efficiency_options("boiler", "η_Boiler,fl", "100 %", _BY_STEAM),
        replace(BASELINE_FUEL, when=_WITH_HISTORY),
    ),
    required=False,
    when=f.when("/waste_energy", "gas"),
    help="Only if flaring the waste gas took steam or fuel before the project.",
)
FACILITY_FLARE = replace(
    FLARE,
    label="Its own flare in the baseline",
    help="Only if several facilities had flares. One flare goes with the project's parameters.",
    fields=(
        *FLARE.fields,
        f.Number(
            "Q_WG",
            "Waste gas used from this facility",
            "Q_WG,j",
            WASTE,
            f.Role.AMOUNT,
            frequency="Continuously",
            when=_WITH_HISTORY,
            help="The part of all the waste gas used that this flare would have burnt.",
        ),
    ),
)


def flaring(project: Section) -> Node:
    """Σj Q_ff,st · EF_CO2"""
    owners = [project, *project.each("facilities")]
    flares = [owner.section("flare") for owner in owners if owner.has("flare")]
    for flare in flares:
        if flare.values.text("method") == "no_history":
            flare.remark("note", "Flaring earns no credit, since there are no plant records of it.")
    flares = [flare for flare in flares if flare.has("EF_CO2")]
    own_gas = [flare.total("Q_WG") for flare in flares if flare.has("Q_WG")]
    if own_gas:
        Q_WG = project.total("Q_WG")
        if add_up(own_gas, "j", Q_WG.unit).value > Q_WG.value * (1 + 1e-9):
            message = (
                f"The facilities' gas is more than all the gas used in {project.vintage.year}."
            )
            project.refuse("facilities", message, "Check the readings of Q_WG.")
    emissions = (_fuel(flare, project) * flare.fixed("EF_CO2") for flare in flares)
    return add_up(emissions, "j", "tCO2")


def _fuel(flare: Section, project: Section) -> Node:
    gas = flare if flare.has("Q_WG") else project
    Q_WG, flared = gas.total("Q_WG"), flare.fixed("Q_WG_Fl_B")
    name = "Fuel that flaring would have taken"
    if flare.values.text("method") == "fuel":
        fuel = Q_WG * flare.fixed("Q_ff_fl_B") / flared
        return flare.step("Q_ff,st", name, fuel, "TJ", ruling=FLARE_FUEL)
    per_gas = flare.fixed("Q_st_fl_B") / flared
    SF_WG = flare.step("SF_WG", "Steam for each unit of gas flared", per_gas, equation="1c-11")
    steam = Flow(
        flare.step("Q_st", "Steam that flaring would have taken", Q_WG * SF_WG, "TJ", "1c-1"),
        [gas.amount("Q_WG") * SF_WG],
    )
    efficiency = baseline_efficiency(flare, "η_Boiler,fl", lambda: steam.by_interval(flare))
    return flare.step("Q_ff,st", name, steam.over(flare, efficiency), "TJ", "1c-1")
