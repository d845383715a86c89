"""Equations (2) to (10): electricity supplied to a customer."""

from calculations.equations import Node, add_up
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0048 import supply as shared
from calculations.methodologies.am0048.carrier import Carrier, Numbers
from calculations.methodologies.am0048.history import history_inputs, history_of, own_factor
from calculations.methodologies.am0048.rulings import CO2_FACTOR, TOTAL_CONSUMPTION
from calculations.vintages import Section

# Leaves room for totals that were rounded.
_MOST_SHARES = 1.001


def grid_factor_input(key: str, symbol: str, when: tuple[f.When, ...] = ()) -> f.Number:
    return f.Number(
        key,
        "Emission factor of its grid",
        symbol,
        kinds.POWER_FACTOR,
        f.Role.YEARLY,
        help="The combined margin, published or calculated by TOOL07.",
        frequency="Yearly",
        takes_grid_factor=True,
        when=when,
    )


_INPUTS = f.Group(
    "electricity",
    "Electricity",
    (
        shared.purchases("Electricity purchased", "EL_PJ", kinds.ELECTRICITY),
        shared.self_generation("EL_PCSG", kinds.ELECTRICITY),
        shared.suppliers("EL"),
        f.Flag(
            "off_grid",
            "It took nothing from a grid before the project",
            help="Its own generators alone then set the baseline factor.",
        ),
        grid_factor_input("EF_grid", "EF_PC,GR", f.unless("off_grid", "true")),
        shared.equipment("EL", kinds.POWER),
        history_inputs(
            "EL_SG",
            kinds.ELECTRICITY,
            "SG",
            f.Number(
                "EL_GR",
                "Electricity from the grid",
                "EL_GR",
                kinds.ELECTRICITY,
                when=f.unless("../off_grid", "true"),
                help="From its electricity bills, over the same years as its own generation.",
            ),
            f.Number(
                "EL_TC",
                "Total electricity consumed",
                "EL_TC",
                kinds.ELECTRICITY.above_zero(),
                required=False,
                help="Only if it isn't grid purchases plus own generation.",
            ),
        ),
    ),
    required=False,
    checks=(shared.check_suppliers,),
    help="Tick this if the customer buys electricity from the project.",
)


class Electricity(Carrier):
    inputs = _INPUTS
    symbol = subscript = "EL"
    history_subscript = "SG"
    unit = "MWh"
    numbers = Numbers(
        emissions="2", eligible="3", capacity="4", factor="5", from_fuel="9", from_efficiency="10"
    )
    small_capacity_mw = 0.1

    def purchased(self, supply: Section, facility: str) -> Node:
        return supply.section("purchased").total(facility)

    def output(self, piece: Section, hours: Node) -> Node:
        return piece.fixed("GC") * hours

    def factor(self, supply: Section) -> Node:
        history, step = history_of(supply), supply.step
        own = add_up((fuel.fixed("generated") for fuel in history.each("fuels")), "k", "MWh")
        consumed = own + history.fixed("EL_GR") if history.has("EL_GR") else own
        if history.has("EL_TC"):
            EL_TC = history.fixed("EL_TC")
        else:
            EL_TC = history.step(
                "EL_TC", "Total electricity consumed", consumed, ruling=TOTAL_CONSUMPTION
            )
        if consumed.value > _MOST_SHARES * EL_TC.value:
            text = (
                f"EL_TC of “{supply.scope}” is less than its grid purchases and own generation, so "
                "the shares in (5) add up to more than 1. Correct it, or leave it out."
            )
            history.remark("blocker", text, "EL_TC")

        w_SG = step("w_SG", "Share of its electricity that it generated", own / EL_TC, equation="6")
        generated = own_factor(history, self, lambda fuel: fuel.fixed("generated"))
        name = "Emission factor of its own electricity"
        factor = w_SG * step("EF_PC,SG", name, generated, "tCO2/MWh", "8", CO2_FACTOR)
        if history.has("EL_GR"):
            bought = history.fixed("EL_GR") / EL_TC
            w_GR = step("w_GR", "Share of its electricity from the grid", bought, equation="7")
            factor += w_GR * supply.fixed("EF_grid")
        name = "Baseline emission factor of the electricity"
        return step("EEF_BL", name, factor, "tCO2/MWh", self.numbers.factor)
