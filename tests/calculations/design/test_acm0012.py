import pytest

from calculations.design.draft_inputs import with_implied
from tests.calculations.design.demo import EXCLUDED, Demo, assessed, failure, remains, reply, table

SITE = "facilities_Eastbank_Coke_Works"
WASTE = f"baseline/waste__{SITE}"
MILL = "baseline/power__recipients_Eastbank_Rolling_Mill"
POWER = "baseline/power__recipients_Riverside_Chemicals"
HEAT = "baseline/heat__recipients_Riverside_Chemicals"
USUAL = {WASTE: "W2", MILL: "P4_P6", POWER: "P6", HEAT: "H4"}
NO_HEAT = {"inputs/recipients/Riverside Chemicals/HG": None}


def instead(row, option):
    return {f"{row}/{USUAL[row]}": EXCLUDED, f"{row}/{option}": remains()}


@pytest.mark.parametrize(
    "proof", ["measurements", "balance", "bills", "specification", "site_check"]
)
def test_each_proof_of_the_waste_has_its_own_test(proof):
    def answered(answer):
        asked = {f"proof__{SITE}": reply(proof), f"{proof}__{SITE}": reply(answer)}
        return {f"applicability/{key}": value for key, value in asked.items()}

    assert assessed("acm0012", answered("yes")).qualifies
    assert f"{proof}__{SITE}" in failure("acm0012", answered("no"))


def test_a_new_facility_needs_no_proof():
    new = {"inputs/facilities/Eastbank Coke Works/new": True}
    assert assessed("acm0012", {f"applicability/proof__{SITE}": None}, new).qualifies


def test_waste_pressure_gives_only_measurable_power():
    pressure = {"inputs/waste_energy": "pressure"}
    assert "only where it generates electricity" in failure("acm0012", case=pressure)
    unmeasured = {"applicability/measurable": reply("no")}
    assert "can be measured" in failure("acm0012", unmeasured, pressure | NO_HEAT)


@pytest.mark.parametrize(
    ("row", "option"),
    [(WASTE, f"W{n}") for n in (1, 3, 4)]
    + [(POWER, f"P{n}") for n in (1, 2, 3, 5, 7, 8)]
    + [(HEAT, f"H{n}") for n in (1, 2, 3, 5, 6, 7, 8, 9)],
)
def test_other_combinations_are_refused(row, option):
    found = failure("acm0012", instead(row, option))
    assert option in found
    assert "applies only to W2" in found


def test_common_cogeneration_sets_scenario_2():
    demo = Demo("acm0012", instead(MILL, "P2") | instead(POWER, "P2") | instead(HEAT, "H2"))
    assessment = demo.assess()
    assert [(i.path, i.value) for i in assessment.implied] == [(("inputs", "scenario"), "2")]
    assert [problem.path for problem in assessment.missing] == [("inputs", "scenario")]
    demo.inputs = with_implied(demo.inputs, assessment.implied)
    assert demo.assess().qualifies


def test_power_alone_has_no_scenario_2():
    changes = instead(MILL, "P2") | instead(POWER, "P2")
    assert "of a cogeneration project" in failure("acm0012", changes, NO_HEAT)


def test_the_lowest_emissions_among_what_remains():
    def both(boiler, biomass):
        return {f"{HEAT}/H4": remains(boiler), f"{HEAT}/H5": remains(biomass)}

    assert assessed("acm0012", both(50, 60)).qualifies
    assert "is “H5" in failure("acm0012", both(50, 0))
    assert "emit the same" in failure("acm0012", both(50, 50))
    assert "Every alternative is excluded" in failure("acm0012", {f"{HEAT}/H4": EXCLUDED})


def test_an_exclusion_needs_evidence():
    (missing,) = assessed("acm0012", {f"{HEAT}/H5/evidence": None}).missing
    assert missing.path[-2:] == ("H5", "evidence")


@pytest.mark.parametrize(("option", "source"), [("P6", "Captive coal plant"), ("P4", "State grid")])
def test_the_calculation_displaces_only_the_baseline(option, source):
    assert f"displaces “Eastbank Rolling Mill, {source}”" in failure(
        "acm0012", instead(MILL, option)
    )


def test_an_existing_plant_must_outlast_the_period():
    plant = "inputs/recipients/Eastbank Rolling Mill/sources/Captive coal plant/lifetime"
    life = {plant: [{"method": "expert", "last_day": "2025-12-30"}]}
    assert "outlasts the crediting period" in failure("acm0012", case=life)


def test_the_boundary_follows_the_project():
    assessment = assessed("acm0012", case={"inputs/flare": None} | NO_HEAT)
    rows = table(assessment.outcomes["boundary"], "Sources and gases")
    assert [(row[1], row[2]) for row in rows if row[0] == "Baseline" and row[3] == "Yes"] == [
        ("Power from the grid or a captive plant", "CO2")
    ]
    to_chemicals = [f.carries for f in assessment.flows if f.target == "Riverside Chemicals"]
    assert to_chemicals == ["Electricity"]
