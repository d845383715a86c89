"""A case's inputs as one vintage sees them: what a methodology's equations are written against."""

from calculations.context import CalculationContext, Vintage
from calculations.vintages.section import Section

# The name under which release 0.1.0 offered it.
Workings = CalculationContext

__all__ = ["CalculationContext", "Section", "Vintage", "Workings"]
