"""A submitted design's sections, from what its version froze."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.design.appraisal import Appraisal
from calculations.design.results import DesignTable, SectionAssessment
from projects.common.errors import input_error
from projects.design.document import assessment_of
from reports.documents.content import Content
from reports.documents.design_content import section_text


@dataclass(frozen=True)
class SubmittedSection:
    outcome: SectionAssessment
    # Whether today's rules give the frozen text. If not, `outcome` holds that text instead.
    is_reproduced: bool
    # By today's rules, from the frozen answers.
    appraisal: Appraisal | None


def submitted_sections(content: Content) -> dict[str, SubmittedSection]:
    """By their keys. A monitoring period's version has none."""
    if "design" not in content:
        return {}
    sections = {}
    for key, outcome in assessment_of(content["design"]["document"]).outcomes.items():
        frozen = content["narrative"].get(outcome.section.title)
        if frozen is None:
            continue
        appraisal = next(iter(outcome.appraisals), None)
        is_reproduced = frozen["text"] == section_text(outcome)
        lines = [[line] for line in frozen["text"].splitlines()]
        as_frozen = SectionAssessment(
            outcome.section, tables=[DesignTable("As submitted", ["Statement"], lines)]
        )
        sections[key] = SubmittedSection(
            outcome if is_reproduced else as_frozen, is_reproduced, appraisal
        )
    return sections


def submitted_appraisal(content: Content, key: str) -> Appraisal:
    section = submitted_sections(content).get(key)
    if section is None or section.appraisal is None:
        message = _("The version has no such section with an investment analysis.")
        raise input_error(key, message, _("Choose a section that has one."), "section")
    return section.appraisal
