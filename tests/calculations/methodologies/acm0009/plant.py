"""One boiler for one month, in round numbers.

1,000,000 Nm3 at 0.04 GJ/Nm3 is 40 TJ of gas. At 90% on gas and 100% on oil it displaces 36 TJ,
which is 900 t of oil at 40 GJ/t.
"""

from tests.support import series

METHODOLOGY = "ACM0009 v03.2"
JANUARY = "start,gas,eff\n2012-01,1000000,90\n"
NO_DATA = {"upstream_reason": "No national data"}
OIL = {"NCV": "40 GJ/t", "EF_CO2": "75 tCO2/TJ", "upstream": "oil", **NO_DATA}
COAL = {"NCV": "25 GJ/t", "EF_CO2": "95 tCO2/TJ", "upstream": "coal_underground", **NO_DATA}
GAS = {"NCV": "0.04 GJ/Nm3", "EF_CO2": "55 tCO2/TJ", "upstream": "gas_rest_of_world", **NO_DATA}
BOILER = {
    "FF_project": series("gas", "Nm3"),
    "efficiency_baseline": {"option": "A"},
    "efficiency_project": series("eff", "%"),
    "baseline_fuels": {"oil": OIL},
}


def case(gas=(), boiler=(), rows=JANUARY, start="2012-01-01", end="2012-01-31", tables=(), **top):
    """Arguments for `run` and `refusal`. A value of None leaves its key out."""
    inputs = {"natural_gas": GAS | dict(gas), "processes": {"boiler": BOILER | dict(boiler)}} | top
    return METHODOLOGY, inputs, {"t": ("month", rows), **dict(tables)}, start, end
