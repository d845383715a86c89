"""The steps that a period can take. They know nothing of what is being judged."""

from dataclasses import dataclass

from projects.periods.models import Period

State = Period.State
WAITING = (State.SUBMITTED, State.RESUBMITTED)
WITH_DOE = (*WAITING, State.UNDER_REVIEW, State.TECHNICAL_REVIEW)
CLOSED = (State.VERIFIED, State.ISSUED, State.REJECTED, State.RECORDED)


@dataclass(frozen=True)
class Step:
    # In the past tense, for the history and the log.
    action: str
    sources: tuple[State, ...]
    target: State
    # Its reason stays within the DOE's team.
    is_private: bool = False


SUBMIT = Step("Submitted", (State.DRAFT,), State.SUBMITTED)
RESUBMIT = Step("Resubmitted", (State.CHANGES_REQUESTED,), State.RESUBMITTED)
WITHDRAW = Step("Withdrew the submission", WITH_DOE, State.CHANGES_REQUESTED)
START_REVIEW = Step("Started the review", WAITING, State.UNDER_REVIEW)
SEND_BACK = Step("Requested changes", (State.UNDER_REVIEW,), State.CHANGES_REQUESTED)
PROPOSE = Step("Sent to technical review", (State.UNDER_REVIEW,), State.TECHNICAL_REVIEW, True)
RETURN = Step("Returned to the verifiers", (State.TECHNICAL_REVIEW,), State.UNDER_REVIEW, True)
VERIFY = Step("Verified", (State.TECHNICAL_REVIEW,), State.VERIFIED)
VALIDATE = Step("Validated", (State.TECHNICAL_REVIEW,), State.VERIFIED)
REJECT = Step("Rejected", (State.TECHNICAL_REVIEW,), State.REJECTED)
ISSUE = Step("Recorded issuance", (State.VERIFIED,), State.ISSUED)
CORRECT_ISSUANCE = Step("Corrected the issuance record", (State.ISSUED,), State.ISSUED)
