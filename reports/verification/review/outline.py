"""The conclusions that every verification report has, whatever its methodology."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GeneralItem:
    title: str
    question: str
    # Sections of the checklist and parts of the version. A change in one reopens the item.
    rests_on: tuple[str, ...] = ()


GENERAL = {
    "form": GeneralItem(
        "Form of the monitoring report",
        "Is the report complete, and does it follow the form's structure?",
        ("narrative", "details", "dates"),
    ),
    "earlier_fars": GeneralItem(
        "Forward action requests from earlier verifications",
        "Has each FAR from validation or an earlier verification been dealt with?",
    ),
    "implementation": GeneralItem(
        "Implementation of the project",
        "Is the project built and operated as its registered design document describes?",
        ("narrative", "options", "details"),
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
    ),
    "monitoring": GeneralItem(
        "Monitoring against the plan",
        "Was each parameter measured, recorded and checked as the plan requires?",
        ("monitored", "dates", "answers"),
    ),
    "calibration": GeneralItem(
        "Calibration",
        "Do calibrations cover the period, and is each delay corrected on the safe side?",
        ("meters", "dates"),
    ),
    "calculations": GeneralItem(
        "Data and calculations",
        "Are the data complete, and are baseline, project, leakage and reductions right?",
        ("result",),
    ),
    "estimate": GeneralItem(
        "Comparison with the ex ante estimate",
        "Is any result above the design document's estimate explained?",
        ("result", "narrative"),
    ),
}
