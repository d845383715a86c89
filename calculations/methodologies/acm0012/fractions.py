"""Chooses the method for f_wg, in (1d) or (1e), and collects the terms."""

from calculations.equations import Node, add_up, constant, maximum, minimum, total
from calculations.methodologies.acm0012 import equations
from calculations.methodologies.acm0012.abnormal import named_view
from calculations.methodologies.acm0012.rulings import ABNORMAL_OPERATION, HEADER_STEAM
from calculations.tools.enthalpy import steam_enthalpy, water_enthalpy
from calculations.vintages import Section


def waste_fraction(project: Section, normal: Section) -> Node:
    """Return f_wg. Waste pressure has no such input, because its f_wg is always 1."""
    method = project.values.group("f_wg").text("method") if project.has("f_wg") else "waste_only"
    if method != "waste_only":
        return _lowest_share(project, normal, method)
    if project.has("f_wg") and project.has("auxiliary_fuels"):
        text = (
            "Auxiliary fuel is burnt, but f_wg is 1. ACM0012 allows that only for pure waste gas. "
            "Check how the share of the energy that comes from waste is found."
        )
        project.remark("warning", text, "f_wg", code="auxiliary_fuel_with_waste_only")
    return project.step("f_wg", "Share of the energy that comes from waste", constant(1))


def _lowest_share(project: Section, normal: Section, method: str) -> Node:
    shares = [_share(project, method)]
    if normal.counted != project.counted:
        shares.append(_share(named_view(normal, "normal operation"), method))
    if normal.earning().uncredited_in():
        shares.append(_share(named_view(normal.earning(), "time credited"), method))
    if len(shares) == 1:
        return shares[0]
    name = "Share of the energy that comes from waste"
    return project.step("f_wg", name, minimum(*shares), ruling=ABNORMAL_OPERATION)


def _share(project: Section, method: str) -> Node:
    if method == "fuel_shares":
        return equations.waste_share_of_fuel(project)
    ST_whr, ST_other = _header_steam(project.section("f_wg"))
    return equations.waste_share_of_steam(project, ST_whr, ST_other)


def _header_steam(header: Section) -> tuple[Node, Node]:
    """Return ST_whr and ST_other."""
    boilers = header.each("boilers")
    if not any(boiler.has("vented") for boiler in boilers):
        text = "No vented steam is metered, so equation (1e) deducts none."
        header.remark("note", text, "boilers", code="no_vented_steam")
    from_waste_heat = [_steam_energy(each) for each in boilers if each.values.flag("waste_heat")]
    from_others = [
        _steam_energy(each.opposed()) for each in boilers if not each.values.flag("waste_heat")
    ]
    return (
        header.step("ST_whr", "Steam energy from waste heat", add_up(from_waste_heat, "b", "TJ")),
        header.step("ST_other", "Steam energy from other boilers", add_up(from_others, "b", "TJ")),
    )


def _steam_energy(boiler: Section) -> Node:
    # Steam raised and steam vented share one enthalpy if they flow in the same rows.
    enthalpy_rises: dict[tuple[str, bytes], Node] = {}

    def energy_of(key: str) -> Node:
        mass = boiler.amount(key)
        flow = (mass.rows.key, (mass.values > 0).tobytes())
        if flow not in enthalpy_rises:
            h_fw = water_enthalpy(
                boiler, "feedwater_temperature", mass, "h_fw", "Feedwater enthalpy"
            )
            # During a gap in its conditions, vented steam takes the upper bound.
            line = boiler.opposed() if key == "vented" else boiler
            h_steam = steam_enthalpy(line, mass, must_be_superheated=True)
            enthalpy_rises[flow] = h_steam - h_fw
        return total(mass * enthalpy_rises[flow])

    energy = energy_of("steam")
    if boiler.has("vented"):
        energy = energy - energy_of("vented")
        if boiler.gap_time() or boiler.uncredited_in():
            energy = maximum(energy, 0)
    ST = boiler.step("ST_b", "Steam energy fed to the header", energy, "TJ", ruling=HEADER_STEAM)
    if ST.value < 0:
        message = f"The boiler's net steam energy is negative in {boiler.vintage.year}."
        boiler.refuse("steam", message, "Check the steam raised and vented, and their units.")
    return ST
