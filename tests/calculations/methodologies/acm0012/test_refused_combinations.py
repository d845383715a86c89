import pytest

from tests.calculations.methodologies.acm0012.plant import (
    BY_PRODUCTION,
    GRID,
    cap_of,
    cogenerating,
    heated,
    plant,
    refused,
    supplied_by,
)
from tests.support import series

PRESSURE = {"waste_energy": "pressure", "f_wg": "", "cap": BY_PRODUCTION}
POWER = {"EG": series("power", "MWh")}
HISTORY = {"history": ["1 GWh"] * 3}
COMBINATIONS = {
    "Scenario 2 is only for projects that supply both": cogenerating()
    | {"recipients": {"mill": POWER}},
    "applies only when scenario is 1": cogenerating() | {"recipients": plant()["recipients"]},
    "applies only when scenario is 2": cogenerating() | {"scenario": 1},
    "Waste pressure earns credit only for electricity": heated(series("power", "GJ")) | PRESSURE,
    "applies only when waste_energy is not pressure": plant(**PRESSURE)
    | {"f_wg": {"method": "waste_only"}},
    "applies only when waste_energy is gas": plant(
        waste_energy="heat", flare={"method": "no_history"}
    ),
    "requires method 2 for a new facility": plant(facilities={"kiln": {"new": True}}),
    "and for waste pressure": plant(**PRESSURE) | {"cap": cap_of("1 Nm3")},
    "the mean of three years": plant(cap=BY_PRODUCTION | {"Q_BL_product": ["1 t"]}),
    "Enter exactly 3": plant(cap={"method": "history", "Q_WG_history": ["1 Nm3"] * 2}),
    "don't convert into each other": plant(cap=cap_of("1000 Sm3")),
    "other fuels, but no auxiliary fuel is listed": plant(
        f_wg={"method": "fuel_shares", "NCV_WG": "9 MJ/Nm3"}
    ),
    "The recipient gets no energy": plant(recipients={"mill": {"credited_until": "2015-01-01"}}),
    "would have come from” is missing": plant(recipients={"mill": POWER}),
    "The shares add up to 2": supplied_by(a=GRID, b=GRID),
    "Some sources state a share": supplied_by(a=GRID, b=GRID | {"share": HISTORY}),
    "Enter at least 2": heated(series("power", "GJ"), {"manufacturers": [0.8]}),
    "If you mean per cent": heated(series("power", "GJ"), 85),
    "“Efficiency of the boiler” is missing": heated(series("power", "GJ"), ""),
    "applies only when in_baseline is not true": plant(
        gas_cleaning={"in_baseline": True, "EF_CO2_EL": "default"}
    ),
}


@pytest.mark.parametrize("rule", COMBINATIONS)
def test_a_forbidden_combination_is_refused_with_its_rule(rule):
    assert rule in refused(COMBINATIONS[rule])
