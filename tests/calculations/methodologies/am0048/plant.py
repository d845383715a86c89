"""One facility and one customer for the year 2011, in round numbers.

The facility burns 100 TJ of gas. The customer's generator could make 2 MW × 8,000 h = 16,000 MWh.
It made 3/4 of its power at 0.8 tCO2/MWh and bought 1/4 at 0.6, which gives 0.75 tCO2/MWh.
"""

from tests.support import series

METHODOLOGY = "AM0048 v03.0.1"
READINGS = {"fuel": 2_500_000, "bought": 10_000, "other": 0, "own": 0, "export": 1000}
# A reading counts once, so a second facility or supply has meters of its own.
SECOND_METERS = {"bought_2": "bought", "export_2": "export"}
# Dry saturated steam at 1 MPa and steam at 1 MPa and 250 °C, from IAPWS-IF97 tables, in TJ/t.
SATURATED, SUPERHEATED = 2777.12e-6, 2943.22e-6

GAS = {
    "FC": series("fuel", "Nm3"),
    "NCV": "0.04 GJ/Nm3",
    "EF_CO2": "55 tCO2/TJ",
    "upstream": "gas_rest_of_world",
    "upstream_reason": "No national data",
}
FACILITY = {
    "fuels": {"gas": GAS},
    "grid": {"EL_PF_GR": series("export", "MWh"), "EF": "0.9 tCO2/MWh"},
}
SOUTH = FACILITY | {"grid": FACILITY["grid"] | {"EL_PF_GR": series("export_2", "MWh")}}
OIL = {"generated": "30000 MWh", "F": "8000 t", "NCV": "40 GJ/t", "CEF": "75 tCO2/TJ"}
GENERATOR = {"GC": "2 MW", "MDH": "760 h"}
POWER = {
    "purchased": {"north": series("bought", "MWh")},
    "self_generated": series("own", "MWh"),
    "EF_grid": "0.6 tCO2/MWh",
    "equipment": {"generator": GENERATOR},
    "history": {"EL_GR": "10000 MWh", "fuels": {"oil": OIL}},
}
_DRY = {"pressure": "1 MPa", "temperature": "saturated"}
STEAM = {
    "purchased": {"north": series("bought", "t")},
    "pressure": "1 MPa",
    "temperature": "250 degC",
    "self_generated": series("own", "TJ"),
    "equipment": {"boiler": {"GC": "2 t/h", "MDH": "760 h", **_DRY}},
    "history": {
        **_DRY,
        "fuels": {"coal": {"generated": "30000 t", "efficiency": "80 %", "CEF": "96 tCO2/TJ"}},
    },
}
HOT_WATER = {
    "purchased": {"north": series("bought", "GJ")},
    "self_generated": series("own", "TJ"),
    "equipment": {"boiler": {"GC": "10 m3/h", "MDH": "760 h", "TH": "0.2 GJ/m3"}},
    "history": {
        "TH": "0.2 GJ/m3",
        "fuels": {"coal": {"generated": "200000 m3", "efficiency": "80 %", "CEF": "96 tCO2/TJ"}},
    },
}


def case(customer=None, readings=(), facilities=None, start="2011-01-01", **top):
    """Arguments for `run` and `refusal`. A value of None leaves its key out."""
    values = READINGS | dict(readings)
    values |= {second: values[first] for second, first in SECOND_METERS.items()}
    rows = f"start,{','.join(values)}\n2011-01-01,{','.join(map(str, values.values()))}\n"
    inputs = {
        "facilities": facilities or {"north": FACILITY},
        "recipients": {"mill": customer or {"electricity": POWER}},
    }
    return METHODOLOGY, inputs | top, {"t": ("year", rows)}, start, "2011-12-31"


def with_history(supply, **changes):
    return supply | {"history": supply["history"] | changes}
