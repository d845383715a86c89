"""The conclusions that every verification report has, whatever its methodology."""

from dataclasses import dataclass


@dataclass(frozen=True)
class General:
    title: str
    question: str
    # Sections of the checklist and parts of the version. A change in one reopens the item.
    rests_on: tuple[str, ...] = ()


GENERAL = {
    "form": General(
        "Form of the monitoring report",
        "Is the report complete, and does it follow the form's structure?",
        ("narrative", "details", "dates"),
    ),
    "earlier_fars": General(
        "Forward action requests from earlier verifications",
        "Has each FAR from validation or an earlier verification been dealt with?",
    ),
    "implementation": General(
        "Implementation of the project",
        "Is the project built and operated as its registered design document describes?",
        ("narrative", "options", "details"),
    ),
    "changes": General(
        "Changes since registration",
        "Are all temporary deviations, corrections and permanent changes declared and acceptable?",
        ("narrative", "options", "fixed", "adjustments", "changes"),
    ),
    "plan": General(
        "Monitoring plan against the methodology",
        "Does the registered monitoring plan meet the methodology and the tools that it calls?",
        ("options", "details"),
    ),
    "monitoring": General(
        "Monitoring against the plan",
        "Was each parameter measured, recorded and checked as the plan requires?",
        ("monitored", "dates", "answers"),
    ),
    "calibration": General(
        "Calibration",
        "Do calibrations cover the period, and is each delay corrected on the safe side?",
        ("meters", "dates"),
    ),
    "calculations": General(
        "Data and calculations",
        "Are the data complete, and are baseline, project, leakage and reductions right?",
        ("result",),
    ),
    "estimate": General(
        "Comparison with the ex ante estimate",
        "Is any result above the design document's estimate explained?",
        ("result", "narrative"),
    ),
}
