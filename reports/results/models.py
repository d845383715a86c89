"""What a later engine gives for a verified period."""

import math
from typing import Any

from django.db import models
from django.utils import timezone

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.periods.models import Calculation

_KILOGRAM = 1e-3


class Recalculation(Frozen):
    """It stands beside the verified run, and changes no claim."""

    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="+")
    engine_version = models.CharField(max_length=20)
    # Like a run's summary. It is empty if the engine refuses the case, and `problems` says why.
    summary = DocumentField(default=dict)
    problems = DocumentField(default=list)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("calculation", "engine_version"), name="one_recalculation_by_engine"
            ),
        )

    def __str__(self) -> str:
        return f"{self.calculation}, by engine {self.engine_version}"

    @property
    def verified(self) -> Any:
        return self.calculation.run.summary

    @property
    def differs(self) -> bool:
        if not self.summary or self.summary["claim"] != self.verified["claim"]:
            return True
        return any(
            not math.isclose(
                self.summary["vintages"][year]["ER"], figures["ER"], rel_tol=0, abs_tol=_KILOGRAM
            )
            for year, figures in self.verified["vintages"].items()
        )

    @property
    def difference(self) -> float | None:
        """Today's ER less the verified ER."""
        return self.summary["ER"] - self.verified["ER"] if self.summary else None

    @property
    def excess(self) -> float:
        """The verified ER above today's, or zero if there is none."""
        excess = -(self.difference or 0.0)
        return excess if excess >= _KILOGRAM else 0.0
