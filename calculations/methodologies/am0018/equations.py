"""The numbered equations of AM0018 v03.0.0, in the order of the text.

A quantity with the subscript d is a column with one row for each day. Where batches are taken one
by one, it has a row for each batch up to equation (11), and A is 1.
"""

from dataclasses import dataclass

from calculations.equations import (
    Axis,
    Node,
    Ruling,
    add_up,
    constant,
    divide_or,
    group,
    hours,
    maximum,
    minimum,
    rounded,
    spread,
    total,
    where,
)
from calculations.methodologies.am0018 import rulings
from calculations.tools.efficiency_curve import AnnexEquationNumbers, efficiency_at
from calculations.tools.project_electricity import electricity_emissions
from calculations.tools.project_fuel import fuel_emissions
from calculations.vintages import Section

# Baseline emissions


def baseline_representative_output(record: Section, P_BL: Node, n_d: Node, A: Node) -> Node:
    """AM0018 v03.0.0, "Baseline emissions", equation (1).

    Step 1. P_BL is the output of each normal shift, and zero for the other shifts.
    """
    P_rep = divide_or(group("sum", P_BL, by=n_d.rows), n_d, otherwise=0) * A
    return record.step("P_rep,BL,d", "Representative output", P_rep, P_BL.unit, equation="1")


def baseline_representative_steam(record: Section, S_BL: Node, n_d: Node, A: Node) -> Node:
    """AM0018 v03.0.0, "Baseline emissions", equation (2).

    Step 2. S_BL is the steam of each normal shift, and zero for the other shifts.
    """
    S_rep = divide_or(group("sum", S_BL, by=n_d.rows), n_d, otherwise=0) * A
    return record.step("S_rep,BL,d", "Representative steam", S_rep, "t", equation="2")


def baseline_daily_ratio(record: Section, S_rep: Node, P_rep: Node, ruling: Ruling | None) -> Node:
    """AM0018 v03.0.0, "Baseline emissions", equation (3).

    Step 3.
    """
    SSCR = divide_or(S_rep, P_rep, otherwise=0)
    name = "Measured steam ratio (0 without a normal shift)"
    return record.step("SSCR_BL,d", name, SSCR, f"t/{P_rep.unit}", equation="3", ruling=ruling)


def baseline_mean_ratio(record: Section, SSCR_BL: Node, D_w: Node, ruling: Ruling | None) -> Node:
    """AM0018 v03.0.0, "Baseline emissions", equation (4).

    Step 3. SSCR_BL is zero on the days that D_w leaves out.
    """
    SSCR_avg = total(SSCR_BL) / D_w
    name = "Baseline steam ratio"
    return record.step("SSCR_avg,BL", name, SSCR_avg, SSCR_BL.unit, equation="4", ruling=ruling)


# Project emissions


def project_representative_output(project: Section, P_PR: Node, m_d: Node, A: Node) -> Node:
    """AM0018 v03.0.0, "Project emissions", equation (5).

    Step 5. P_PR is the output of each normal shift, and zero for the other shifts.
    """
    P_rep = divide_or(group("sum", P_PR, by=m_d.rows), m_d, otherwise=0) * A
    return project.step("P_rep,PR,d", "Representative output", P_rep, P_PR.unit, equation="5")


def project_representative_steam(project: Section, S_PR: Node, m_d: Node, A: Node) -> Node:
    """AM0018 v03.0.0, "Project emissions", equation (6).

    Step 7. S_PR is the steam of each normal shift, and zero for the other shifts.
    """
    S_rep = divide_or(group("sum", S_PR, by=m_d.rows), m_d, otherwise=0) * A
    return project.step("S_rep,PR,d", "Representative steam", S_rep, "t", equation="6")


def project_daily_ratio(project: Section, S_rep: Node, P_rep: Node, ruling: Ruling | None) -> Node:
    """AM0018 v03.0.0, "Project emissions", equation (7).

    Step 8.
    """
    SSCR = divide_or(S_rep, P_rep, otherwise=0)
    name = "Measured steam ratio (0 without a normal shift)"
    return project.step("SSCR_PR,d", name, SSCR, f"t/{P_rep.unit}", equation="7", ruling=ruling)


