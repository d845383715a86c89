"""The monitoring report's outline, and the parts of it that the proponent writes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

SECTIONS = {
    "cover": "Cover",
    "description": "A.1 Purpose and general description",
    "location": "A.2 Location",
    "participants": "A.3 Parties and project participants",
    "methodology": "A.4 Methodology",
    "crediting": "A.5 Crediting period",
    "implementation": "B.1 Implementation status",
    "events": "B.2 Events in the monitoring period",
    "deviations": "B.3 Temporary deviations",
    "changes": "B.4 Corrections and permanent changes",
    "monitoring": "C.1 Organisation and procedures",
    "diagram": "C.2 Monitoring diagram",
    "meters": "C.3 Meters and calibration",
    "quality": "C.4 Quality assurance and data checks",
    "fixed": "D.1 Data and parameters fixed ex ante",
    "monitored": "D.2 Data and parameters monitored",
    "baseline": "E.1 Baseline emissions",
    "project": "E.2 Project emissions",
    "leakage": "E.3 Leakage",
    "reductions": "E.4 Emission reductions",
    "estimate": "E.5 Comparison with the ex ante estimate",
    "increase": "E.6 Remarks on any increase",
}


@dataclass(frozen=True)
class Prompt:
    """What to write in a section."""

    help: "StrOrPromise"
    # An account of one period's events would be untrue of the next.
    carries_over: bool = True


NARRATIVE = {
    "description": Prompt(_("What the project does, its technology, and what it replaced.")),
    "location": Prompt(_("Country, region, town and coordinates. Add a map as an image.")),
    "implementation": Prompt(_("What is built and running, with its dates of commissioning.")),
    "events": Prompt(
        _(
            "Recorded shutdowns are listed automatically. Add overhauls and replaced equipment, "
            "with their dates."
        ),
        carries_over=False,
    ),
    "deviations": Prompt(
        _(
            "Gap treatments, corrections and exclusions are listed automatically. Add any other "
            "temporary departure from the monitoring plan."
        ),
        carries_over=False,
    ),
    "changes": Prompt(_("Changes to the design or monitoring plan since registration, or “None”.")),
    "monitoring": Prompt(_("Who reads, records, checks and keeps the data, and how.")),
    "diagram": Prompt(
        _(
            "The diagram is drawn from the facilities, recipients and meters. "
            "An image that you add here takes its place."
        )
    ),
    "quality": Prompt(_("Cross-checks, internal audits, training and emergency procedures.")),
    "increase": Prompt(
        _("If the reductions are above the ex ante estimate, say why."), carries_over=False
    ),
}
