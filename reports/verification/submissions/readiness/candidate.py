from dataclasses import dataclass

from calculations.results.result import Level, Remark
from projects.appointments.models import Appointment
from projects.appointments.services import current_appointment
from projects.periods.balance import latest_result
from projects.periods.models import Calculation, Period


@dataclass(frozen=True)
class Candidate:
    """What would be submitted now, and to whom. The checks and the submission share one."""

    period: Period
    calculation: Calculation | None
    appointment: Appointment | None

    def remarks(self, level: Level) -> list[Remark]:
        remarks = self.calculation.run.remarks if self.calculation else []
        return [remark for remark in remarks if remark.level == level]


def candidate_of(period: Period) -> Candidate:
    return Candidate(period, latest_result(period), current_appointment(period))