def turbine_generation_lost(turbine: Section, P_PR: Node) -> Node:
    """AM0018 v03.0.0, "Project emissions", equation (8).

    Step 9. Our copy of the text lacks the formula, so this is an interpretation of its symbols.
    """
    EG_Tur_BL = turbine.fixed("EG_Tur_BL")
    EG_Tur_PR = turbine.total("EG_Tur_PR")
    P_act_BL = turbine.fixed("P_act_BL")
    P_act_PR = turbine.step("P_act,PR,y", "Output, uncapped", total(P_PR), P_PR.unit)

    by_output = EG_Tur_BL / P_act_BL * P_act_PR - EG_Tur_PR
    by_output = turbine.step("ΔEG_P", "Shortfall for the output made", by_output, "MWh")
    # This is no cap, so it keeps to the calendar year whatever the case's `cap_year`.
    by_time = EG_Tur_BL * turbine.share_of_year() - EG_Tur_PR
    by_time = turbine.step("ΔEG_t", "Shortfall for the time counted", by_time, "MWh")

    EC_Tur = where(rounded(by_output, 6) > 0, maximum(by_output, by_time), 0)
    name = "Generation lost at the turbine"
    ruling = rulings.TURBINE_SHORTFALL
    return turbine.step("EC_Tur", name, EC_Tur, "MWh", equation="8", ruling=ruling)


def additional_electricity_emissions(electricity: Section, uses: list[Node]) -> Node:
    """Step 9: TOOL05 gives PE_EC, from the metered electricity and the result of (8)."""
    first_use, *other_uses = uses
    name = "All additional electricity"
    EC_PJ = electricity.step("EC_PJ,y", name, sum(other_uses, start=first_use), "MWh")
    return electricity_emissions(electricity, EC_PJ)


def additional_fuel_emissions(project: Section, PE_steam_d: Node | None) -> Node:
    """Step 10: TOOL03 gives each fuel's part of PE_FC. PE_steam_d comes from (12) to (15)."""
    PE_FC_j = [fuel_emissions(fuel) for fuel in project.each("additional_fuels")]
    if PE_steam_d is not None:
        name = "Emissions from additional steam"
        ruling = rulings.ADDITIONAL_STEAM
        PE_FC_j.append(project.step("PE_steam", name, total(PE_steam_d), "tCO2", ruling=ruling))
    name = "Emissions from additional fuel and steam"
    return project.step("PE_FC", name, add_up(PE_FC_j, "j", "tCO2"))


# Emission reductions


def ratio_difference(project: Section, SSCR_avg_BL: Node, SSCR_PR: Node, is_working: Node) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (9).

    Step 11. A day on which the plant is shut has no ratio, and saves nothing.
    """
    SSCR_diff = where(is_working, SSCR_avg_BL - SSCR_PR, 0)
    name = "Fall in the steam ratio"
    return project.step("SSCR_diff,d", name, SSCR_diff, SSCR_PR.unit, equation="9")


def net_steam_reduction(project: Section, SSCR_diff: Node, P_act_PR: Node) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (10).

    Step 12.
    """
    return project.step("S_net,d", "Steam saved", SSCR_diff * P_act_PR, "t", equation="10")


def capped_output(project: Section, P_PR: Node, P_nameplate: Node, is_above_range: Node) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (11).

    Step 12. By footnote 10, only a shift above the normal range counts at nameplate.
    """
    P_act = where(is_above_range, P_nameplate, P_PR)
    name = "Output of the shift or batch, capped"
    ruling = rulings.NAMEPLATE_CAP
    return project.step("P_act,PR", name, P_act, P_PR.unit, equation="11", ruling=ruling)


def strictly_capped_output(project: Section, P_PR: Node, P_nameplate: Node) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (11), for the stricter option.

    Step 12. No shift counts above nameplate.
    """
    P_act = minimum(P_PR, P_nameplate)
    name = "Output of the shift or batch, capped"
    ruling = rulings.NAMEPLATE_CAP
    return project.step("P_act,PR", name, P_act, P_PR.unit, equation="11", ruling=ruling)


