"""One project under each methodology, on an uneven plant. The seed also picks the options."""

import numpy as np

from tests.calculations.engine.uneven_plants.plant import SHIFT_COUNT, Plant
from tests.support import series

UPSTREAM_GAS = {"upstream": "gas_rest_of_world", "upstream_reason": "None published"}
SATURATED = {"pressure": "1 MPa", "temperature": "saturated"}


def steam_conditions(plant, name):
    return {
        "pressure": plant.property(f"{name}_p", "MPa", 3, 4, cold=0.101),
        "temperature": plant.property(f"{name}_t", "degC", 380, 420, cold=25),
    }


def acm0012(seed):
    plant = Plant("ACM0012 v02", np.random.default_rng([12, seed]))
    load = plant.load
    yearly_cap = f"{plant.random.uniform(0.5, 1.5) * 1095 * 80000:.0f} Nm3"
    heat = {
        "steam": plant.amount("steam", "t", 40 * load),
        **steam_conditions(plant, "steam"),
        "condensate": plant.amount("condensate", "t", 25 * load * plant.noise(0.5, 1.2)),
        "condensate_temperature": plant.property("condensate_t", "degC", 70, 95, cold=20),
    }
    plant.inputs = {
        "scenario": 1,
        "Q_WG": plant.amount("gas", "Nm3", 80000 * load * plant.noise(0.9, 1.1)),
        "cap": {"method": "history", "Q_WG_history": [yearly_cap] * 3},
        "recipients": {
            "mill": {
                "EG": plant.amount("power", "MWh", 30 * load * plant.noise(0.7, 1.1)),
                "sources": {"grid": {"share": 1, "EF_Elec": "0.9 tCO2/MWh"}},
                "HG": heat,
                "boilers": {"old": {"ws": 1, "EF_CO2": "94.6 tCO2/TJ", "efficiency": "85 %"}},
            }
        },
        "flare": {
            "method": "fuel",
            "Q_WG_Fl_B": "1000000 Nm3",
            "Q_ff_fl_B": "0.5 TJ",
            "EF_CO2": "56 tCO2/TJ",
        },
        "gas_cleaning": {
            "EC_PJ": plant.amount("cleaning", "MWh", load * plant.noise(0.5, 1)),
            "EF_CO2_EL": "1.3 tCO2/MWh",
        },
    }
    plant.inputs |= _steam_header(plant) if seed % 2 else _cofiring(plant)
    return plant


def _cofiring(plant):
    coal = {
        "FF": plant.amount("coal", "t", plant.is_running * plant.noise(0, 3)),
        "NCV": plant.property("coal_ncv", "GJ/t", 20, 26, cold=0),
        "EF_CO2": "94.6 tCO2/TJ",
    }
    ncv = plant.property("gas_ncv", "MJ/Nm3", 7, 9, cold=0, worst=min)
    return {"f_wg": {"method": "fuel_shares", "NCV_WG": ncv}, "auxiliary_fuels": {"coal": coal}}


def _steam_header(plant):
    recovery = {
        "waste_heat": True,
        "steam": plant.amount("recovered", "t", 100 * plant.load),
        "vented": plant.amount("vented", "t", plant.load * plant.noise(0, 5)),
        **steam_conditions(plant, "recovered"),
        "feedwater_temperature": plant.property("recovered_fw", "degC", 100, 120, cold=20),
    }
    fired = {
        "steam": plant.amount("fired", "t", plant.is_running * plant.noise(0, 60)),
        **steam_conditions(plant, "fired"),
        "feedwater_temperature": plant.property("fired_fw", "degC", 100, 120, cold=20, worst=min),
    }
    return {"f_wg": {"method": "steam_header", "boilers": {"recovery": recovery, "fired": fired}}}


def acm0009(seed):
    plant = Plant("ACM0009 v03.2", np.random.default_rng([9, seed]))
    oil = {"NCV": "40 GJ/t", "EF_CO2": "77.4 tCO2/TJ", "upstream": "oil", "upstream_reason": "None"}
    processes = {
        name: {
            "FF_project": plant.amount(name, "Nm3", 9000 * plant.load * plant.noise(0.2, 1)),
            "efficiency_baseline": {"option": "E", "boiler": "old_oil"},
            "efficiency_project": plant.property(f"{name}_eff", "%", low, 92, cold=0, worst=min),
            "baseline_fuels": {"oil": oil},
        }
        # The dryer may do worse on gas than it did on oil.
        for name, low in (("boiler", 85), ("dryer", 47))
    }
    gas = {
        "NCV": plant.property("ncv", "MJ/Nm3", 33, 39, cold=0),
        "EF_CO2": plant.property("factor", "tCO2/TJ", 55, 58, cold=0),
        **UPSTREAM_GAS,
    }
    plant.inputs = {"natural_gas": gas, "processes": processes}
    return plant


