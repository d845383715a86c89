import pytest

from tests.calculations.design.demo import EXCLUDED, assessed, failure, listed, remains

# The hood has no estimate of its life, so its analysis may span any years.
HOOD = "baseline__processes_Tissue_Dryer_Hood"


def one_year(**costs):
    """Each alternative that remains, with its cost in year 1 and its emissions."""
    changes = {f"{HOOD}/analysis/years": 1, f"{HOOD}/alternatives/later": EXCLUDED}
    for key, (cost, tonnes) in costs.items():
        flow = {"items": {key: listed(cost=[0, cost])["items"]["cost"]}}
        changes[f"{HOOD}/alternatives/{key}"] = remains(tonnes, cash_flow=flow)
    return changes


def test_the_highest_npv_is_the_baseline():
    # The old fuel stays cheaper at 100 × 1.1, and when gas falls to 112 × 0.9.
    outcome = assessed("acm0009", one_year(current=(100, None), project=(112, None))).outcomes[HOOD]
    assert outcome.status == "passes"
    assert outcome.findings[-1] == "The baseline is “Carry on with coal or oil”."


@pytest.mark.parametrize("rival", ["other_fuel", "later"])
def test_a_cheaper_alternative_is_the_baseline(rival):
    changes = one_year(current=(100, None), project=(150, None), **{rival: (50, None)})
    assert "would have kept its coal or oil" in failure("acm0009", changes)


def test_a_switch_that_pays_is_the_baseline_and_not_additional():
    failures = assessed("acm0009", one_year(current=(100, None), project=(50, None))).failures
    assert "The baseline is “Switch to natural gas now" in failures[0].message
    assert "isn't shown to be additional" in failures[1].message


def test_barriers_do_not_excuse_a_switch_that_pays():
    changes = one_year(current=(100, None), project=(50, None))
    changes[f"{HOOD}/alternatives/project"] |= EXCLUDED
    assert "pays at least as well" in failure("acm0009", changes)


def test_inconclusive_sensitivity_takes_the_least_emissions():
    def rivals(own, other):
        return one_year(current=(100, own), project=(150, None), other_fuel=(105, other))

    assert "The baseline is “Switch to another fuel" in failure("acm0009", rivals(900, 100))
    assert assessed("acm0009", rivals(900, 1200)).qualifies
    missing = assessed("acm0009", rivals(None, None)).missing
    assert [p.path[-2:] for p in missing] == [("current", "emissions"), ("other_fuel", "emissions")]


def test_the_old_fuel_must_remain_an_alternative():
    changes = {f"{HOOD}/alternatives/current": EXCLUDED | {"status": "unlawful"}}
    assert "would have kept its coal or oil" in failure("acm0009", changes)


def test_new_equipment_needs_its_residual_value():
    item = f"{HOOD}/alternatives/project/cash_flow/items/Equipment at the end"
    assert "Add its residual value" in failure("acm0009", {item: None})


def test_the_analysis_spans_the_old_equipments_life():
    life = {"inputs/processes/Steam Boiler 2/lifetime/0/last_day": "2027-06-30"}
    assert "ends in 2023" in failure("acm0009", case=life)


def test_a_process_that_burnt_gas_is_ruled_out_by_its_data():
    fuels = {"inputs/processes/Steam Boiler 2/baseline_fuels/Coal/EF_CO2/ipcc": "Natural Gas"}
    assert "no natural gas" in failure("acm0009", case=fuels)
