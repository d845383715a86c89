"""The conclusions that every verification report has, whatever its methodology."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GeneralItem:
    title: str
    question: str
    # Sections of the checklist and parts of the version. A change in one reopens the item.
    rests_on: tuple[str, ...] = ()
    # If it is False, "not applicable" is allowed unless the period holds something to conclude on.
    always_applies: bool = False
    # An item that release 0.1.0 lacked may stay open, so that its scripts still reach an opinion.
    is_required: bool = True


GENERAL = {
    "form": GeneralItem(
        "Form of the monitoring report",
        "Is the report complete, and does it follow the form's structure?",
        ("narrative", "details", "dates"),
        always_applies=True,
    ),
    "earlier_fars": GeneralItem(
        "Forward action requests from earlier verifications",
        "Has each FAR from validation or an earlier verification been dealt with?",
    ),
    "implementation": GeneralItem(
        "Implementation of the project",
        "Is the project built and operated as its registered design document describes?",
        ("narrative", "options", "details"),
        always_applies=True,
    ),
    "changes": GeneralItem(
        "Changes since registration",
        "Are all temporary deviations, corrections and permanent changes declared and acceptable?",
        ("narrative", "options", "fixed", "adjustments", "changes"),
    ),
    "plan": GeneralItem(
        "Monitoring plan against the methodology",
        "Does the registered monitoring plan meet the methodology and the tools that it calls?",
        ("options", "details"),
        always_applies=True,
    ),
    "monitoring": GeneralItem(
        "Monitoring against the plan",
        "Was each parameter measured, recorded and checked as the plan requires?",
        ("monitored", "dates", "answers"),
        always_applies=True,
    ),
    "calibration": GeneralItem(
        "Calibration",
        "Do calibrations cover the period, and is each delay corrected on the safe side?",
        ("meters", "dates"),
        always_applies=True,
    ),
    "calculations": GeneralItem(
        "Data and calculations",
        "Are the data complete, the methodology's formulae followed, and the assumptions, emission "
        "factors and default values justified?",
        ("result",),
        always_applies=True,
    ),
    "estimate": GeneralItem(
        "Comparison with the ex ante estimate",
        "Is any result above the design document's estimate explained?",
        ("result", "narrative"),
    ),
    "evidence": GeneralItem(
        "Audit trail and cross-checks",
        "Does evidence cover the whole period, and do other sources confirm the reported data?",
        ("monitored", "dates"),
        always_applies=True,
        is_required=False,
    ),
    "applicability": GeneralItem(
        "Conditions that are assessed at verification",
        "Are the methodology's conditions for this verification met and, at the first, is an "
        "investment analysis that preceded the project's start up to date?",
        ("options", "dates"),
        is_required=False,
    ),
    "double_counting": GeneralItem(
        "Double issuance and double counting",
        "Are these reductions free of claims under another crediting scheme, a mandatory domestic "
        "scheme or another environmental market?",
        ("details", "dates"),
        always_applies=True,
        is_required=False,
    ),
    "impacts": GeneralItem(
        "Environmental, social and sustainable development impacts",
        "Were the registered indicators monitored, and is every negative impact within its limit "
        "or remedied?",
        ("narrative",),
        is_required=False,
    ),
    "stakeholders": GeneralItem(
        "Continuous engagement of stakeholders",
        "Was each comment since registration addressed, and how did the monitoring report change "
        "as a result?",
        ("narrative",),
        is_required=False,
    ),
    "programme": GeneralItem(
        "Further requirements of the crediting programme",
        "Where the programme calls for them, are the host Party's authorisation, the baseline's "
        "downward adjustment, sampling, suppressed demand and reversals in order?",
        ("details", "result"),
        is_required=False,
    ),
}