def am0018(seed):
    plant = Plant("AM0018 v03.0.0", np.random.default_rng([18, seed]))
    is_off_range = np.repeat(plant.noise(0, 1)[::3] < 0.06, 3) | (plant.noise(0, 1) < 0.1)
    output = np.where(is_off_range, plant.noise(50, 120), plant.noise(95, 105)) * plant.is_running
    # Some days use more steam than the baseline's ratio of 2.
    ratio = np.repeat(plant.noise(1.3, 2.1)[::3], 3) * plant.noise(0.97, 1.03)
    days = (f"2009-06-{day:02} {hour:02}:00,100,200" for day in range(1, 31) for hour in (0, 8, 16))
    plant.other_tables = {"before": ("8 hours", "\n".join(["start,P,S", *days]))}
    plant.inputs = {
        "P_nameplate": "100 t",
        "shifts_per_day": 3,
        "baseline": {"P": series("P", "t", "before"), "S": series("S", "t", "before")},
        "P": plant.amount("output", "t", output, "shifts"),
        "S": plant.amount("steam", "t", output * ratio, "shifts"),
        "boiler": {
            **steam_conditions(plant, "boiler"),
            "feedwater_temperature": plant.property("feedwater", "degC", 90, 110, cold=20),
            "efficiency_baseline": "80 %",
            "efficiency_project": plant.property("efficiency", "%", 75, 90, cold=0),
        },
        "fuel_mix": "amounts",
        "fuels": {
            name: {"FC": plant.amount(name, "TJ", plant.load * plant.noise(0.1, 1)), "CEF": factor}
            for name, factor in (("coal", "96 tCO2/TJ"), ("gas", "56 tCO2/TJ"))
        },
        "additional_steam": plant.amount("added", "t", plant.load * plant.noise(0, 2), "shifts"),
        "additional_electricity": {
            "EC_PJ": plant.amount("pumps", "MWh", plant.load * plant.noise(0, 0.5)),
            "EF_EL": {"captive": "1 tCO2/MWh"},
        },
    }
    return plant


def am0048(seed):
    plant = Plant("AM0048 v03.0.1", np.random.default_rng([48, seed]))
    load = plant.load
    facilities = {
        name: {
            "fuels": {
                "gas": {
                    "FC": plant.amount(f"{name}_gas", "Nm3", 9000 * load),
                    "NCV": plant.property(f"{name}_ncv", "MJ/Nm3", 33, 39, cold=0),
                    "EF_CO2": "56 tCO2/TJ",
                    **UPSTREAM_GAS,
                }
            },
            "grid": {"EL_PF_GR": plant.amount(f"{name}_out", "MWh", 9 * load), "EF": "1 tCO2/MWh"},
        }
        for name in ("north", "south")
    }
    is_briefly = abs(np.arange(SHIFT_COUNT) - plant.random.integers(80, 280)) < 6
    fuel = {"efficiency": "36 %", "CEF": "80 tCO2/TJ"}
    electricity = {
        "purchased": {
            "north": plant.amount("north_sold", "MWh", plant.random.uniform(5, 25) * load),
            "south": plant.amount("south_sold", "MWh", 3 * load * is_briefly),
        },
        "self_generated": plant.amount("own_power", "MWh", plant.noise(0, 8), stops=False),
        "off_grid": True,
        "equipment": {
            "engine": {"GC": "2 MW", "MDH": "0 h"},
            "old engine": {"GC": "1 MW", "MDH": "0 h", "credited_until": "2013-01-17"},
        },
        "history": {"fuels": {"oil": {"generated": "1000 MWh", **fuel}}},
    }
    steam = {
        "purchased": {"north": plant.amount("steam", "t", plant.random.uniform(10, 40) * load)},
        **steam_conditions(plant, "steam"),
        "self_generated": plant.amount("own_steam", "TJ", plant.noise(0, 0.03), stops=False),
        "equipment": {"boiler": {"GC": "4 t/h", "MDH": "0 h", **SATURATED}},
        "history": {**SATURATED, "fuels": {"coal": {"generated": "1000 t", **fuel}}},
    }
    recipients = {"mill": {"electricity": electricity, "steam": steam}}
    plant.inputs = {"facilities": facilities, "recipients": recipients}
    return plant


PROJECTS = (acm0009, acm0012, am0018, am0048)
