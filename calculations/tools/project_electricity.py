"""TOOL05: CO2 from electricity that the project uses, from the grid, captive plants or both."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.defaults import Default
from calculations.equations import Node, Ruling, constant, maximum
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem
from calculations.tools.captive_plant import (
    CALCULATED_CAPTIVE,
    CAPTIVE_FACTOR_LABEL,
    captive_factor_from_fuel,
)
from calculations.vintages import Section

_TOOL = "TOOL05 v03.0"
_USES_LESS = "where the project uses less than the baseline"
DEFAULT_FACTOR = Default(
    "1.3 tCO2/MWh", f"{_TOOL}, paragraphs 20(a) and 28(a): project consumption"
)
DEFAULT_LOSSES = Default("20 %", f"{_TOOL}, parameter table 3: losses for project consumption")
LOW_LOSSES = Default("3 %", f"{_TOOL}, parameter table 3: losses {_USES_LESS}")
# By the word that stands in for the factor.
_LOW_FACTORS = {
    "low": Default("0.4 tCO2/MWh", f"{_TOOL}, paragraphs 20(b) and 28(b): {_USES_LESS}"),
    "low_hydro": Default(
        "0.25 tCO2/MWh", f"{_TOOL}, paragraph 20(b): a grid of 50% hydro or more, {_USES_LESS}"
    ),
}
_LOW_FACTOR = {"low": "The default of 0.4 tCO2/MWh, which needs proof"}
# Option B4 replaces the metered consumption and its factor.
IS_METERED = f.unless("rated_capacity")

HIGHEST_SOURCE = Ruling(
    "Several sources of electricity",
    "All the electricity takes the highest factor among the plant's sources. If the grid is one "
    "of them, its losses apply as stated, whichever source has that factor.",
)

_GRID = f.Number(
    "grid",
    "Emission factor of the grid",
    "EF_grid",
    kinds.POWER_FACTOR,
    f.Role.YEARLY,
    required=False,
    help=f"Enter the grid's combined margin, or use the default of {DEFAULT_FACTOR.quantity}.",
    frequency="Yearly",
    default=DEFAULT_FACTOR,
    words=_LOW_FACTOR | {"low_hydro": "The default of 0.25 tCO2/MWh for a hydro grid, with proof"},
    sources=("national",),
    takes_grid_factor=True,
)
_STATED_CAPTIVE = f.Number(
    "stated",
    CAPTIVE_FACTOR_LABEL,
    "EF_captive",
    kinds.POWER_FACTOR,
    f.Role.YEARLY,
    help=f"Enter the captive plant's own factor, or use the default of {DEFAULT_FACTOR.quantity}.",
    frequency="Yearly",
    default=DEFAULT_FACTOR,
    words=_LOW_FACTOR,
    sources=("measured",),
)
_CAPTIVE = f.Either(
    "captive",
    _STATED_CAPTIVE.label,
    (_STATED_CAPTIVE, CALCULATED_CAPTIVE),
    help="A captive plant is the site's own fossil-fuelled power plant. Enter its factor, or "
    "calculate the factor from the plant's fuel.",
)
_SOURCES = f.Group(
    "EF_EL",
    "The plant's sources of electricity",
    (
        _GRID,
        replace(_CAPTIVE, required=False),
        f.Collection(
            "other_plants",
            "Further captive plants",
            f.entry("captive plant", replace(_CAPTIVE, key="factor")),
            required=False,
            help="Needed only if the site uses more than one captive plant.",
        ),
    ),
    help="Enter each source of electricity that the plant uses. The calculation uses the "
    "highest factor.",
    when=IS_METERED,
)
RATED_CAPACITY = f.Number(
    "rated_capacity",
    "Rated capacity of the off-grid captive plants",
    "PP_CP",
    kinds.POWER.above_zero(),
    required=False,
    help="Only for a site with no grid, in place of all the inputs below. Each MW then counts as "
    "11,400 tCO2 a year (TOOL05's option B4).",
)
_CASE = f.Choice(
    "supply_case",
    "With both grid and captive supply, the project changes",
    {
        "grid": "Only what the grid supplies (case C.I)",
        "captive": "Only what the captive plants generate (case C.II)",
        "both": "Either, or this is in doubt (case C.III)",
    },
    required=False,
    when=f.when("EF_EL/grid") + f.when("EF_EL/captive"),
    help="If left empty, case C.III applies. Only case C.II has no grid losses.",
)
_CASE_PROOF = f.Text(
    "supply_case_proof",
    "Proof of that case",
    when=f.when("supply_case", "grid", "captive"),
    help="For example, the site's demand always exceeds what its grid connection can carry.",
)
_LOW_FACTOR_PROOF = f.Text(
    "low_factor_proof",
    "Proof for a default factor of 0.4 or 0.25 tCO2/MWh",
    required=False,
    when=IS_METERED,
    help="Show that the project uses less from that source than the baseline. For 0.25, also "
    "show that the grid is at least 50% hydro.",
)
_LOSSES = f.Number(
    "TDL",
    "Transmission and distribution losses",
    "TDL",
    kinds.FRACTION,
    f.Role.YEARLY,
    help=f"Enter a national figure, or use the default of {DEFAULT_LOSSES.quantity}.",
    frequency="Yearly",
    default=DEFAULT_LOSSES,
    words={"low": f"The default of {LOW_LOSSES.quantity}, which needs proof"},
    sources=("national",),
    when=f.when("EF_EL/grid") + f.unless("supply_case", "captive"),
)
_PROOF = f.Text(
    "low_losses_proof",
    "Proof that the project uses less grid electricity than the baseline",
    when=f.when("TDL", "low"),
    help="Name the records that compare the project's and the baseline's consumption, such as "
    "electricity bills.",
)
# The inputs that `electricity_emissions` reads. Their group needs `check_supply`.
ELECTRICITY_SUPPLY = (_SOURCES, _LOW_FACTOR_PROOF, _CASE, _CASE_PROOF, _LOSSES, _PROOF)


def check_supply(supply: Values) -> Iterator[Problem]:
    if supply.has("rated_capacity"):
        return
    for owner in supply.group("EF_EL").walk():
        for key in ("grid", "captive", "factor"):
            if owner.text(key) in _LOW_FACTORS and not supply.has("low_factor_proof"):
                quantity = _LOW_FACTORS[owner.text(key)].quantity
                message = f"TOOL05 allows a factor of {quantity} only with proof."
                path = (*supply.path, "low_factor_proof")
                yield Problem.lacking(path, message, "Name the records that prove it.")
    if not supply.group("EF_EL").items:
        message = "The plant has no source of electricity."
        yield supply.problem(
            "EF_EL", message, "Enter the emission factor of the grid or of a captive plant."
        )
    if supply.text("TDL") == "low" and not supply.has("low_losses_proof"):
        message = f"TOOL05 allows losses of {LOW_LOSSES.quantity} only with proof."
        yield supply.problem("TDL", message, "Write “TDL: low” and add low_losses_proof.")


def electricity_emissions(supply: Section, consumed: Node) -> Node:
    """TOOL05 v03.0, paragraph 16, equation (1): PE_EC = EC_PJ × EF_EL × (1 + TDL)."""
    EF_EL = _emission_factor(supply.section("EF_EL"), consumed)
    TDL = _grid_losses(supply)
    PE_EC = consumed * EF_EL if TDL is None else consumed * EF_EL * (1 + TDL)
    return supply.step("PE_EC", "Emissions from electricity", PE_EC, "tCO2", equation="TOOL05")


def emissions_at_rated_capacity(supply: Section) -> Node:
    """TOOL05 v03.0, paragraph 35, equation (7), for the vintage's share of the year."""
    PE_EC = constant(11_400, "tCO2/MW") * supply.fixed("rated_capacity") * supply.share_of_year()
    return supply.step("PE_EC", "Emissions from electricity", PE_EC, "tCO2", equation="TOOL05 B4")


