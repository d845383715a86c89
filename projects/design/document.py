"""A project's design as the engine takes it, and its assessment."""

from copy import deepcopy
from typing import Any, NotRequired, TypedDict

from calculations.assessment.document import assess, design_sections
from calculations.cases.document import as_text
from calculations.design.plain_text import PlainText
from calculations.design.results import (
    CHAPTERS,
    Assessment,
    DesignSection,
    DesignTable,
    SectionAssessment,
)
from calculations.inputs import fields as f
from calculations.methodologies import methodology_named
from calculations.runs.storage import StoredFiles
from projects.design.models import Questionnaire
from projects.design.particulars import CHAPTER, PARTICULARS, assess_particulars
from projects.inputs.monitored import SeriesTree
from projects.inputs.stored import needed_inputs, numbers_with, top_scope
from projects.periods.models import DESIGN_NUMBER, Period
from projects.project.models import Project
from projects.readings.models import Series
from projects.readings.pushed.rollup import filed_feeds

_DESCRIBED = (
    ("purpose", "Purpose and general description", "What is built, and how it cuts emissions."),
    ("location", "Location", "The address and coordinates, so that the site can be found."),
    ("technology", "Technology, and what it replaces", "The main equipment, before and after."),
    (
        "funding",
        "Public funding",
        "Name any funding from an Annex I Party, or say that there is none.",
    ),
    ("impacts", "Environmental impacts", "What was assessed, and the permits that were given."),
    (
        "consultation",
        "Local stakeholders' consultation",
        "Who was consulted, and what the result was.",
    ),
)
_QUESTIONS = tuple(f.Text(key, label, required=False, help=hint) for key, label, hint in _DESCRIBED)
# No methodology assesses the description, so the portal declares this section itself.
DESCRIPTION = DesignSection(
    "description",
    "Description of the project",
    f.Group("description", "", _QUESTIONS),
    "The design document prints these texts, and marks any that are unwritten.",
    "description",
)
CHAPTER_TITLES = {DESCRIPTION.chapter: "Description", CHAPTER: "Particulars", **CHAPTERS}
# The sections that may stay empty.
OPTIONAL_SECTIONS = (DESCRIPTION, *PARTICULARS)


class Design(TypedDict):
    """Plain data, so that a submitted version can keep it."""

    methodology: str
    answers: dict[str, Any]
    inputs: dict[str, Any]
    frame: dict[str, Any]
    files: dict[str, str]
    # The descriptions that may hold markup. Release 0.1.0 had none.
    marked_up: NotRequired[list[str]]


def design_period(project: Project) -> Period | None:
    """Return the design's period, which exists once a part of the design has been saved."""
    return Period.with_design.filter(project=project, number=DESIGN_NUMBER).first()


def questionnaires_of(project: Project) -> dict[str, Questionnaire]:
    questionnaires = Questionnaire.objects.filter(
        period__project=project, period__number=DESIGN_NUMBER
    )
    return {each.key: each for each in questionnaires}


def answers_of(project: Project) -> dict[str, Any]:
    return {key: each.answers for key, each in questionnaires_of(project).items()}


def sections_of(project: Project) -> dict[str, DesignSection]:
    sections = [*OPTIONAL_SECTIONS, *design_sections(project.methodology, needed_inputs(project))]
    return {section.key: section for section in sections}


def design_of(project: Project) -> Design:
    inputs = needed_inputs(project)
    meters: dict[str, Any] = {}
    tree = SeriesTree(project.series.prefetch_related("meters"))
    # Each series has the unit of its first feed, so that later uploads leave the design as it is.
    units = dict(filed_feeds(project.pk).reverse().values_list("series", "unit"))

    def monitoring_of(series: Series) -> dict[str, Any]:
        series_meters = {meter.name: meter.inputs for meter in series.meters.all()}
        meters.update(series_meters)
        monitoring: dict[str, Any] = {"unit": units.get(series.pk), "meters": list(series_meters)}
        monitoring |= {companion.purpose: "yes" for companion in tree.companions[series.pk]}
        for _keys, part in tree.parts(series):
            term = {"name": part.name, **part.stated, **monitoring_of(part)}
            monitoring.setdefault(part.operation, []).append(term)
        return {key: value for key, value in monitoring.items() if value}

    for leaf in numbers_with("series", top_scope(project, inputs)):
        leaf.raw.update(monitoring_of(tree.by_id[int(leaf.raw["series"])]))
    frame = {
        "title": project.title,
        "crediting_period": {"start": project.crediting_start, "end": project.crediting_end},
        "estimate": deepcopy(project.frame.get("estimate")),
        "meters": meters,
    }
    if project.cap_year:
        frame["cap_year"] = project.cap_year
    questionnaires = questionnaires_of(project)
    saved = questionnaires.values()
    design: Design = {
        "methodology": project.methodology_key,
        "answers": {each.key: each.answers for each in saved},
        "inputs": inputs,
        "frame": as_text(frame),
        "files": {name: digest for each in saved for name, digest in each.files.items()},
    }
    described = questionnaires.get(DESCRIPTION.key) or Questionnaire()
    if marked_up := [key for key in described.answers if key not in described.plain_answers]:
        design["marked_up"] = marked_up
    return design


def descriptions_of(design: Design) -> dict[str, str]:
    written = design["answers"].get(DESCRIPTION.key, {})
    marked_up = design.get("marked_up", ())
    return {key: text if key in marked_up else PlainText(text) for key, text in written.items()}


def assessment_of(design: Design) -> Assessment:
    methodology = methodology_named(design["methodology"])
    answers = design["answers"]
    files = StoredFiles(design["files"])
    assessment = assess(methodology, answers, design["inputs"], design["frame"], files)
    written = descriptions_of(design)
    rows = [[title, written.get(key, "Not stated")] for key, title, _hint in _DESCRIBED]
    described = SectionAssessment(
        DESCRIPTION, tables=[DesignTable("Description", ["Subject", "Text"], rows)]
    )
    outcomes = {DESCRIPTION.key: described} | assess_particulars(answers) | assessment.outcomes
    return Assessment(assessment.title, assessment.methodology, outcomes)


def chapters_of(assessment: Assessment) -> list[tuple[str, list[SectionAssessment]]]:
    chapters: dict[str, list[SectionAssessment]] = {}
    for assessed in assessment.outcomes.values():
        chapters.setdefault(CHAPTER_TITLES[assessed.section.chapter], []).append(assessed)
    return list(chapters.items())
