"""Leakage upstream of the plant: fugitive methane, and the CO2 of making and moving LNG."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.defaults.ipcc import family_of
from calculations.defaults.upstream import LNG_CO2, methane_table
from calculations.equations import Node, Ruling, divide_or
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Sourced, Values
from calculations.problems import Problem
from calculations.tools.fuel import ipcc_fuels
from calculations.tools.upstream_range import warn_if_far_from_table
from calculations.units import unit
from calculations.vintages import Section

FIRST_KYOTO_YEAR = 2008

GWP_BY_YEAR = Ruling(
    "Warming potential of methane",
    "The warming potential follows the vintage's year: 21 to 2012, 25 for 2013 to 2020 "
    "and 28 from 2021. A project "
    "may state another value, with its reason.",
)
ANNEX_I_COUNTRIES = Ruling(
    "Upstream emissions in Annex I countries",
    "From 2008, the share that a project shows to occur in Annex I countries under the Kyoto "
    "Protocol is left out, for project and baseline fuels alike. Methane and the CO2 of LNG each "
    "have their own share, which is zero unless it is stated.",
)
PRINTED_TOTAL = Ruling(
    "Western Europe in Table 3",
    "The row's two stages add up to 106 tCH4/PJ, but its total is printed as 105. We "
    "take the total.",
)
UPSTREAM_RULINGS = (GWP_BY_YEAR, ANNEX_I_COUNTRIES, PRINTED_TOTAL)

_METHANE_FACTOR = kinds.Kind(
    "an upstream methane factor",
    ("tCH4/TJ", "tCH4/kt"),
    ("tCH4/PJ", "tCH4/GJ", "kgCH4/t"),
    # Natural gas that leaked entirely would give 21 tCH4/TJ.
    highest=100,
    highest_in=(("tCH4/TJ", 21),),
)
_NAME = "Upstream methane factor"
_INVENTORY = f.Group(
    "from_inventory",
    "Calculated from national totals",
    (
        f.Number(
            "methane",
            "Methane released upstream in the country",
            "CH4_national",
            kinds.Kind("methane", ("tCH4",)),
            f.Role.YEARLY,
            help="The figure must come from a country-specific method, not from IPCC Tier 1 "
            "defaults.",
        ),
        f.Number(
            "fuel",
            "Fuel produced or supplied in the country",
            "FF_national",
            kinds.Kind("fuel supplied", ("TJ", "kt"), ("PJ", "GJ", "t")).above_zero(),
            f.Role.YEARLY,
            help="Take the figure from the national energy balance, for the same year as the "
            "methane.",
        ),
    ),
)
_NATIONAL = f.Either(
    "EF_upstream",
    "National upstream methane factor",
    (
        f.Number(
            "stated",
            "National upstream methane factor",
            "EF_CH4,national",
            _METHANE_FACTOR,
            f.Role.YEARLY,
            help="For gas, the factor must cover production, processing, transport and "
            "distribution.",
        ),
        _INVENTORY,
    ),
    when=f.when("upstream", "national"),
    help="Enter a published factor, or the national totals of methane and fuel.",
)
_MODERN_STAGES = (
    f.Choice(
        "modern_stages",
        "Stages of the gas system that take the US and Canadian values",
        {
            "production": "Production",
            "transport": "Processing, transport and distribution",
            "both": "Both",
        },
        required=False,
        help="Choose only stages that are mostly recent, and are built and run to "
        "international standards.",
        when=f.when("upstream", "gas_eastern_europe", "gas_western_europe", "gas_rest_of_world"),
    ),
    f.Text(
        "modern_evidence",
        "Evidence that those stages are modern",
        when=f.when("modern_stages"),
        help="For example, the operator's construction dates and design standards.",
    ),
)
_ANNEX_I_SHARE = f.Number(
    "annex_i_share",
    "Share of the upstream methane released in Annex I countries",
    "s_AnnexI",
    kinds.FRACTION,
    f.Role.YEARLY,
    required=False,
    help="Count only countries that ratified the Kyoto Protocol. From 2008, this share is "
    "left out of the leakage.",
)
_IS_LNG = f.when("lng", "true")
LNG = (
    f.Flag(
        "lng",
        "The gas arrives as LNG",
        when=f.unless("upstream", "coal_underground", "coal_surface", "oil"),
        help="The CO2 from liquefying and shipping the gas then counts as leakage.",
    ),
    f.Number(
        "EF_LNG",
        "Upstream CO2 factor of the LNG",
        "EF_CO2,upstream,LNG",
        kinds.FUEL_FACTOR,
        f.Role.YEARLY,
        required=False,
        help="The CO2 from liquefaction, shipping, regasification and compression. If left "
        "empty, 6 tCO2/TJ is used.",
        default=LNG_CO2,
        when=_IS_LNG,
    ),
    replace(
        _ANNEX_I_SHARE,
        key="lng_annex_i_share",
        label="Share of the LNG's upstream CO2 released in Annex I countries",
        symbol="s_AnnexI,LNG",
        when=_IS_LNG,
    ),
)
GWP = f.Number(
    "GWP_CH4",
    "Global warming potential of methane",
    "GWP_CH4",
    kinds.Kind("a warming potential", ("tCO2/tCH4",), lowest=1, highest=200),
    f.Role.YEARLY,
    required=False,
    help="Enter a value only to override the default for the year (21, 25 or 28), and state "
    "your reason.",
)


def upstream_methane(*fuels: str) -> tuple[f.Field, ...]:
    """The inputs that `methane_factor` reads, for Table 3's "coal", "oil" or "gas".

    Their group needs `check_table_row`.
    """
    rows = {key: row.label for key, row in methane_table().items() if row.fuel in fuels}
    return (
        f.Choice(
            "upstream",
            "Upstream methane",
            rows | {"national": "National data"},
            help="Use national data if you have them. Otherwise choose the fuel's row of the "
            "methodology's Table 3. For gas, choose the project's region.",
        ),
        f.Text(
            "upstream_reason",
            "Why no national data is used",
            required=False,
            when=f.when("upstream", *rows),
            help="Table 3 is for countries with no reliable figures. Say where you looked for "
            "national data.",
        ),
        _NATIONAL,
        *(_MODERN_STAGES if "gas" in fuels else ()),
        _ANNEX_I_SHARE,
    )


def check_table_row(fuel: Values) -> Iterator[Problem]:
    row = methane_table().get(fuel.text("upstream"))
    for name in dict.fromkeys(name for _, name in ipcc_fuels(fuel)):
        if row and family_of(name) not in (row.fuel, "other"):
            message = f"This row of Table 3 is for {row.fuel}, but the fuel is “{name}”."
            yield fuel.problem(
                "upstream", message, "Choose the row of Table 3 that matches the fuel."
            )


def check_gwp(project: Values) -> Iterator[Problem]:
    if project.has("GWP_CH4") and not project.get("GWP_CH4", Sourced).reason:
        message = (
            "This value overrides the default warming potential for the year, but has no reason."
        )
        yield project.problem("GWP_CH4", message, "Add the reason, or remove the value.")


def warming_potential(project: Section) -> Node:
    programme = project.vintage.context.programme
    year = project.vintage.year
    if project.has("GWP_CH4"):
        stated = project.fixed("GWP_CH4")
        _check_against_programme(project, stated.value)
        return stated
    gwp_of_year = project.default("GWP_default", GWP.label, programme.methane_gwp(year), GWP.key)
    # A programme's value cites the programme, so it needs no interpretation of ours.
    ruling = None if programme.methane_rule(year) else GWP_BY_YEAR
    return project.step("GWP_CH4", f"{GWP.label} in {year}", gwp_of_year, ruling=ruling)


def _check_against_programme(project: Section, stated: float) -> None:
    programme = project.vintage.context.programme
    year = project.vintage.year
    rule = programme.methane_rule(year)
    if rule and round(stated, 6) not in rule.accepted:
        accepted = " or ".join(map(str, rule.accepted))
        text = (
            f"The warming potential of methane is stated as {stated:g}, but for {year} {programme} "
            f"requires {accepted} ({rule.source}). Remove the stated value, or correct it."
        )
        project.remark("blocker", text, GWP.key, code="programme")


def methane_factor(fuel: Section, ncv: Node, symbol: str, in_unit: str = "tCH4/TJ") -> Node:
    """Upstream methane per unit of the fuel's energy. `ncv` converts a factor per tonne."""
    is_national = fuel.values.text("upstream") == "national"
    factor = _national_factor(fuel) if is_national else _table_factor(fuel)
    if is_national:
        warn_if_far_from_table(fuel, factor, ncv)
    if not factor.unit.is_like(unit("tCH4/TJ")):
        if not ncv.unit.is_like(unit("GJ/t")):
            message = "The upstream methane factor is per tonne, but the fuel isn't stated by mass."
            fuel.refuse(
                "upstream",
                message,
                "Enter the fuel by mass, or enter a methane factor per unit of energy.",
            )
        # A fuel that wasn't burnt has no weighted calorific value.
        factor = divide_or(factor, ncv, 0)
    ruling = PRINTED_TOTAL if _takes_western_total(fuel) else None
    counted = _outside_annex_i(fuel, "annex_i_share", factor)
    return fuel.step(symbol, _NAME, counted, in_unit, ruling=ruling)


