"""What the equations for electricity, steam and hot water share. Nothing here has a number."""

from dataclasses import replace
from typing import NamedTuple

from calculations.equations import (
    Node,
    Ruling,
    days_in,
)
from calculations.inputs.values import Sourced
from calculations.methodologies.am0048 import rulings
from calculations.tools.enthalpy import steam_enthalpy
from calculations.tools.lifetime import last_day_credited
from calculations.vintages import Section
from calculations.vintages.cap_years import monitoring_year_of


class CreditedSupply(NamedTuple):
    """One customer's terms in (2), (11) or (19)."""

    supply: Section
    # The energy that is eligible for credit, from each facility in each stage.
    eligible: list[Node]
    emission_factor: Node


def from_facility(supply: Section, facility: str) -> Section:
    """The supply, with the facility's name added to the scope of its steps."""
    return replace(supply, owners=(*supply.owners, facility))


def for_days_counted(supply: Section, yearly_output: Node) -> Node:
    """A yearly capacity, scaled down if only part of the year counts."""
    if supply.vintage.context.caps_by_monitoring_year:
        share = days_in(supply.span) / days_in(monitoring_year_of(supply))
        share = supply.step("s_y", "Share of the twelve months counted", share, "")
    else:
        share = supply.share_of_year()
    return yearly_output * share if share.value < 1 else yearly_output


def specific_enthalpy(section: Section, symbol: str, mass: Node | None = None) -> Node:
    """EN from the steam tables: for the stated conditions, or for each row of a metered mass."""
    return section.step(symbol, "Specific enthalpy", steam_enthalpy(section, mass), "TJ/t")


def equipment_ruling(supply: Section) -> Ruling | None:
    """The interpretation to name if a piece of equipment doesn't count for the whole vintage."""
    vintage = supply.vintage.span
    for piece in supply.values.entries("equipment"):
        first_day = piece.day("credited_from") or vintage.first_day
        last_day = last_day_credited(piece) or vintage.last_day
        if first_day > vintage.first_day or last_day < vintage.last_day:
            return rulings.EQUIPMENT_LIFE
    return None


def ncv_ruling(fuel: Section) -> Ruling | None:
    """The interpretation to name if a customer's fuel takes the IPCC's calorific value."""
    takes_default = fuel.has("NCV") and fuel.values.get("NCV", Sourced).basis == "default"
    return rulings.BASELINE_DEFAULTS if takes_default else None
