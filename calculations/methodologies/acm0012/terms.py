"""The terms that ACM0012's equations sum over, in the symbols of the text."""

from dataclasses import dataclass

from calculations.equations import Node
from calculations.methodologies.acm0012.flow import EnergyFlow
from calculations.vintages import Section


@dataclass(frozen=True)
class ElectricitySource:
    """Source i of a recipient's electricity in (1a-1): the grid or an identified plant."""

    EG: EnergyFlow
    EF_Elec: Node


@dataclass(frozen=True)
class ElectricityRecipient:
    """Recipient j in (1a-1)."""

    section: Section
    sources: list[ElectricitySource]


@dataclass(frozen=True)
class HeatRecipient:
    """Recipient j in (1a-2)."""

    section: Section
    HG: EnergyFlow
    EF_heat: Node


@dataclass(frozen=True)
class BaselineBoiler:
    """Element process i in (1a-21)."""

    ws: Node
    eff_EP: Node
    EF_CO2: Node


@dataclass(frozen=True)
class CogenerationPlant:
    """The baseline plant in (1b). E is the heat and electricity of all its recipients."""

    E: EnergyFlow
    eff_Cogen: Node
    EF_CO2_COGEN: Node


@dataclass(frozen=True)
class Flare:
    """The flare of facility j in (1c)."""

    Q_ff_st: Node
    EF_CO2: Node


@dataclass(frozen=True)
class PowerSupply:
    """The grid or a captive plant that powers the gas cleaning in (2b)."""

    EC_PJ: Node
    EF_CO2_EL: Node
