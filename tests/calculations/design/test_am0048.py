import pytest

from calculations.assessment.document import assess_year, yearly_section
from calculations.design.draft_inputs import with_implied
from tests.calculations.design.demo import Demo, assessed, failure, listed, reply

MILL, DAIRY, DISTRICT = "Longshore Textile Mill", "White Crane Dairy", "Harbour District Heating"
KEYS = {name: f"recipients_{name.replace(' ', '_')}" for name in (MILL, DAIRY, DISTRICT)}


def settled(outcome):
    return {each.path[2:]: each.value for each in outcome.implied}


def table_2(name=MILL, **answers):
    return {f"baseline__{KEYS[name]}/{key}": value for key, value in answers.items()}


@pytest.mark.parametrize(
    ("answers", "scenario", "last_day"),
    [
        ({"scenario": "2a", "change": "2019-06-30"}, "2a", "2019-06-30"),
        ({"scenario": "3a", "change": "2020-06-30"}, "3a", "2020-06-30"),
        ({"scenario": "2b"}, "2b", None),
        ({"scenario": "3b"}, "3b", None),
        ({"scenario": "4"}, "4", None),
        ({"rival": "2a", "rival_change": "2018-01-31"}, "2a", "2018-01-31"),
    ],
)
def test_table_2_reaches_the_calculation(answers, scenario, last_day):
    demo = Demo("am0048", table_2(**answers))
    first = demo.assess()
    assert not first.qualifies
    demo.inputs = with_implied(demo.inputs, first.implied)
    mill = demo.inputs["recipients"][MILL]
    assert (mill["scenario"], mill.get("credited_until")) == (scenario, last_day)
    assert demo.assess().qualifies


def test_an_earlier_last_day_stands():
    assessment = assessed("am0048", table_2(DAIRY, change="2024-12-31"))
    assert settled(assessment)[DAIRY, "credited_until"] == "2022-12-31"


@pytest.mark.parametrize("key", ["scenario", "rival"])
def test_another_outside_supplier_rules_a_customer_out(key):
    assert "outside supplier" in failure("am0048", table_2(**{key: "5"}))


@pytest.mark.parametrize("flag", ["cogenerates", "reuses_equipment", "must_replace"])
def test_a_customers_data_can_rule_it_out(flag):
    assert f"{MILL}.{flag}" in failure("am0048", case={f"inputs/recipients/{MILL}/{flag}": True})


def test_it_needs_several_customers_and_both_energies():
    alone = {f"inputs/recipients/{name}": None for name in (DAIRY, DISTRICT)}
    assert assessed("am0048", case=alone).qualifies
    plants = ("North Cogeneration Plant", "Quayside Engine Plant")
    no_grid = {f"inputs/facilities/{name}/grid": None for name in plants}
    assert "several customers" in failure("am0048", case=alone | no_grid)
    no_heat = alone | {f"inputs/recipients/{MILL}/steam": None}
    assert "both electricity and heat" in failure("am0048", case=no_heat)


def test_the_developers_irr_must_be_below_the_benchmark_and_every_alternative():
    assert "isn't shown" in failure("am0048", {"additionality/investment/rate": "2 %"})
    # 20 times 5 gives back the 100, so its IRR is 0, under the project's 2.5%.
    poorer = {"Coal": listed(investment=[100] + [0] * 20, revenue=[0] + [5] * 20)}
    assert "every alternative" in failure(
        "am0048", {"additionality/investment/alternatives": poorer}
    )


def test_the_projects_power_must_be_the_dearest_for_each_customer():
    diesel = listed(cost=[0] + [2000] * 10, energy=[0] + [1] * 10)
    changes = {f"additionality__{KEYS[MILL]}/investment/alternatives/Diesel": diesel}
    assert "most expensive of all" in failure("am0048", changes)


def test_barriers_do_not_count_where_switching_is_easy():
    barriers = Demo("am0018").design["additionality"]["barriers"]

    def by_barriers(answer):
        changes = {"route": "barriers", "barriers": barriers, "hard_to_switch": reply(answer)}
        return {f"additionality/{key}": value for key, value in changes.items()}

    assert assessed("am0048", by_barriers("yes")).qualifies
    assert "widely available" in failure("am0048", by_barriers("no"))


def year_2019(**mill):
    demo, quiet = Demo("am0048"), {"renewed": "no", "evidence": "Survey"}
    raw = dict.fromkeys(KEYS.values(), quiet) | {KEYS[MILL]: quiet | mill}
    return assess_year(demo.methodology, demo.design, demo.inputs, raw, 2019)


def test_the_yearly_check():
    assert [problem.path[1:] for problem in year_2019().missing] == [(KEYS[MILL], "access")]
    for harmless in ("none", "dirtier"):
        outcome = year_2019(access=harmless)
        assert (outcome.status, outcome.implied) == ("passes", [])
    assert year_2019(access="cleaner").status == "unfinished"
    switched = year_2019(access="cleaner", switch="2019-08-31")
    assert settled(switched) == {(MILL, "credited_until"): "2019-08-31"}
    both = year_2019(access="cleaner", switch="2019-08-31", renewed="yes", renewal="2019-03-01")
    assert settled(both) == {(MILL, "credited_until"): "2019-03-01"}


def test_without_a_design_every_customer_is_asked_about_fuel():
    demo = Demo("am0048")
    groups = yearly_section(demo.methodology, {}, demo.inputs).group.fields
    assert [group.fields[0].key for group in groups] == ["access"] * 3
    assert yearly_section(Demo("am0018").methodology, {}, {}) is None
