"""What holds for the design under any methodology."""

import re

import pytest

from calculations.assessment.chooser import chooser, suggest_methodologies
from calculations.assessment.crediting import CREDITING, RENEWAL
from calculations.assessment.document import assess, design_sections
from calculations.assessment.parameters import fixed_inputs
from calculations.cases.frame import FRAME
from calculations.design.additionality import COMMON_PRACTICE, additionality
from calculations.design.draft_inputs import entry_key, rename_entry
from calculations.inputs import fields as f
from calculations.inputs.adjustments import ADJUSTMENTS
from calculations.inputs.parse import parse
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.problems import Problems
from tests.calculations.design.demo import CODES, Demo, assessed, failure, table


@pytest.mark.parametrize("code", CODES)
def test_the_demo_design_qualifies_and_every_answer_is_used(code):
    demo = Demo(code)
    assessment = demo.assess()
    assert assessment.failures == assessment.missing == []
    assert assessment.qualifies
    for section in design_sections(demo.methodology, demo.inputs):
        assert section.read(demo.design.get(section.key))[0] == demo.design.get(section.key, {})


@pytest.mark.parametrize("code", CODES)
def test_no_to_any_condition_fails_at_that_answer(code):
    demo = Demo(code)
    asked = [
        (section, key)
        for section, answers in demo.design.items()
        for key, reply in answers.items()
        if isinstance(reply, dict) and "answer" in reply
    ]
    assert len(asked) >= 8
    spoilt = assessed(code, {f"{section}/{key}/answer": "no" for section, key in asked})
    # With no proof of the waste, the question about that proof falls away.
    expected = {(*path, "answer") for path in asked if not path[1].startswith("measurements")}
    assert {problem.path for problem in spoilt.failures} == expected
    assert not spoilt.qualifies


def test_a_condition_needs_its_evidence():
    assessment = assessed("am0018", {"applicability/steady/evidence": None})
    assert [p.path for p in assessment.missing] == [("applicability", "steady", "evidence")]
    assert not assessment.qualifies


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("blank", [None, {}, "text", ["list"]])
def test_an_empty_or_misshapen_design_is_unfinished(code, blank):
    demo = Demo(code)
    sections = dict.fromkeys(demo.design, blank)
    for design, inputs in ((blank, blank), (sections, demo.inputs)):
        assessment = assess(demo.methodology, design, inputs, blank)
        assert assessment.missing
        assert assessment.failures == []


def without_readings(raw):
    if not isinstance(raw, dict):
        return raw
    return {"series": "7"} if "table" in raw else {k: without_readings(v) for k, v in raw.items()}


@pytest.mark.parametrize("code", CODES)
def test_a_design_needs_no_readings(code):
    demo = Demo(code)
    assert assess(demo.methodology, demo.design, without_readings(demo.inputs), demo.case).qualifies


def test_any_name_gets_a_safe_key_of_its_own():
    names = ["Mill 1", "Mill-1", "Mill_1", "mill 1", "Mill  1", "工厂", "电厂", "<b>/"]
    keys = {entry_key("recipients", name) for name in names}
    assert len(keys) == len(names)
    assert all(re.fullmatch(r"[A-Za-z0-9]+(_[A-Za-z0-9]+)+", key) for key in keys)


def test_answers_follow_a_recipient_that_is_renamed():
    demo = Demo("am0048")
    demo.inputs["recipients"]["乳品厂"] = demo.inputs["recipients"].pop("White Crane Dairy")
    assert not demo.assess().qualifies
    demo.design = rename_entry(demo.design, "recipients", "White Crane Dairy", "乳品厂")
    assert demo.assess().qualifies


def test_a_misspelt_optional_key_is_reported():
    outcome = assessed("am0018", {"common_practice/comon_count": 1}).outcomes["common_practice"]
    assert "aren't used: comon_count" in outcome.findings[-1]


@pytest.mark.parametrize(
    ("everyone", "different", "settings", "is_common"),
    [
        (10, 6, {}, True),  # 4 alike, 40%
        (10, 7, {}, False),  # only 3 alike
        (20, 16, {}, False),  # exactly 20%
        (19, 15, {}, True),  # 21%
        (0, 0, {}, False),
        (10, 7, {"common_count": 2}, True),
        (10, 6, {"common_share": "40 %"}, True),  # TOOL24's 20% can't be raised
    ],
)
def test_common_practice(everyone, different, settings, is_common):
    changes = {"survey/N_all": everyone, "survey/N_diff": different, **settings}
    assessment = assessed("am0018", {f"common_practice/{k}": v for k, v in changes.items()})
    assert assessment.outcomes["common_practice"].status == ("fails" if is_common else "passes")