def lng_factor(gas: Section) -> Node:
    if gas.has("EF_LNG"):
        factor = gas.fixed("EF_LNG")
    else:
        gas.remark(
            "note",
            f"The upstream emissions of the LNG use the default of {LNG_CO2.quantity}.",
            "EF_LNG",
            code="lng_default_factor",
        )
        name = "Upstream CO2 factor of the LNG"
        factor = gas.default("EF_CO2,upstream,LNG", name, LNG_CO2, "EF_LNG")
    return _outside_annex_i(gas, "lng_annex_i_share", factor)


def _takes_western_total(fuel: Section) -> bool:
    return fuel.values.text("upstream") == "gas_western_europe" and not fuel.has("modern_stages")


def _national_factor(fuel: Section) -> Node:
    if fuel.values.variant("EF_upstream") == "stated":
        return fuel.fixed("EF_upstream")
    inventory = fuel.section("EF_upstream")
    factor = inventory.fixed("methane") / inventory.fixed("fuel")
    return fuel.step("EF_CH4,national", _NATIONAL.label, factor)


def _table_factor(fuel: Section) -> Node:
    own = methane_table()[fuel.values.text("upstream")]
    modern = methane_table()["gas_usa_canada"]
    stages = fuel.values.text("modern_stages")
    if stages:
        production = (own if stages == "transport" else modern).factor("production")
        transport = (own if stages == "production" else modern).factor("transport")
        factor = fuel.default("EF_CH4,production", f"{_NAME}: production", production, "upstream")
        factor += fuel.default("EF_CH4,transport", f"{_NAME}: transport", transport, "upstream")
    else:
        factor = fuel.default("EF_CH4,default", _NAME, own.factor("total"), "upstream")
    if reason := fuel.values.text("upstream_reason"):
        for default in factor.inputs():
            default.detail["reason"] = reason
    else:
        text = f"Upstream methane of {fuel.scope or 'the fuel'} takes Table 3's default, but no"
        text += " reason is given. Say why national data were not available."
        fuel.remark("warning", text, "upstream_reason", code="upstream_default_without_reason")
    return factor


def _outside_annex_i(fuel: Section, key: str, factor: Node) -> Node:
    if not fuel.has(key):
        return factor
    if fuel.vintage.year < FIRST_KYOTO_YEAR:
        text = f"Upstream emissions in Annex I countries count in full before {FIRST_KYOTO_YEAR}."
        fuel.remark("note", text, key, code="annex_i_share_before_2008")
        return factor
    share = fuel.fixed(key)
    if not fuel.values.get(key, Sourced).source:
        text = (
            f"{share.label} leaves upstream emissions out, but names no source. Add the "
            "source of this share."
        )
        fuel.remark("warning", text, key, code="annex_i_share_without_source")
    name = "Share of the upstream emissions that counts"
    return factor * fuel.step("s_counted", name, 1 - share, ruling=ANNEX_I_COUNTRIES)