def _grid_losses(supply: Section) -> Node | None:
    """TDL, or None in scenario B and case C.II (parameter table 3)."""
    if supply.values.text("TDL") == "low":
        return supply.default("TDL", _LOSSES.label, LOW_LOSSES, "TDL").to("")
    if not supply.has("TDL"):
        return None
    TDL = supply.fixed("TDL")
    if not TDL.value:
        text = (
            "The grid's losses are stated as zero, and are taken as stated. TOOL05 assumes no "
            "losses only for a site with no grid, or where the project changes only what its "
            "captive plants generate (case C.II)."
        )
        supply.remark("note", text, "TDL", code="no_grid_losses")
    return TDL


def _stated_factor(owner: Section, key: str) -> Node:
    if default := _LOW_FACTORS.get(owner.values.text(key)):
        field = _GRID if key == "grid" else _STATED_CAPTIVE
        return owner.default(field.symbol, field.label, default, key)
    return owner.fixed(key)


def _emission_factor(sources: Section, consumed: Node) -> Node:
    """The highest factor, as in case C.III (paragraph 31). AM0018's step 9 takes it in any case."""
    factors = [_stated_factor(sources, "grid")] if sources.has("grid") else []
    plants = [(sources, "captive")] if sources.has("captive") else []
    plants += [(plant, "factor") for plant in sources.each("other_plants")]
    for owner, key in plants:
        if owner.values.variant(key) == "stated":
            factors.append(_stated_factor(owner, key))
        else:
            factors.append(captive_factor_from_fuel(owner.section(key), consumed))
    is_supplied = sources.has("grid") or any(_has_run(owner, key) for owner, key in plants)
    if consumed.value > 0 and not is_supplied:
        message = (
            f"Electricity was used in {sources.vintage.year}, but no captive plant generated any."
        )
        sources.refuse("", message, "Check the readings, or add the source of that electricity.")
    if len(factors) == 1:
        return factors[0]
    name = "Highest emission factor among the sources"
    return sources.step(
        "EF_EL", name, maximum(*factors), "tCO2/MWh", equation="TOOL05", ruling=HIGHEST_SOURCE
    )


def _has_run(owner: Section, key: str) -> bool:
    return owner.values.variant(key) == "stated" or owner.section(key).total("EG").value > 0