@dataclass(frozen=True)
class SteamNames:
    """How the trace names the results of (12), (14) and (15), which Step 10 uses again."""

    description: str
    subscript: str
    emissions_symbol: str


STEAM_SAVED = SteamNames("the steam saved", subscript="d", emissions_symbol="ER_D")
STEAM_ADDED = SteamNames("the additional steam", subscript="add,d", emissions_symbol="PE_steam,d")


def net_steam_energy(project: Section, S_net: Node, E_s: Node, names: SteamNames) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (12).

    Step 13.
    """
    E_net = S_net * E_s
    name = f"Energy of {names.description}"
    return project.step(f"E_net,{names.subscript}", name, E_net, "GJ", equation="12")


def net_enthalpy(boiler: Section, E_tot: Node, E_fw: Node, days: Axis) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (13).

    Step 13.
    """
    E_s = spread(E_tot - E_fw, days)
    name = "Net enthalpy of the steam"
    return boiler.step("E_s,d", name, E_s, "kJ/kg", equation="13", ruling=rulings.NET_ENTHALPY)


def boiler_input_energy(project: Section, E_net: Node, eta_b: Node, names: SteamNames) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (14).

    Step 14.
    """
    E_in = E_net / eta_b
    name = f"Fuel energy for {names.description}"
    return project.step(f"E_in,{names.subscript}", name, E_in, "GJ", equation="14")


def daily_boiler_emissions(project: Section, E_in: Node, CEF_d: Node, names: SteamNames) -> Node:
    """AM0018 v03.0.0, "Emission reductions", equation (15).

    Step 15. CEF_d is the sum over the fuels, which the next function gives.
    """
    ER_D = E_in * CEF_d
    name = f"CO2 for {names.description}"
    return project.step(names.emissions_symbol, name, ER_D, "tCO2", equation="15")


def fuel_mix_factor(
    project: Section, CEF: list[Node], H: list[Node], days: Axis, names: SteamNames
) -> Node:
    """The sum in (15)."""
    terms = (CEF_fuel * H_fuel for CEF_fuel, H_fuel in zip(CEF, H, strict=True))
    CEF_d = spread(add_up(terms, "fuel", "tCO2/TJ"), days)
    return project.step(
        f"CEF_{names.subscript}", "CO2 factor of the day's fuel mix", CEF_d, "tCO2/TJ"
    )


def emission_reductions(project: Section, ER_D: Node, PE_EC: Node, PE_FC: Node) -> dict[str, Node]:
    """AM0018 v03.0.0, "Emission reductions", equation (16).

    Step 16. The text's ER = Σ ER_D − PE_EC − PE_FC is reported as BE − PE.
    """
    ruling = rulings.REPORTED_FIGURES
    BE = project.step("BE", "Baseline emissions", total(ER_D), "tCO2", ruling=ruling)
    PE = project.step("PE", "Project emissions", PE_EC + PE_FC, "tCO2")
    LE = project.step("LE", "Leakage, of which AM0018 allows none", constant(0, "tCO2"))
    ER = project.step("ER", "Emission reductions", BE - PE, "tCO2", equation="16")
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}


# Annex I

ANNEX_I = AnnexEquationNumbers(
    upper_bound="1a-111", intervals="1a-112", regression="1a-113", standard_error="1a-114"
)


def baseline_efficiency_at_load(curve: Section, HG: Node) -> Node:
    """AM0018 v03.0.0, "Annex I", equations (1a-111), (1a-112), (1a-113) and (1a-114).

    The curve is read at the load of each interval.
    """
    return efficiency_at(curve, HG / hours(HG.rows), ANNEX_I)
