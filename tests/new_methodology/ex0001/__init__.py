from calculations.methodologies.base import Methodology
from calculations.methodologies.ex0001.design import DESIGN
from calculations.methodologies.ex0001.equations import GROSS_SUPPLY, calculate
from calculations.methodologies.ex0001.inputs import INPUTS

METHODOLOGY = Methodology(
    code="EX0001",
    version="v01",
    title="Solar power for the grid (an invented example)",
    summary="solar power",
    sectoral_scopes="1",
    inputs=INPUTS,
    calculate=calculate,
    rulings=(GROSS_SUPPLY,),
    design=DESIGN,
)
