"""The outline of a VCS monitoring report, which we have from secondary sources."""

from django.utils.translation import gettext_lazy as _

from reports.documents.sections import NARRATIVE, Prompt

VCS_CHAPTERS = {
    "1 Project details": {
        "description": "1.1 Summary description",
        "audits": "1.2 Audit history",
        "participants": "1.3 Project proponent and other entities",
        "crediting": "1.4 Crediting period",
        "location": "1.5 Location",
        "methodology": "1.6 Methodology",
        "double_counting": "1.7 Double counting and other programmes",
        "impacts": "1.8 Sustainable development contributions",
    },
    "2 Safeguards and stakeholder engagement": {
        "stakeholders": "2.1 Stakeholder engagement and consultation",
        "grievances": "2.2 Grievances",
        "risks": "2.3 Risks to stakeholders and the environment",
        "rights": "2.4 Human rights, labour and property rights",
    },
    "3 Implementation status": {
        "implementation": "3.1 Implementation of the project activity",
        "events": "3.2 Events in the monitoring period",
        "deviations": "3.3 Deviations from the methodology and the monitoring plan",
        "changes": "3.4 Deviations from the project description",
        "compliance": "3.5 Compliance with the methodology",
        "disclosures": "3.6 Disclosures",
    },
    "4 Data and parameters": {
        "fixed": "4.1 Data and parameters available at validation",
        "monitored": "4.2 Data and parameters monitored",
        "monitoring": "4.3 Monitoring plan",
        "diagram": "4.4 Monitoring diagram",
        "meters": "4.5 Meters and calibration",
        "quality": "4.6 Quality assurance and data checks",
        "sampling": "4.7 Sampling",
    },
    "5 Quantification of emission reductions": {
        "baseline": "5.1 Baseline emissions",
        "project": "5.2 Project emissions",
        "leakage": "5.3 Leakage",
        "reductions": "5.4 Emission reductions",
        "estimate": "5.5 Ex ante estimate for the period",
        "tonnes_by_year": "5.6 Tonnes by calendar year",
        "difference": "5.7 Estimate against achieved, by calendar year",
    },
}
# The sections that only this outline has, or for which it asks something else.
_OWN_NARRATIVE = {
    "audits": Prompt(
        _("List the validation and each earlier verification, with its period, VVB and programme."),
        carries_over=False,
        is_required=True,
    ),
    "double_counting": Prompt(
        _(
            "Confirm that these reductions are not credited by another programme, such as the CDM "
            "or Article 6.4, or used in an emissions trading scheme, and name your evidence."
        ),
        is_required=True,
    ),
    "impacts": Prompt(
        _("What the project contributed to sustainable development in this period."),
        carries_over=False,
        is_required=True,
    ),
    "stakeholders": Prompt(
        _("Who the stakeholders are, how you consulted them in this period, and what they said."),
        carries_over=False,
        is_required=True,
    ),
    "grievances": Prompt(
        _("Each grievance received in this period, and how it was resolved. Say so if none was."),
        carries_over=False,
        is_required=True,
    ),
    "risks": Prompt(
        _("The project's risks to people and the environment, and what you do to reduce them."),
        is_required=True,
    ),
    "rights": Prompt(
        _("How the project respects workers' rights, human rights and property rights."),
        is_required=True,
    ),
    "difference": Prompt(
        _("Explain why each year's reductions are above or below the ex ante estimate."),
        carries_over=False,
        is_required=True,
    ),
}
VCS_NARRATIVE = {
    key: prompt
    for titles in VCS_CHAPTERS.values()
    for key in titles
    if (prompt := (NARRATIVE | _OWN_NARRATIVE).get(key))
}
