"""What the recipients' energy would have emitted, before f_cap and f_wg."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.equations import Node, add_up, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.methodologies.acm0012.conditions import (
    PLANT_LIFETIME,
    SMALL_SCALE,
    check_lifetime,
    check_small_scale,
)
from calculations.methodologies.acm0012.efficiency import baseline_efficiency, efficiency_options
from calculations.methodologies.acm0012.flow import Flow, metered
from calculations.methodologies.acm0012.heat import HEAT_SUPPLIED, net_heat
from calculations.problems import Problem
from calculations.tools.fuel import emission_factor
from calculations.tools.lifetime import CREDIT_LIMIT, each_credited
from calculations.vintages import Section

BASELINE_FUEL = replace(
    emission_factor("central", f.Role.YEARLY), label="CO2 emission factor of the baseline fuel"
)
_HISTORY = f.NumberList(
    "history",
    "Electricity from this source in each of the last three years",
    "EG_hist",
    kinds.ELECTRICITY,
    fewest=3,
    most=3,
    help="From the recipient's bills or generation logs, before the project.",
)
_SHARE = f.Either(
    "share",
    "Share of the recipient's electricity",
    (
        f.Number(
            "stated",
            "Historical share of the source",
            "s_i",
            kinds.FRACTION,
            help="Over the three years before the project. The sources' shares add up to 1.",
        ),
        f.Group("from_history", "Worked out from three years' history", (_HISTORY, f.LIST_SOURCE)),
    ),
    help="State it, or give three years' totals. Use one way for all its sources.",
)
_GRID = f.Number(
    "EF_Elec",
    "Emission factor of the grid",
    "EF_Elec",
    kinds.POWER_FACTOR,
    f.Role.YEARLY,
    help="The combined margin, published or calculated by TOOL07.",
    frequency="Yearly",
    takes_grid_factor=True,
)
_SOURCE = f.Either(
    "",
    "source",
    (
        f.Group("grid", "Grid", (_GRID, SMALL_SCALE, _SHARE)),
        f.Group(
            "captive",
            "Captive or identified plant",
            (
                BASELINE_FUEL,
                efficiency_options("power plant", "η_Plant", "60 %"),
                _SHARE,
                PLANT_LIFETIME,
            ),
        ),
    ),
    help="The grid has a published factor. A plant's follows from its fuel and efficiency.",
)
_BOILER = f.entry(
    "boiler",
    f.Number(
        "ws",
        "Share of the recipient's heat",
        "ws",
        kinds.FRACTION,
        f.Role.YEARLY,
        help="The boilers' shares add up to 1.",
        frequency="Yearly",
    ),
    BASELINE_FUEL,
    efficiency_options("boiler", "η_EP", "100 %"),
)


def _check_recipient(recipient: Values) -> Iterator[Problem]:
    if not (recipient.has("EG") or recipient.has("HG")):
        message, remedy = "The recipient gets no energy.", "Add its electricity, its heat or both."
        yield replace(recipient.problem("EG", message, remedy), missing=True)
    if len({source.variant("share") for source in recipient.entries("sources")}) > 1:
        message = "Some sources state a share and others give their history."
        yield recipient.problem("sources", message, "Use one way for all of them.")


RECIPIENTS = f.Collection(
    "recipients",
    "Recipients",
    f.entry(
        "recipient",
        f.Number(
            "EG",
            "Electricity supplied",
            "EG",
            kinds.ELECTRICITY,
            f.Role.AMOUNT,
            required=False,
            help="Net electricity from the project, metered at the recipient.",
            frequency="Monthly",
        ),
        f.Collection(
            "sources",
            "Where its electricity would have come from",
            _SOURCE,
            shares="share",
            when=f.when("/scenario", "1") + f.when("EG"),
            help="The grid and any captive plants that served it in the last three years.",
        ),
        HEAT_SUPPLIED,
        f.Collection(
            "boilers",
            "Boilers or furnaces that would have made its heat",
            _BOILER,
            shares="ws",
            when=f.when("/scenario", "1") + f.when("HG"),
            help="Their fuels and efficiencies set the emission factor of the heat.",
        ),
        *CREDIT_LIMIT,
        checks=(_check_recipient,),
    ),
    help="Each plant or grid that takes the project's electricity or heat.",
)
COGENERATION_BASELINE = f.Group(
    "cogeneration_baseline",
    "Baseline cogeneration plant",
    (
        replace(BASELINE_FUEL, symbol="EF_CO2,COGEN"),
        efficiency_options("cogeneration plant", "η_Cogen", "90 %"),
        PLANT_LIFETIME,
    ),
    when=f.when("scenario", "2"),
)


def electricity(project: Section) -> Node:
    """Σj Σi EG_ij · EF_Elec,ij"""
    by_recipient = [
        recipient.step(
            "BE_Elec,j",
            "Emissions of the electricity displaced",
            add_up(
                (_from_source(project, recipient, s) for s in recipient.each("sources")),
                "i",
                "tCO2",
            ),
            equation="1a-1",
        )
        for recipient in each_credited(project, "recipients")
        if recipient.has("EG")
    ]
    return add_up(by_recipient, "j", "tCO2")


def _from_source(project: Section, recipient: Section, source: Section) -> Node:
    EG, share = metered(recipient, "EG"), _historical_share(recipient, source)
    EG_i = source.step("EG_i,j", "Electricity that this source would have given", EG.total * share)
    flow = Flow(EG_i, [EG.supplied[0] * share])
    if source.has("EF_Elec"):
        check_small_scale(project, source)
        return flow.times(source, source.fixed("EF_Elec"))
    check_lifetime(source)
    efficiency = baseline_efficiency(source, "η_Plant", lambda: flow.by_interval(source))
    factor = source.fixed("EF_CO2") / efficiency
    EF = source.step("EF_Elec", "Emission factor of the captive plant", factor, "tCO2/MWh", "1a-11")
    return flow.times(source, EF)


def _historical_share(recipient: Section, source: Section) -> Node:
    if source.values.variant("share") == "stated":
        return source.fixed("share")
    histories = (total(s.section("share").listed("history")) for s in recipient.each("sources"))
    share = total(source.section("share").listed("history")) / add_up(histories, "i", "MWh")
    return source.step("s_i", "Historical share of the source", share)


def heat(project: Section) -> Node:
    """Σj HG_j · EF_heat,j"""
    recipients = [r for r in each_credited(project, "recipients") if r.has("HG")]
    return add_up(map(_heat_of, recipients), "j", "tCO2")


def _heat_of(recipient: Section) -> Node:
    HG = net_heat(recipient)

    def factor_of(boiler: Section) -> Node:
        ws = boiler.fixed("ws")
        efficiency = baseline_efficiency(boiler, "η_EP", lambda: ws * HG.by_interval(recipient))
        return ws * boiler.fixed("EF_CO2") / efficiency

    factors = add_up(map(factor_of, recipient.each("boilers")), "i", "tCO2/TJ")
    EF = recipient.step(
        "EF_heat", "Emission factor of the baseline heat", factors, equation="1a-21"
    )
    name = "Emissions of the heat displaced"
    return recipient.step("BE_Ther,j", name, HG.times(recipient, EF), "tCO2", "1a-2")


def cogeneration(project: Section) -> Node:
    """Σj (HG_j + EG_j) / η_Cogen · EF_CO2,COGEN"""
    flows: list[Flow] = []
    by_recipient = []
    for recipient in each_credited(project, "recipients"):
        own = [net_heat(recipient)] if recipient.has("HG") else []
        own += [metered(recipient, "EG")] if recipient.has("EG") else []
        energy = own[0].total + own[1].total if len(own) == 2 else own[0].total
        by_recipient.append(recipient.step("E_j", "Heat and electricity supplied", energy, "TJ"))
        flows += own
    if not flows:
        return add_up([], "j", "tCO2")
    plant = project.section("cogeneration_baseline")
    check_lifetime(plant)
    output = Flow(
        project.step("E", "Energy supplied to all recipients", add_up(by_recipient, "j", "TJ")),
        [column for flow in flows for column in flow.supplied],
        [column for flow in flows for column in flow.returned],
    )
    efficiency = baseline_efficiency(plant, "η_Cogen", lambda: output.by_interval(plant))
    return output.over(plant, efficiency) * plant.fixed("EF_CO2")
