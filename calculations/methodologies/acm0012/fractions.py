"""f_wg, the share of the energy that comes from waste, and f_cap, the cap on the waste used."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.equations import Node, add_up, constant, divide_or, highest, mean, minimum, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.methodologies.acm0012.rulings import FUEL_SHARES, HEADER_STEAM
from calculations.problems import Problem
from calculations.tools.enthalpy import (
    feedwater_temperature,
    steam_enthalpy,
    steam_state,
    water_enthalpy,
)
from calculations.tools.fuel import DENSITY, calorific_value, fuel_energy
from calculations.units import ONE
from calculations.vintages import Section

WASTE = kinds.Kind(
    "waste gas or heat",
    ("Nm3", "Sm3", "m3", "t", "TJ"),
    ("kNm3", "kSm3", "kg", "GJ"),
    ("Nm3/h", "kNm3/h", "Sm3/h", "m3/h", "t/h", "GJ/h"),
)
_WASTE_PER_PRODUCT = kinds.Kind(
    "waste per unit of product",
    tuple(f"{waste}/{product}" for product in ("t", "m3", "piece") for waste in WASTE.units),
    ("GJ/t",),
    allows_lowest=False,
)
_HEADER_BOILER = f.entry(
    "boiler",
    f.Flag(
        "waste_heat",
        "It is a waste-heat recovery boiler",
        help="Only these boilers' share of the steam earns credit.",
    ),
    f.Number(
        "steam",
        "Steam raised",
        "m_steam",
        kinds.MASS,
        f.Role.AMOUNT,
        frequency="Continuously",
        help="From the steam meter at the boiler's outlet.",
    ),
    *steam_state("Continuously", "At the boiler's outlet.", must_be_superheated=True),
    feedwater_temperature("Continuously"),
    f.Number(
        "vented",
        "Steam vented",
        "m_vent",
        kinds.MASS,
        f.Role.AMOUNT,
        required=False,
        help="All steam vented from the boilers and the header.",
        frequency="Continuously",
        when=f.when("waste_heat", "true"),
    ),
)


def _check_header(f_wg: Values) -> Iterator[Problem]:
    boilers = f_wg.entries("boilers")
    if boilers and not any(boiler.flag("waste_heat") for boiler in boilers):
        message = "(1e) needs a waste-heat recovery boiler, and none is marked as one."
        yield f_wg.problem("boilers", message, "Mark it, or add it.")


WASTE_FRACTION = f.Group(
    "f_wg",
    "Share of the energy that comes from waste",
    (
        f.Choice(
            "method",
            "How the share is found",
            {
                "waste_only": "Only waste energy is used: f_wg = 1",
                "fuel_shares": "Waste gas is fired with other fuels (1d)",
                "steam_header": "Separate boilers feed one steam header (1e)",
            },
            help="It sets f_wg, which keeps energy made from other fuels out of the credit.",
        ),
        replace(
            calorific_value("central", sources=(), frequency="Monthly"),
            key="NCV_WG",
            label="Net calorific value of the waste gas",
            symbol="NCV_WG",
            ipcc=None,
            when=f.when("method", "fuel_shares"),
        ),
        replace(DENSITY, when=f.when("method", "fuel_shares")),
        f.Collection(
            "boilers",
            "Boilers on the header",
            _HEADER_BOILER,
            when=f.when("method", "steam_header"),
            help="All that feed it, whether they run on waste heat or on fuel.",
        ),
    ),
    when=f.unless("waste_energy", "pressure"),
    checks=(_check_header,),
)
CAP = f.Group(
    "cap",
    "Cap on the waste energy credited",
    (
        f.Choice(
            "method",
            "How the cap is set",
            {
                "history": "Method 1: the most waste gas in three earlier years",
                "production": "Method 2: production × waste gas per unit of product",
            },
            help="Use method 1 if you have the data. New plant and waste pressure take method 2.",
        ),
        f.NumberList(
            "Q_WG_history",
            "Waste gas released in each of the three years before the project",
            "Q_WG,hist",
            WASTE.above_zero(),
            fewest=3,
            most=3,
            help="Under normal operation.",
            when=f.when("method", "history"),
        ),
        f.NumberList(
            "Q_BL_product",
            "Production in each of the three years before the project",
            "Q_product",
            kinds.PRODUCT,
            most=3,
            help="Of the process that gives the waste gas. A new facility gives its design output.",
            when=f.when("method", "production"),
        ),
        f.LIST_SOURCE,
        f.Number(
            "q_wg_product",
            "Waste gas per unit of product",
            "q_wg,product",
            _WASTE_PER_PRODUCT,
            help="From the manufacturer or an independent expert.",
            when=f.when("method", "production"),
        ),
        f.Text(
            "reason",
            "Why method 1 isn't used",
            required=False,
            help="For an existing plant: it has no records, say, or was modified.",
            when=f.when("method", "production") + f.unless("/waste_energy", "pressure"),
        ),
    ),
)


def cap_fraction(project: Section, f_wg: Node) -> Node:
    cap, Q_WG = project.section("cap"), project.total("Q_WG")
    if f_wg.value and not Q_WG.value:
        message = f"Energy is claimed from waste in {project.vintage.year}, but none was used."
        project.refuse("Q_WG", message, "Check the readings: (1f) needs the true amount.")
    name = "Waste gas of a baseline year"
    if cap.values.text("method") == "history":
        Q_BL = cap.step("Q_WG,BL", name, highest(cap.listed("Q_WG_history")))
    else:
        if not (needs_method_2(project.values) or cap.has("reason")):
            text = "The cap takes method 2, which an existing plant may use only if it has no data"
            cap.remark("note", f"{text} for method 1. No reason is given.", "reason")
        product = cap.step("Q_BL,product", "Mean production", mean(cap.listed("Q_BL_product")))
        Q_BL = cap.step("Q_WG,BL", name, product * cap.fixed("q_wg_product"), Q_WG.unit, "1f-1")
    allowed = Q_BL.to(Q_WG.unit) * project.share_of_year()
    capped = minimum(1, divide_or(allowed, Q_WG, 1))
    return project.step("f_cap", "Capping factor", capped, ONE, "1f")


def has_new_facility(project: Values) -> bool:
    return any(facility.flag("new") for facility in project.entries("facilities"))


def needs_method_2(project: Values) -> bool:
    return has_new_facility(project) or project.text("waste_energy") == "pressure"


def waste_fraction(project: Section) -> Node:
    name = "Share of the energy that comes from waste"
    method = project.values.group("f_wg").text("method") if project.has("f_wg") else "waste_only"
    if method == "fuel_shares":
        return project.step("f_wg", name, _by_fuel(project), ONE, "1d", FUEL_SHARES)
    if method == "steam_header":
        return project.step("f_wg", name, _by_steam(project.section("f_wg")), ONE, "1e")
    if project.has("f_wg") and project.has("auxiliary_fuels"):
        text = (
            "Auxiliary fuel is burnt, but f_wg is 1. ACM0012 allows that only for pure waste gas."
        )
        project.remark("warning", text, "f_wg")
    return project.step("f_wg", name, constant(1))


def _by_fuel(project: Section) -> Node:
    energy = fuel_energy(project.section("f_wg"), project.amount("Q_WG"), "NCV_WG")
    waste = project.step("E_WG", "Energy of the waste gas", total(energy), "TJ")
    others = [
        fuel.step("E_i", "Energy of the fuel", total(fuel_energy(fuel, fuel.amount("FF"))), "TJ")
        for fuel in project.each("auxiliary_fuels")
    ]
    name = "Energy of all fuels, which is the heat rate times total output"
    return waste / project.step("E_fuel", name, waste + add_up(others, "i", "TJ"), "TJ", "1d-1")


def _by_steam(header: Section) -> Node:
    boilers = header.each("boilers")
    if not any(boiler.has("vented") for boiler in boilers):
        header.remark("note", "No vented steam is metered, so (1e) deducts none.", "boilers")
    waste, others = (
        add_up(
            (_steam_energy(b) for b in boilers if b.values.flag("waste_heat") == kind), "b", "TJ"
        )
        for kind in (True, False)
    )
    ST_whr = header.step("ST_whr", "Steam energy from waste heat", waste)
    ST_other = header.step("ST_other", "Steam energy from other boilers", others)
    return ST_whr / (ST_whr + ST_other)


def _steam_energy(boiler: Section) -> Node:
    def energy_of(key: str) -> Node:
        mass = boiler.amount(key)
        if mass.rows.key not in rises:
            h_fw = water_enthalpy(
                boiler, "feedwater_temperature", mass, "h_fw", "Feedwater enthalpy"
            )
            rises[mass.rows.key] = steam_enthalpy(boiler, mass, must_be_superheated=True) - h_fw
        return total(mass * rises[mass.rows.key])

    rises: dict[str, Node] = {}
    energy = energy_of("steam")
    if boiler.has("vented"):
        energy = energy - energy_of("vented")
    ST = boiler.step("ST_b", "Steam energy fed to the header", energy, "TJ", ruling=HEADER_STEAM)
    if ST.value < 0:
        message = f"The boiler's net steam energy is negative in {boiler.vintage.year}."
        boiler.refuse("steam", message, "Check the steam raised and vented, and their units.")
    return ST
