"""A case's inputs as one vintage sees them: what a methodology's equations are written against."""

from calculations.vintages.section import Section
from calculations.vintages.workings import Vintage, Workings

__all__ = ["Section", "Vintage", "Workings"]
