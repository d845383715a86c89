"""Take periods through their verification with the portal's own services. A worker must run."""

from dataclasses import dataclass
from datetime import date

from benchmarks.portal import wait_for_jobs
from projects.accounts.models import User
from projects.appointments import services as appointments
from projects.appointments.models import Seat
from projects.cases.calculating import request_calculation
from projects.organisations.models import Organisation
from projects.periods.models import Period
from projects.periods.services import answer_warning
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.review.checklist import conclude_open_items
from reports.verification.submissions.submitting import submit


@dataclass
class Parties:
    owner: User

    def __post_init__(self) -> None:
        doe = Organisation.objects.create(name="Invented Verifiers", kind="doe")
        self.lead, self.reviewer = (
            User.objects.create_user(f"{role}@doe.example", name=role, organisation=doe)
            for role in ("lead", "reviewer")
        )

    def calculate(self, period: Period) -> None:
        calculation = request_calculation(self.owner, period)
        wait_for_jobs([calculation.job], pause=0.1)
        for remark in calculation.run.remarks:
            if remark.level == "warning":
                answer_warning(self.owner, period, remark.key, "The readings are invented.")

    def bring_under_review(self, period: Period) -> None:
        self.calculate(period)
        offer = appointments.appoint(self.owner, period, self.lead.organisation)
        appointment = appointments.accept(self.lead, offer)
        appointments.add_seat(self.lead, appointment, self.reviewer, Seat.Role.TECHNICAL_REVIEWER)
        wait_for_jobs([submit(self.owner, period).edition.job], pause=0.1)
        decisions.start_review(self.lead, period)

    def bring_to_issuance(self, period: Period) -> None:
        self.bring_under_review(period)
        conclude_open_items(self.lead, period, "Checked against the invented records.")
        decisions.propose(self.lead, period, True, "Invented grounds.")
        opinion = decisions.approve(self.reviewer, period)
        record_issuance(self.owner, period, date(2020, 3, 1), opinion.vintages)
