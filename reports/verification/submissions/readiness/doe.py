from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import Problem
from projects.appointments.models import Appointment
from reports.verification.submissions.readiness.candidate import Candidate

TITLE = gettext_lazy("A DOE has accepted the appointment")
PAGE = ""


def check(candidate: Candidate) -> Iterator[Problem]:
    appointment = candidate.appointment
    if appointment is None:
        yield Problem(
            _("DOE"), _("No DOE is appointed."), _("An owner of the project must appoint a DOE.")
        )
    elif appointment.state != Appointment.State.ACCEPTED:
        message = _("%(doe)s hasn't accepted yet.") % {"doe": appointment.doe}
        yield Problem(_("DOE"), message, _("Wait for the DOE's answer."))
