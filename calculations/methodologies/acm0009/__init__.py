from calculations.methodologies.acm0009.calculation import calculate
from calculations.methodologies.acm0009.design import DESIGN
from calculations.methodologies.acm0009.flows import flows
from calculations.methodologies.acm0009.inputs import INPUTS
from calculations.methodologies.acm0009.rulings import RULINGS
from calculations.methodologies.acm0009.starting_points import STARTING_POINTS
from calculations.methodologies.base import Methodology

METHODOLOGY = Methodology(
    code="ACM0009",
    version="v03.2",
    title="Fuel switch from coal or petroleum fuel to natural gas",
    summary="fuel switch to gas",
    sectoral_scopes="1 and 4",
    inputs=INPUTS,
    calculate=calculate,
    rulings=RULINGS,
    design=DESIGN,
    flows=flows,
    marks_what_earns=True,
    starting_points=STARTING_POINTS,
)
