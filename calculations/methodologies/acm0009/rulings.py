"""How we interpret the passages of ACM0009 that are unclear."""

from calculations.equations import Ruling
from calculations.tools.upstream import UPSTREAM_RULINGS

WEIGHTED_GAS = Ruling(
    "One calorific value and CO2 factor a vintage",
    "NCV_NG is weighted by the gas counted in all processes, and the gas's CO2 factor by its "
    "energy. Where one reading of gas spans several deliveries, each counts by the time it covers.",
)
MEAN_EFFICIENCY = Ruling(
    "Yearly efficiency on gas",
    "It is the plain mean of the monthly means, over the months counted in which the process burnt "
    "gas. Several tests in one month have equal weight.",
)
LOAD_MODES = Ruling(
    "Load modes",
    "Each mode's measurements are averaged, then weighted by the mode's share of the time. Option "
    "C uses the same modes and weights. Options A, B and E give one value for all modes.",
)
LOWEST_FUEL = Ruling(
    "Several baseline fuels",
    "Start-up fuels are left out, each only up to 3% of the energy. The fuel with the lowest CO2 "
    "factor stands for the rest, in leakage too. Of equals, we take the one with the least "
    "upstream methane.",
)
BASELINE_DEFAULTS = Ruling(
    "IPCC defaults for the baseline fuel",
    "The prose asks for low values, and the parameter tables for the upper limit. We take the "
    "lower limit for the CO2 factor and the upper for the calorific value: both lower the claim.",
)
FUEL_TYPES = Ruling(
    "Fuel types in (8)",
    "Baseline fuels with the same name are one type. Where processes give it different values, "
    "these are weighted by quantity and energy.",
)
NEGATIVE_LEAKAGE = Ruling(
    "Negative methane leakage",
    "The baseline fuel can leak more methane than the gas, as deep-mined coal does. This version "
    "sets no floor, so the negative figure is kept. A stricter option sets it to zero.",
)
LNG_BY_ENERGY = Ruling(
    "Calorific value in (9)",
    "(9) is printed without NCV_NG, but its default factor is per TJ. With such a factor, the gas "
    "is taken as energy.",
)
END_OF_LIFE = Ruling(
    "End of a process's life",
    "After its last day credited, its gas counts in none of BE, PE and LE.",
)

RULINGS = (
    WEIGHTED_GAS,
    MEAN_EFFICIENCY,
    LOAD_MODES,
    LOWEST_FUEL,
    BASELINE_DEFAULTS,
    FUEL_TYPES,
    NEGATIVE_LEAKAGE,
    LNG_BY_ENERGY,
    END_OF_LIFE,
    *UPSTREAM_RULINGS,
)
