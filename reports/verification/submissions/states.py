"""The steps that a period can take. They know nothing of what is being judged."""

from dataclasses import dataclass

from projects.periods.models import Period

State = Period.State
WAITING = (State.SUBMITTED, State.RESUBMITTED)
WITH_DOE = (*WAITING, State.UNDER_REVIEW, State.TECHNICAL_REVIEW)
CLOSED = (State.VERIFIED, State.ISSUED, State.REJECTED, State.RECORDED)


@dataclass(frozen=True)
class TransitionRule:
    # In the past tense, for the history and the log.
    action: str
    sources: tuple[State, ...]
    target: State
    # Its reason stays within the DOE's team.
    is_private: bool = False


SUBMIT = TransitionRule("Submitted", (State.DRAFT,), State.SUBMITTED)
RESUBMIT = TransitionRule("Resubmitted", (State.CHANGES_REQUESTED,), State.RESUBMITTED)
WITHDRAW = TransitionRule("Withdrew the submission", WITH_DOE, State.CHANGES_REQUESTED)
START_REVIEW = TransitionRule("Started the review", WAITING, State.UNDER_REVIEW)
SEND_BACK = TransitionRule("Requested changes", (State.UNDER_REVIEW,), State.CHANGES_REQUESTED)
PROPOSE = TransitionRule(
    "Sent to technical review", (State.UNDER_REVIEW,), State.TECHNICAL_REVIEW, True
)
RETURN = TransitionRule(
    "Returned to the verifiers", (State.TECHNICAL_REVIEW,), State.UNDER_REVIEW, True
)
VERIFY = TransitionRule("Verified", (State.TECHNICAL_REVIEW,), State.VERIFIED)
VALIDATE = TransitionRule("Validated", (State.TECHNICAL_REVIEW,), State.VERIFIED)
REJECT = TransitionRule("Rejected", (State.TECHNICAL_REVIEW,), State.REJECTED)
ISSUE = TransitionRule("Recorded issuance", (State.VERIFIED,), State.ISSUED)
CORRECT_ISSUANCE = TransitionRule("Corrected the issuance record", (State.ISSUED,), State.ISSUED)
