"""Each programme's form of the monitoring report: its sections, and those that are written."""

from dataclasses import dataclass
from functools import cached_property

from calculations.programmes import Programme
from reports.documents.sections import NARRATIVE, SECTIONS, Prompt
from reports.documents.vcs_sections import VCS_CHAPTERS, VCS_NARRATIVE


@dataclass(frozen=True)
class Outline:
    # By each chapter's heading, the headings of its sections under their keys. A heading starts
    # with its number, which templates cite as `sections.KEY.number`.
    chapters: dict[str, dict[str, str]]
    narrative: dict[str, Prompt]

    @cached_property
    def titles(self) -> dict[str, str]:
        headings = {key: title for each in self.chapters.values() for key, title in each.items()}
        return {"cover": SECTIONS["cover"], **headings}


_CDM_CHAPTERS = (
    "A. Description of the project activity",
    "B. Implementation",
    "C. Monitoring system",
    "D. Data and parameters",
    "E. Calculation of emission reductions",
    "F. Sustainable development",
)
_OUTLINES = {
    "CDM": Outline(
        {
            chapter: {
                key: title for key, title in SECTIONS.items() if title.startswith(chapter[:2])
            }
            for chapter in _CDM_CHAPTERS
        },
        NARRATIVE,
    ),
    "VCS": Outline(VCS_CHAPTERS, VCS_NARRATIVE),
}


def outline_of(programme: Programme) -> Outline:
    return _OUTLINES[programme.report_outline]
