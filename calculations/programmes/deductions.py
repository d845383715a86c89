"""What the registry keeps of an issuance, and what is left for the participants."""

from dataclasses import dataclass
from math import ceil

from calculations.programmes.rules import Deduction, Exemption


@dataclass(frozen=True)
class IssuedUnits:
    """Each deduction is a share of the gross units, rounded up: we found no rule for rounding."""

    gross: int
    share_percent: int = 0
    cancelled_percent: int = 0

    @property
    def exact_share(self) -> float:
        # Dividing last keeps a whole result whole: 350 * 0.02 is 7.000000000000001.
        return self.gross * self.share_percent / 100

    @property
    def exact_cancelled(self) -> float:
        return self.gross * self.cancelled_percent / 100

    @property
    def share(self) -> int:
        return ceil(self.exact_share)

    @property
    def cancelled(self) -> int:
        """A single unit can't be both forwarded and cancelled."""
        return min(ceil(self.exact_cancelled), self.gross - self.share)

    @property
    def net(self) -> int:
        return self.gross - self.share - self.cancelled


def percent_due(
    deduction: Deduction | None, *, is_least_developed: bool = False, uses_exemption: bool = False
) -> int:
    if deduction is None:
        return 0
    is_exempt = {
        Exemption.NONE: False,
        Exemption.LEAST_DEVELOPED: is_least_developed,
        Exemption.ON_REQUEST: uses_exemption,
    }
    return 0 if is_exempt[deduction.exemption] else deduction.percent
