"""Inputs for the natural gas that the processes burn."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.defaults.ipcc import family_of
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem
from calculations.tools.fuel import (
    DENSITY,
    FUEL_SOURCES,
    calorific_value,
    emission_factor,
    ipcc_fuels,
    national_only_if_liquid,
)
from calculations.tools.upstream import LNG, upstream_methane

GAS_BURNT = f.Number(
    "FF_project",
    "Natural gas burnt",
    "FF_project,i",
    kinds.Kind(
        "natural gas",
        ("Nm3", "Sm3", "m3", "t"),
        ("kNm3", "kSm3", "MMSCM", "kg"),
        ("Nm3/h", "Sm3/h", "m3/h", "kg/h"),
    ),
    f.Role.AMOUNT,
    help="The volume must be at the same reference pressure and temperature as the gas's "
    "calorific value.",
    frequency="Continuously",
    # The baseline's equations take a gap in the gas, or in its calorific value, as no gas.
    effect=f.Effect.EMITS,
    is_excluded_alone=True,
    credited_as=f.Credited.GAS_BURNT,
)
# Each is about twice the CO2 from burning that much gas. An m3 may be one of liquid.
_HIGHEST_LNG_FACTORS = (("tCO2/Nm3", 0.004), ("tCO2/Sm3", 0.004), ("tCO2/m3", 2.5), ("tCO2/t", 5.5))


def _with_factor_per_quantity(field: f.Field) -> f.Field:
    """(9) as printed takes a factor for each m3 of gas, but its default is for each TJ."""
    if not (isinstance(field, f.Number) and field.key == "EF_LNG"):
        return field
    kind = replace(
        field.kind,
        units=(*field.kind.units, *(f"tCO2/{basis}" for basis in GAS_BURNT.kind.units)),
        also=(*field.kind.also, "kgCO2/Nm3", "kgCO2/Sm3"),
        highest_in=(*field.kind.highest_in, *_HIGHEST_LNG_FACTORS),
    )
    return replace(field, kind=kind)


def _check_gas(gas: Values) -> Iterator[Problem]:
    yield from national_only_if_liquid(gas, "NCV", "EF_CO2")
    for key, name in ipcc_fuels(gas):
        if family_of(name) != "gas":
            message = f"ACM0009 is for a switch to natural gas, but this default is for “{name}”."
            yield gas.problem(key, message, "Choose Natural Gas, or give the gas's own value.")


_NATURAL_GAS = f.Group(
    "natural_gas",
    "Natural gas",
    (
        replace(
            calorific_value("upper", sources=FUEL_SOURCES, frequency="Each delivery"),
            symbol="NCV_NG,y",
            # A form starts with the first unit, which must suit that of the gas burnt.
            kind=replace(kinds.CALORIFIC_VALUE, units=("GJ/Nm3", "GJ/Sm3", "GJ/m3", "GJ/t")),
            required=True,
            help="From invoices. For deliveries, use a table with the first and last day of each "
            "delivery.",
        ),
        replace(
            DENSITY,
            help="Needed if the calorific value is per mass. It also lets the "
            "portal check a calorific value per volume against the IPCC's range.",
        ),
        replace(
            emission_factor("upper", sources=FUEL_SOURCES, frequency="Monthly"),
            symbol="EF_NG,CO2,y",
        ),
        *upstream_methane("gas"),
        *map(_with_factor_per_quantity, LNG),
    ),
    checks=(_check_gas,),
)
NATURAL_GAS = f.declaring(f.Effect.EMITS, _NATURAL_GAS)
