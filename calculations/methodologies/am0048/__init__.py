"""AM0048: new cogeneration for several customers.

`inputs/` declares what a project supplies, and `equations/` holds the numbered equations, with one
module for each section of the text. `calculation.py` runs them. The other modules choose the rows
and the options.
"""

from calculations.inputs.wording import Wording
from calculations.methodologies.am0048.calculation import calculate
from calculations.methodologies.am0048.design import DESIGN
from calculations.methodologies.am0048.flows import flows
from calculations.methodologies.am0048.inputs import INPUTS
from calculations.methodologies.am0048.rulings import RULINGS
from calculations.methodologies.am0048.starting_points import STARTING_POINTS
from calculations.methodologies.base import Methodology

METHODOLOGY = Methodology(
    code="AM0048",
    version="v03.0.1",
    title="New cogeneration that supplies electricity and heat to several customers",
    summary="new cogeneration",
    sectoral_scopes="1",
    inputs=INPUTS,
    calculate=calculate,
    rulings=RULINGS,
    design=DESIGN,
    flows=flows,
    wording=Wording(counts=("J_EL", "J_ST", "J_HW")),
    marks_what_earns=True,
    follows_cap_year=True,
    starting_points=STARTING_POINTS,
)
