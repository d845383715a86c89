"""The simplest ACM0012 project, for tests to vary. It earns 1 tCO2 for each MWh."""

from tests.support import refusal, run, series

GRID = {"share": 1, "EF_Elec": "1 tCO2/MWh"}
FUEL = {"EF_CO2": "100 tCO2/TJ"}
DIESEL = {"diesel": {"FF": series("diesel", "t"), "NCV": "40 GJ/t", "EF_CO2": "75 tCO2/TJ"}}
BY_PRODUCTION = {
    "method": "production",
    "Q_BL_product": ["100 t", "200 t", "150 t"],
    "q_wg_product": "4 Nm3/t",
}


def yearly(**columns):
    """One row for 2012: unless changed, 1,000 Nm3 of gas and 1,000 MWh."""
    row = {"start": 2012, "gas": 1000, "power": 1000} | columns
    return {"t": ("year", f"{','.join(row)}\n{','.join(map(str, row.values()))}\n")}


def plant(**changes):
    return {
        "scenario": 1,
        "Q_WG": series("gas", "Nm3"),
        "f_wg": {"method": "waste_only"},
        "cap": cap_of("1000000 Nm3"),
        "recipients": {"mill": {"EG": series("power", "MWh"), "sources": {"grid": dict(GRID)}}},
    } | changes


def cap_of(amount):
    return {"method": "history", "Q_WG_history": [amount] * 3}


def supplied_by(**sources):
    return plant(recipients={"mill": {"EG": series("power", "MWh"), "sources": sources}})


def heated(heat, efficiency="default"):
    """At the default efficiency, it earns 100 tCO2 for each TJ."""
    boilers = {"boiler": FUEL | {"ws": 1, "efficiency": efficiency}}
    return plant(recipients={"mill": {"HG": heat, "boilers": boilers}})


def cogenerating(efficiency="default", **more):
    mill = {"EG": series("power", "MWh"), "HG": series("heat", "GJ")}
    baseline = FUEL | {"efficiency": efficiency, **more}
    return plant(scenario=2, recipients={"mill": mill}, cogeneration_baseline=baseline)


def calculate(inputs, tables=None, **frame):
    return run("ACM0012 v02", inputs, tables or yearly(), **frame)


def refused(inputs, tables=None, **frame):
    return refusal("ACM0012 v02", inputs, tables or yearly(), **frame)


def tonnes(result, figure="BE"):
    return result.totals[figure].value
