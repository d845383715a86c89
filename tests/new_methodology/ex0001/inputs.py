from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.base import facilities

_FACTOR = f.Number(
    "EF_grid",
    "Emission factor of the grid",
    "EF_grid",
    kinds.POWER_FACTOR,
    help="As the host country published it before validation.",
)
_SUPPLY = f.Number(
    "EG",
    "Electricity supplied",
    "EG",
    kinds.ELECTRICITY,
    f.Role.AMOUNT,
    frequency="Monthly",
    help="At the export meter.",
)
INPUTS = f.Group("inputs", "EX0001", (_FACTOR, facilities(_SUPPLY, required=True)))
