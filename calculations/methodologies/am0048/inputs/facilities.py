"""The cogeneration facilities: their fuels, and their export to the grid."""

from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0048.inputs.common import grid_factor_input, monitored
from calculations.methodologies.base import facilities
from calculations.tools.project_fuel import project_fuel
from calculations.tools.upstream import LNG, check_table_row, upstream_methane

GENERATOR = replace(
    monitored(
        "EL_generator",
        "Electricity generated",
        "EL_gen",
        kinds.ELECTRICITY,
        "From the generator's own meter. These readings are used only to check the electricity "
        "supplied to the customers and the grid.",
    ),
    required=False,
)
_EXPORTED = replace(
    monitored(
        "EL_PF_GR",
        "Electricity exported",
        "EL_PF,GR",
        kinds.NET_ELECTRICITY,
        "From the facility's export meter. A net import is negative, and is deducted.",
    ),
    credited_as=f.Credited.ENERGY_SUPPLIED,
)
# AM0048's own tables allow national values for any fuel, and win over TOOL03.
_BURNT = project_fuel(always_needs_ncv=True, allows_national_values=True)
_FUEL = f.entry(
    "fuel",
    *_BURNT.fields,
    *upstream_methane("coal", "oil", "gas"),
    *LNG,
    checks=(*_BURNT.checks, check_table_row),
)
FACILITIES = facilities(
    f.Collection(
        "fuels",
        "Fossil fuels",
        _FUEL,
        help="List every fossil fuel that the facility burns, for project emissions and leakage.",
    ),
    f.Group(
        "grid",
        "Export to the grid",
        (
            replace(_EXPORTED, is_excluded_alone=True),
            grid_factor_input("EF", "EF_PF,GR"),
        ),
        required=False,
        help="Electricity supplied to the grid or to a distributor. Its credit has no cap.",
    ),
    GENERATOR,
    required=True,
)
