import pytest

from tests.calculations.methodologies.acm0009.plant import BOILER, COAL, OIL, case
from tests.support import refusal, remarks, run, series, step

DIESEL = OIL | {"EF_CO2": "70 tCO2/TJ", "start_up": True, "energy_share": "3 %"}
TWO_MONTHS = "start,gas,eff,kiln,ncv,ef\n2012-01,100,90,300,40,50\n2012-02,600,90,0,30,60\n"


def fuels(**listed):
    return case(boiler={"baseline_fuels": listed})


def ipcc(name):
    return {"ipcc": name, "reason": "No invoice"}


def test_the_plain_case():
    result = run(*case())
    leakage = (40 * 0.296 - 36 * 0.0041) * 21
    assert step(result, "FF_baseline,i") == pytest.approx(900)
    assert step(result, "ER") == pytest.approx(36 * 75 - 40 * 55 - leakage)


def test_the_fuel_with_the_lowest_factor_sets_the_baseline_and_its_leakage():
    result = run(*fuels(coal=COAL, oil=OIL))
    assert step(result, "BE") == pytest.approx(36 * 75)
    assert step(result, "LE") == pytest.approx((40 * 0.296 - 36 * 0.0041) * 21)


@pytest.mark.parametrize("order", [1, -1])
def test_of_equal_fuels_the_one_with_least_methane_is_taken(order):
    listed = [("deep", COAL), ("open", COAL | {"upstream": "coal_surface"})][::order]
    coal_kt = 36_000 / 25 / 1000
    assert step(run(*fuels(**dict(listed))), "LE") == pytest.approx(
        (40 * 0.296 - coal_kt * 0.8) * 21
    )


def test_a_start_up_fuel_of_three_per_cent_is_left_out():
    assert step(run(*fuels(coal=COAL, diesel=DIESEL)), "BE") == pytest.approx(36 * 95)


def test_ipcc_defaults_take_the_limits_that_lower_the_claim():
    coal = COAL | {"NCV": ipcc("Other Bituminous Coal"), "EF_CO2": ipcc("Other Bituminous Coal")}
    gas = {"NCV": ipcc("Natural Gas"), "EF_CO2": ipcc("Natural Gas"), "density": "0.8 kg/Nm3"}
    result = run(*case(gas, {"baseline_fuels": {"coal": coal}}))
    gas_tj = 800 * 50.4 / 1000
    assert step(result, "PE") == pytest.approx(gas_tj * 58.3)
    assert step(result, "BE") == pytest.approx(gas_tj * 0.9 * 89.5)
    assert step(result, "FF_baseline,i") == pytest.approx(gas_tj * 0.9 * 1000 / 30.5)
    assert remarks(result, "warning") == ""


def test_a_liquid_fuel_may_be_by_volume_and_take_a_national_value():
    oil = OIL | {"NCV": {"value": "36 GJ/m3", "basis": "national", "reason": "None on invoices"}}
    assert step(run(*fuels(oil=oil | {"liquid": True})), "FF_baseline,i") == pytest.approx(
        36_000 / 36
    )
    assert "only for liquid fuels" in refusal(*fuels(oil=oil))


def test_the_gas_has_one_calorific_value_and_factor_for_all_processes():
    gas = {"NCV": series("ncv", "MJ/Nm3"), "EF_CO2": series("ef", "tCO2/TJ")}
    processes = {"boiler": BOILER, "kiln": BOILER | {"FF_project": series("kiln", "Nm3")}}
    result = run(*case(gas, rows=TWO_MONTHS, end="2012-02-29", processes=processes))
    january, february = 400 * 0.04, 600 * 0.03
    ncv = (january + february) / 1000
    assert step(result, "PE") == pytest.approx((january * 50 + february * 60) / 1000)
    assert step(result, "FF_baseline,i", "kiln") == pytest.approx(300 * ncv * 0.9 / 40)


def by_delivery(second_start):
    rows = f"start,last,ncv\n2011-12-20,2012-01-10,36\n{second_start},2012-02-05,40\n"
    gas = {"NCV": series("ncv", "MJ/Nm3", "deliveries")}
    return case(gas, tables={"deliveries": ({"end": "last"}, rows)})


def test_calorific_values_come_by_delivery():
    assert step(run(*by_delivery("2012-01-11")), "PE") == pytest.approx(
        (10 * 36 + 21 * 40) / 31 * 55
    )


def test_days_that_no_delivery_covers_are_a_gap():
    assert "no reading for 11/01/2012 to 14/01/2012" in refusal(*by_delivery("2012-01-15"))


@pytest.mark.parametrize(("density", "is_odd"), [("0.8 kg/Nm3", False), ("0.9 kg/Nm3", True)])
def test_the_gas_is_checked_against_the_ipcc_range(density, is_odd):
    # 40 MJ/Nm3 is 50 GJ/t at the first density and 44.4 at the second; the range is 46.5 to 50.4.
    assert ("IPCC's range" in remarks(run(*case({"density": density})), "warning")) is is_odd


@pytest.mark.parametrize(
    "limit",
    [
        {"credited_until": "2012-01-10"},
        {"lifetime": [{"method": "default", "equipment": "boiler", "commissioned": "1987-01-11"}]},
    ],
)
def test_gas_after_the_end_of_life_counts_nowhere(limit):
    result = run(*case(boiler=limit))
    assert step(result, "BE") == pytest.approx(36 * 75 * 10 / 31)
    assert step(result, "PE") == pytest.approx(40 * 55 * 10 / 31)
    assert step(result, "LE") == pytest.approx((40 * 0.296 - 36 * 0.0041) * 21 * 10 / 31)


@pytest.mark.parametrize(
    "arguments",
    [
        case(boiler={"credited_until": "2011-12-31"}),
        case(boiler={"baseline_fuels": {"coal": COAL}}, rows="start,gas,eff\n2012-01,0,\n"),
    ],
)
def test_a_vintage_with_no_gas_counted_is_zero(arguments):
    assert run(*arguments).summary()["vintages"]["2012"] == {"BE": 0, "PE": 0, "LE": 0, "ER": 0}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (fuels(coal=COAL, diesel=DIESEL | {"energy_share": "3.1 %"}), "at most 3%"),
        (fuels(coal=COAL, diesel=DIESEL | {"energy_share": None}), "fuel energy” is missing"),
        (fuels(diesel=DIESEL), "there is no other fuel"),
        (fuels(gas=OIL | {"EF_CO2": ipcc("Natural Gas")}), "not “Natural Gas”"),
        (fuels(gas=OIL | {"EF_CO2": ipcc("Blast Furnace Gas")}), "not “Blast Furnace Gas”"),
        (fuels(oil=COAL | {"EF_CO2": ipcc("Residual Fuel Oil")}), "Table 3 is for coal"),
        (case({"EF_CO2": ipcc("Coke Oven Gas")}), "this default is for “Coke Oven Gas”"),
        (fuels(gas=OIL | {"upstream": "gas_usa_canada"}), "isn't one of the choices"),
        (fuels(coal=COAL | {"NCV": "20 GJ/m3"}), "isn't stated by mass"),
        (case({"EF_CO2": {"value": "56 tCO2/TJ", "basis": "national"}}), "only for liquid fuels"),
        (case({"NCV": "48 GJ/t"}), "add the fuel's density"),
        (
            case(processes={"a": BOILER, "b": BOILER | {"FF_project": series("gas", "Sm3")}}),
            "on one basis",
        ),
    ],
)
def test_a_forbidden_combination_is_refused(arguments, message):
    assert message in refusal(*arguments)
