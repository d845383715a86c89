"""The design of a plant whose electricity is a sum, and whose heat is calculated."""

from calculations.assessment.monitoring import monitoring_part
from calculations.assessment.parameters import fixed_inputs
from calculations.assessment.planned import Plan
from calculations.cases.case import load_case
from calculations.design.draft_inputs import DraftInputs
from calculations.design.rules import DesignContext
from tests.support import CEMENT_PLANT


def test_the_monitoring_plan_lists_each_term_and_says_what_is_calculated():
    case = load_case(CEMENT_PLANT / "case.yaml")
    inputs = DraftInputs.of(case.methodology.inputs, case.document["inputs"])
    answers = dict.fromkeys(("responsibilities", "quality", "archiving"), "As in the manual")
    context = DesignContext(None, meters=case.document["meters"])
    outcome = monitoring_part(case.methodology, inputs).assess(answers, context)
    rows = {row[1]: row for row in outcome.tables[-1].rows}
    assert "Calculated, not measured" in rows["Q_WG"][-1]
    assert rows["EG_2"][0].endswith("Import Closing (subtracted)")
    assert "main is accurate to 0.5 %" in rows["EG_2"][-1]


def test_a_sum_is_planned_as_one_amount_and_is_not_fixed_at_registration():
    case = load_case(CEMENT_PLANT / "case.yaml")
    raw = case.document["inputs"]
    plan = Plan.of(case.methodology, DraftInputs.of(case.methodology.inputs, raw))
    assert [field.symbol for each, field in plan.inputs if each.is_metered] == ["Q_WG", "EG"]
    assert "EG" not in [each.path[-1] for each in fixed_inputs(case.methodology, raw)]
