"""Electricity, steam and hot water run through the same equations under different numbers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from calculations.equations import Node
from calculations.inputs import fields as f
from calculations.vintages import Section


@dataclass(frozen=True)
class Numbers:
    emissions: str
    eligible: str
    capacity: str
    factor: str
    from_fuel: str
    from_efficiency: str


class Carrier(ABC):
    inputs: f.Group
    # As in EL_BL, SC_MG and HWC_PJ.
    symbol: str
    # As in J_EL and GC_ST.
    subscript: str
    unit: str
    numbers: Numbers
    # The most installed capacity, in MW, whose history may be an estimate.
    small_capacity_mw: float

    @property
    def name(self) -> str:
        return self.inputs.label.lower()

    @property
    def history_subscript(self) -> str:
        """As in FC_SG and η_ST."""
        return self.subscript

    @abstractmethod
    def purchased(self, supply: Section, facility: str) -> Node:
        """The energy bought from that facility."""

    @abstractmethod
    def output(self, piece: Section, hours: Node) -> Node:
        """What one piece of equipment makes in those hours."""

    @abstractmethod
    def factor(self, supply: Section) -> Node:
        """The baseline emission factor."""
