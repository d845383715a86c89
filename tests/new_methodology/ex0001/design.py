from calculations.design.additionality import COMMON_PRACTICE, additionality
from calculations.design.questions import Condition, applicability
from calculations.design.rules import DesignRules, Fit

_NEW = Condition("new", "Is every plant new?", "EX0001 applies only to new plants.")

DESIGN = DesignRules(
    fit=Fit("It supplies solar power to a grid", {_NEW.key: (_NEW.question, _NEW.rule)}),
    parts=lambda inputs: [applicability([_NEW]), additionality(), COMMON_PRACTICE],
    equipment=lambda inputs: [],
)
