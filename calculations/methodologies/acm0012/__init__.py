from calculations.inputs.wording import Wording
from calculations.methodologies.acm0012.calculation import calculate
from calculations.methodologies.acm0012.design import DESIGN
from calculations.methodologies.acm0012.flows import flows, waste_terms
from calculations.methodologies.acm0012.inputs import INPUTS
from calculations.methodologies.acm0012.rulings import RULINGS
from calculations.methodologies.acm0012.starting_points import STARTING_POINTS
from calculations.methodologies.base import Methodology

METHODOLOGY = Methodology(
    code="ACM0012",
    version="v02",
    title="Energy from waste gas, waste heat or waste pressure",
    summary="waste energy",
    sectoral_scopes="1 and 4",
    inputs=INPUTS,
    calculate=calculate,
    rulings=RULINGS,
    design=DESIGN,
    flows=flows,
    wording=Wording(terms=waste_terms),
    marks_what_earns=True,
    follows_cap_year=True,
    starting_points=STARTING_POINTS,
)
