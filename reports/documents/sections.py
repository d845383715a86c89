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
    "double_counting": "A.6 Avoidance of double counting",
    "implementation": "B.1 Implementation status",
    "events": "B.2 Events in the monitoring period",
    "deviations": "B.3 Temporary deviations",
    "changes": "B.4 Corrections and permanent changes",
    "compliance": "B.5 Compliance with the methodology",
    "disclosures": "B.6 Disclosures",
    "monitoring": "C.1 Organisation and procedures",
    "diagram": "C.2 Monitoring diagram",
    "meters": "C.3 Meters and calibration",
    "quality": "C.4 Quality assurance and data checks",
    "fixed": "D.1 Data and parameters fixed ex ante",
    "monitored": "D.2 Data and parameters monitored",
    "sampling": "D.3 Sampling",
    "baseline": "E.1 Baseline emissions",
    "project": "E.2 Project emissions",
    "leakage": "E.3 Leakage",
    "reductions": "E.4 Emission reductions",
    "estimate": "E.5 Comparison with the ex ante estimate",
    "increase": "E.6 Remarks on any increase",
    "adjustment": "E.7 Downward adjustment of the baseline",
    "impacts": "F.1 Impacts and sustainable development",
}


@dataclass(frozen=True)
class Prompt:
    """What to write in a section."""

    help: "StrOrPromise"
    # An account of one period's events would be untrue of the next.
    carries_over: bool = True
    # Whether every report needs the text. Its absence is pointed out, and blocks nothing.
    is_required: bool = False


NARRATIVE = {
    "description": Prompt(
        _("What the project does, its technology, and what it replaced."), is_required=True
    ),
    "location": Prompt(
        _("Country, region, town and coordinates. Add a map as an image."), is_required=True
    ),
    "crediting": Prompt(
        _(
            "Say whether the crediting period is fixed or renewable. Explain any days for which "
            "nothing is claimed."
        ),
        is_required=True,
    ),
    "double_counting": Prompt(
        _(
            "Confirm that these reductions are not credited by another programme, counted in a "
            "mandatory domestic scheme, or claimed in another environmental market, and name your "
            "evidence. Acknowledge that double issuance leads to rejection or deduction."
        ),
        is_required=True,
    ),
    "implementation": Prompt(
        _("What is built and running at each site, with its dates of commissioning."),
        is_required=True,
    ),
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
    "changes": Prompt(
        _(
            "Recorded post-registration changes are listed automatically, with their approval. "
            "Add any other change to the design or monitoring plan."
        )
    ),
    "compliance": Prompt(
        _(
            "Show that the project still meets the conditions that are checked at "
            "verification, including suppressed demand if the design relies on it. Yearly checks "
            "are listed automatically."
        ),
        is_required=True,
    ),
    "monitoring": Prompt(
        _("Who reads, records, checks and keeps the data, and how."), is_required=True
    ),
    "diagram": Prompt(
        _(
            "The diagram is drawn from the facilities, recipients and meters. "
            "An image added to this section takes its place."
        )
    ),
    "quality": Prompt(_("Cross-checks, internal audits, training and emergency procedures.")),
    "sampling": Prompt(
        _("If a parameter is determined by sampling, say how the sampling plan was carried out.")
    ),
    "increase": Prompt(
        _("If the reductions are above the ex ante estimate, say why."), carries_over=False
    ),
    "adjustment": Prompt(
        _(
            "If your programme requires a downward adjustment or a comparison with business as "
            "usual, give the figures for each calendar year. The portal calculates neither."
        ),
        carries_over=False,
    ),
    "impacts": Prompt(
        _(
            "The results of monitoring the environmental, social and sustainable development "
            "indicators, and how negative impacts were managed. Attach the programme's forms as "
            "evidence."
        ),
        carries_over=False,
        is_required=True,
    ),
}
