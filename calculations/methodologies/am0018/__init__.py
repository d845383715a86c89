"""AM0018: steam optimisation.

`inputs/` declares what a project supplies, and `equations.py` holds the numbered equations in the
text's order. `calculation.py` runs them. The other modules choose the rows and the options.
"""

from calculations.methodologies.am0018.calculation import calculate
from calculations.methodologies.am0018.design import DESIGN
from calculations.methodologies.am0018.flows import flows
from calculations.methodologies.am0018.inputs import INPUTS
from calculations.methodologies.am0018.rulings import RULINGS
from calculations.methodologies.am0018.starting_points import STARTING_POINTS
from calculations.methodologies.am0018.wording import WORDING
from calculations.methodologies.base import Methodology

METHODOLOGY = Methodology(
    code="AM0018",
    version="v03.0.0",
    title="Steam optimisation in a production process",
    summary="steam optimisation",
    sectoral_scopes="3",
    inputs=INPUTS,
    calculate=calculate,
    rulings=RULINGS,
    design=DESIGN,
    flows=flows,
    wording=WORDING,
    marks_what_earns=True,
    shift_log=("P", "S", "S_inlet", "S_other", "downtime", "turbine_output"),
    starting_points=STARTING_POINTS,
)
