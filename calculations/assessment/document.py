"""A project's design: its sections, and their assessment.

Show `section.group` as a form of `design_raw[section.key]`, with problems under the path
`(section.key,)`. Save what `section.read` keeps. After each save, `assess` and write
`assessment.implied` into the project's inputs. Submit only if `assessment.qualifies`.
Sections follow the inputs: a new recipient or process brings its own.
"""

from calendar import isleap
from datetime import date
from typing import Any

from calculations.assessment.crediting import CREDITING
from calculations.assessment.monitoring import monitoring_part
from calculations.assessment.planned import Plan
from calculations.cases.frame import FRAME
from calculations.design.draft_inputs import DraftInputs, as_mapping, size
from calculations.design.lifetimes import lifetimes_part
from calculations.design.plan_years import plan_year_length
from calculations.design.results import CHAPTERS, Assessment, DesignSection, SectionAssessment
from calculations.design.rules import DesignContext, Files, Part
from calculations.inputs import fields as f
from calculations.inputs.parse import parse
from calculations.inputs.values import ByYear
from calculations.methodologies.base import Methodology
from calculations.problems import Problems


def _parts(methodology: Methodology, inputs_raw: Any) -> list[Part]:
    rules = methodology.design
    inputs = DraftInputs.of(methodology.inputs, inputs_raw)
    parts = [
        *rules.parts(inputs),
        lifetimes_part(rules.equipment(inputs)),
        Plan.of(methodology, inputs).part,
        monitoring_part(methodology, inputs),
        CREDITING,
    ]
    return sorted(parts, key=lambda part: list(CHAPTERS).index(part.section.chapter))


def design_sections(methodology: Methodology, inputs_raw: Any) -> list[DesignSection]:
    """In the order of CHAPTERS. A section's group has no fields if the inputs answer it all."""
    return [part.section for part in _parts(methodology, inputs_raw)]


def assess(
    methodology: Methodology,
    design_raw: Any,
    inputs_raw: Any,
    frame_raw: Any,
    files: Files | None = None,
) -> Assessment:
    """Assess a design, even an unfinished one. `files` holds the cash-flow files that it names.

    The inputs' own problems aren't repeated here, and the estimate isn't calculated.
    """
    design = as_mapping(design_raw)
    frame = as_mapping(frame_raw)
    context = _context(DraftInputs(frame), files)
    outcomes = {
        part.section.key: part.assess(design.get(part.section.key), context)
        for part in _parts(methodology, inputs_raw)
    }
    return Assessment(str(frame.get("title") or ""), methodology.key, outcomes)


def _context(frame: DraftInputs, files: Files | None) -> DesignContext:
    declared = {field.key: field for field in FRAME.fields}
    meters = as_mapping(frame.raw.get("meters"))
    problems = Problems()
    group = declared["crediting_period"]
    assert isinstance(group, f.Group)
    days = parse(group, frame.raw.get(group.key), (), problems)
    if problems.found:
        return DesignContext(meters=meters, files=files)
    start, end = days.get("start", date), days.get("end", date)
    years = range(start.year, end.year + 1)
    stated = frame.read(declared["estimate"]).items.get("estimate")
    by_year = stated.years if isinstance(stated, ByYear) else dict.fromkeys(years, stated)
    estimate = {year: size(quantity, "tCO2") for year in years if (quantity := by_year.get(year))}
    if not isinstance(stated, ByYear):
        # One figure for all years is for a year of the plan, which may not be a calendar year.
        for year in estimate:
            estimate[year] *= (365 + isleap(year)) / plan_year_length(year, (start, end))
    return DesignContext(
        (start, end), estimate if len(estimate) == len(years) else {}, meters, files
    )


def _yearly(methodology: Methodology, design_raw: Any, inputs_raw: Any) -> Part | None:
    build_part = methodology.design.yearly
    inputs = DraftInputs.of(methodology.inputs, inputs_raw)
    return build_part(inputs, DraftInputs(as_mapping(design_raw), ())) if build_part else None


def yearly_section(
    methodology: Methodology, design_raw: Any, inputs_raw: Any
) -> DesignSection | None:
    """The form to fill in for each calendar year of monitoring, if the methodology has one.

    A project that was registered without a design here passes {}, and is asked everything.
    """
    part = _yearly(methodology, design_raw, inputs_raw)
    return part.section if part else None


def assess_year(
    methodology: Methodology, design_raw: Any, inputs_raw: Any, year_raw: Any, year: int
) -> SectionAssessment | None:
    """`year_raw` answers `yearly_section`. The answers can only shorten the time credited."""
    part = _yearly(methodology, design_raw, inputs_raw)
    context = DesignContext((date(year, 1, 1), date(year, 12, 31)))
    return part.assess(year_raw, context) if part else None
