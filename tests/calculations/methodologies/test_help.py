"""Whatever a form asks for has a name and a line of help."""

import pytest

from calculations.assessment.crediting import RENEWAL
from calculations.assessment.document import design_sections, yearly_section
from calculations.inputs import fields as f
from calculations.methodologies import all_methodologies
from calculations.tools.grid import GRID_FACTOR
from projects.adjustments.services import ADJUSTMENT_FORM, SERIES_FORM
from projects.design.document import OPTIONAL_SECTIONS
from projects.project.services import PROJECT_FRAME
from tests.calculations.design.demo import CODES, Demo

LONGEST_HELP = 140
INPUTS = [*(methodology.inputs for methodology in all_methodologies().values()), GRID_FACTOR]


def below(field):
    match field:
        case f.Group():
            return field.fields
        case f.Collection() | f.Rows():
            return (field.entry,)
        case f.Keyed():
            return (field.item,)
        case f.Either():
            return field.variants
    return ()


def is_heading(field):
    """It has no control of its own. An optional group has a tick box."""
    return isinstance(field, f.Group | f.Keyed) and field.required


def asked(field, path=""):
    path = f"{path}.{field.key or field.label}".lstrip(".")
    if not is_heading(field):
        yield path, field
    for child in below(field):
        yield from asked(child, path)


def unexplained(group):
    return [path for path, field in asked(group) if not (field.label and field.help)]


@pytest.mark.parametrize("group", INPUTS, ids=lambda group: group.label)
def test_every_input_has_a_short_line_of_help(group):
    assert unexplained(group) == []
    assert [path for path, field in asked(group) if len(field.help) > LONGEST_HELP] == []


@pytest.mark.parametrize("group", INPUTS, ids=lambda group: group.label)
def test_every_quantity_has_a_symbol(group):
    quantities = (pair for pair in asked(group) if isinstance(pair[1], f.Number | f.NumberList))
    assert [path for path, field in quantities if not field.symbol] == []


@pytest.mark.parametrize("code", CODES)
def test_every_question_of_a_design_has_help(code):
    demo = Demo(code)
    sections = design_sections(demo.methodology, demo.inputs)
    sections += filter(None, [yearly_section(demo.methodology, {}, demo.inputs)])
    assert [path for section in sections for path in unexplained(section.group)] == []


@pytest.mark.parametrize(
    "group",
    [
        *(each.group for each in (*OPTIONAL_SECTIONS, RENEWAL)),
        PROJECT_FRAME,
        ADJUSTMENT_FORM,
        SERIES_FORM,
    ],
)
def test_the_portals_own_forms_have_help(group):
    assert unexplained(group) == []
