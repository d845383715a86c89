from collections.abc import Iterator

from calculations.problems import Problem
from projects.periods.models import Appointment
from reports.submissions.readiness.candidate import Candidate

TITLE = "A DOE has accepted the appointment"
PAGE = ""


def check(candidate: Candidate) -> Iterator[Problem]:
    appointment = candidate.appointment
    if appointment is None:
        yield Problem("DOE", "None is appointed.", "The project's owner appoints one.")
    elif appointment.state != Appointment.State.ACCEPTED:
        yield Problem("DOE", f"{appointment.doe} hasn't accepted yet.", "Wait for its answer.")