def without_help(field):
    if isinstance(field, f.Group | f.Collection | f.Rows):
        inner = field.fields if isinstance(field, f.Group) else [field.entry]
        return [label for member in inner for label in without_help(member)]
    return [] if field.help else [field.label]


def test_every_shared_question_has_a_line_of_help():
    sections = [RENEWAL, CREDITING.section, COMMON_PRACTICE.section, additionality().section]
    frame = [field for field in FRAME.fields if field.key != "grid_factors"]
    declared = [*(s.group for s in sections), *frame, SERIES_OPTIONS, ADJUSTMENTS, chooser()]
    assert [label for field in declared for label in without_help(field)] == []


def test_more_different_plants_than_plants():
    assert "more than all" in failure("am0018", {"common_practice/survey/N_diff": 25})


def test_the_earliest_estimate_of_life_is_reported():
    estimates = [
        {"method": "years", "commissioned": "2003-09-01", "years": 25},
        {"method": "expert", "last_day": "2021-03-31"},
    ]
    outcome = assessed("am0018", case={"inputs/lifetime": estimates}).outcomes["lifetime"]
    assert [row[-1] for row in table(outcome, "Remaining lifetime")] == ["31/03/2021", "31/08/2028"]
    assert "no credit after 31/03/2021" in outcome.findings[0]
    assert outcome.section.group.fields == ()


def test_an_unfinished_estimate_of_life_is_missing():
    assessment = assessed("am0018", case={"inputs/lifetime/0/years": None})
    assert [problem.path for problem in assessment.missing] == [("inputs", "lifetime")]


def test_the_monitoring_plan_lists_what_is_monitored():
    plan = table(assessed("acm0009").outcomes["monitoring"], "Monitored inputs")
    # Two properties of the gas, three gas meters and three efficiencies.
    assert len(plan) == 8
    (gas,) = (row for row in plan if row[4] == "Gas meter FQ-11")
    assert gas[0].startswith("Steam Boiler 1: ")
    assert gas[2:4] == ["Nm3", "Continuously"]
    assert "accurate to 1 %, and is calibrated every 24 months" in gas[5]
    (ncv,) = (row for row in plan if row[1].startswith("NCV"))
    assert "compared with the IPCC's range" in ncv[5]


def locked(code, changes=None):
    demo = Demo(code, case=changes)
    return {each.path[1:]: each.value for each in fixed_inputs(demo.methodology, demo.inputs)}


def test_what_locks_at_registration():
    fixed = locked("am0018")
    assert fixed["P_nameplate",]["value"] == "500 t"
    assert {("baseline", "S"), ("lifetime", "1", "years")} <= fixed.keys()
    assert ("S",) not in fixed
    grid = "additional_electricity/EF_EL/grid"
    yearly = locked("am0018", {f"inputs/{grid}": {"by_year": {2018: "0.9 tCO2/MWh"}}})
    assert fixed.keys() - yearly.keys() == {tuple(grid.split("/"))}
    assert locked("am0018", {"inputs/cap_at_nameplate": True}) != fixed


def test_events_and_assumed_choices_are_no_change():
    trip = [{"start": "2018-01-01 00:00", "end": "2018-01-02 00:00", "reason": "Trip"}]
    changes = {"inputs/abnormal_operation": trip, "inputs/waste_energy": None}
    assert locked("acm0012", changes) == locked("acm0012")


@pytest.mark.parametrize("code", CODES)
def test_the_chooser(code):
    keys = [field.key for field in chooser().fields if field.key.startswith(code)]
    answers, problems = {"activity": code} | dict.fromkeys(keys, "yes"), Problems()
    parse(chooser(), answers, (), problems)
    assert problems.found == []
    (found,) = suggest_methodologies(answers)
    assert (found.methodology.code, found.fits) == (code.upper(), True)
    (ruled_out,) = suggest_methodologies(answers | {keys[0]: "no"})
    assert not ruled_out.fits
    assert code.upper() in ruled_out.objections[0]
    assert not suggest_methodologies({"activity": code})[0].fits
    assert suggest_methodologies({"activity": "other"}) == []
