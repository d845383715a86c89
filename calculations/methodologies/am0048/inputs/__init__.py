"""AM0048's inputs."""

from calculations.inputs import fields as f
from calculations.methodologies.am0048.inputs.customers import CUSTOMERS
from calculations.methodologies.am0048.inputs.facilities import FACILITIES
from calculations.tools.upstream import GWP, check_gwp

INPUTS = f.Group("inputs", "AM0048", (FACILITIES, CUSTOMERS, GWP), checks=(check_gwp,))
