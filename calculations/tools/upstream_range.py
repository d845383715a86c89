"""A national factor for upstream methane that is over three times from Table 3."""

import numpy as np

from calculations.defaults import PLAUSIBLE_FACTOR
from calculations.defaults.ipcc import family_of
from calculations.defaults.upstream import MethaneRow, methane_table
from calculations.equations import Node
from calculations.equations.notation import number
from calculations.inputs import fields as f
from calculations.tools.fuel import LIQUID, ipcc_fuels
from calculations.units import Unit, unit
from calculations.vintages import Section

_PER_ENERGY = unit("tCH4/PJ")
# In GJ/t, for a fuel whose own calorific value isn't per mass: the IPCC's bituminous coal.
_ASSUMED_NCV = 25.8


def warn_if_far_from_table(fuel: Section, factor: Node, ncv: Node) -> None:
    by_mass = ncv.to("GJ/t").values if ncv.unit.is_like(unit("GJ/t")) else _ASSUMED_NCV
    energy_per_tonne = float(np.max(by_mass, initial=0)) or _ASSUMED_NCV

    def per_energy(value: float, value_unit: Unit) -> float:
        if value_unit.is_like(_PER_ENERGY):
            return value_unit.convert(value, _PER_ENERGY)
        return 1000 * value_unit.convert(value, unit("tCH4/kt")) / energy_per_tonne

    stated = per_energy(factor.value, factor.unit)
    defaults = [per_energy(float(row.total), unit(row.unit)) for row in _rows_for(fuel)]
    lowest, highest = min(defaults), max(defaults)
    if not lowest / PLAUSIBLE_FACTOR <= stated <= highest * PLAUSIBLE_FACTOR:
        extent = " to ".join(dict.fromkeys(number(each, 3) for each in (lowest, highest)))
        text = (
            f"The national upstream methane factor of {fuel.scope or 'the fuel'} comes to "
            f"{number(stated, 5)} tCH4/PJ: over three times from Table 3, which gives {extent} "
            "tCH4/PJ for such a fuel. Check the value and its unit, or show why it differs."
        )
        fuel.remark("warning", text, "EF_upstream", code="upstream_far_from_default")


def _rows_for(fuel: Section) -> list[MethaneRow]:
    """The rows that the fuel could have taken, as far as its inputs say what it is."""
    choice = fuel.values.fields["upstream"]
    assert isinstance(choice, f.Choice)
    offered = [row for key, row in methane_table().items() if key in choice.options]
    families = {family_of(name) for _, name in ipcc_fuels(fuel.values)}
    if fuel.values.flag("lng"):
        families = {"gas"}
    elif fuel.values.flag(LIQUID.key):
        families = families or {"oil"}
    return [row for row in offered if row.fuel in families] or offered
