"""A process's efficiency on gas and, by options A to E, on its old fuel."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calculations.defaults.boilers import BOILERS, LOSSLESS
from calculations.equations import Node, add_up, constant, mean
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.metering.rows import gaps
from calculations.methodologies.acm0009.rulings import LOAD_MODES, MEAN_EFFICIENCY
from calculations.units import ONE
from calculations.vintages import Section

_ON_OLD_FUEL = "Efficiency on coal or oil"
_OPTIONS = {
    "A": "A: 100%",
    "B": "B: the manufacturer's highest value",
    "C": "C: measured monthly for six months before the project",
    "D": "D: the same as on gas",
    "E": "E: the default for the type of boiler",
}
_MEASUREMENTS = f.NumberList(
    "measurements",
    "Efficiency in each of the six months before the project",
    "ε_measured",
    kinds.EFFICIENCY,
    fewest=6,
    most=6,
    help="From the test reports: on the old fuel, at a typical load.",
)
_ON_GAS = f.Number(
    "efficiency_project",
    "Efficiency on gas",
    "ε_project",
    kinds.EFFICIENCY,
    f.Role.PROPERTY,
    help="On net calorific value, with one row for each month in which gas is burnt.",
    frequency="Monthly",
)
_IS_MEASURED = f.unless("efficiency_baseline/option", "D")

EFFICIENCIES = (
    f.Group(
        "efficiency_baseline",
        _ON_OLD_FUEL,
        (
            f.Choice(
                "option",
                "Option",
                _OPTIONS,
                help="A needs no data, and earns least. The value holds for the crediting period.",
            ),
            f.Number(
                "value",
                "Manufacturer's efficiency",
                "ε_databook",
                kinds.EFFICIENCY,
                help="The highest in the data book, under optimal operation.",
                when=f.when("option", "B"),
            ),
            replace(_MEASUREMENTS, when=f.when("option", "C") + f.unless("../load_modes")),
            f.Choice(
                "boiler",
                "Type of boiler",
                {key: f"{boiler}: {boiler.efficiency}" for key, boiler in BOILERS.items()},
                when=f.when("option", "E"),
                help="The boiler as it was before the switch. Furnaces and dryers have no default.",
            ),
            f.Text(
                "source",
                "Source or evidence",
                required=False,
                help="Option D needs evidence that gas gains less than 1% in efficiency.",
                when=f.when("option", "B", "C", "D"),
            ),
        ),
    ),
    f.Collection(
        "load_modes",
        "Load modes",
        f.entry(
            "load mode",
            f.Number(
                "time_share",
                "Share of the operating time",
                "w_m",
                kinds.FRACTION,
                help="From the operating log. The modes' shares add up to 1.",
            ),
            _ON_GAS,
            replace(_MEASUREMENTS, when=f.when("../efficiency_baseline/option", "C")),
        ),
        required=False,
        help="Only if no single load is representative of the process.",
        shares="time_share",
        when=_IS_MEASURED,
    ),
    replace(_ON_GAS, when=_IS_MEASURED + f.unless("load_modes")),
)


def efficiencies(process: Section) -> tuple[Node, Node] | None:
    """ε_project and ε_baseline; or None under option D, where they cancel."""
    chosen = process.section("efficiency_baseline")
    option, source = chosen.values.text("option"), chosen.values.text("source")
    if option == "D":
        if not source:
            text = f"“{process.scope}” takes option D, but gives no evidence. Show that its"
            chosen.remark("warning", f"{text} efficiency gains less than 1% on gas.", "source")
        return None
    on_gas = _over_modes(
        process, process, "ε_project", _ON_GAS.label, lambda s: _on_gas(process, s)
    )
    if option == "C":
        baseline = _over_modes(process, chosen, "ε_baseline", _ON_OLD_FUEL, _before_the_project)
    else:
        name = f"{_ON_OLD_FUEL}, by option {option}"
        baseline = process.step("ε_baseline,i", name, _stated(chosen), ONE)
    if source:
        for stated in baseline.inputs():
            stated.detail.setdefault("source", source)
    return on_gas, baseline


def _stated(chosen: Section) -> Node:
    if chosen.has("value"):
        return chosen.fixed("value")
    default = BOILERS[chosen.values.text("boiler")].default if chosen.has("boiler") else LOSSLESS
    return chosen.default("ε_default", "Default efficiency", default, "option")


def _over_modes(
    process: Section, single: Section, symbol: str, name: str, measured: Callable[[Section], Node]
) -> Node:
    """`single` holds the measurements if the process has one representative load."""
    ruling = MEAN_EFFICIENCY if single is process else None
    if not process.has("load_modes"):
        return process.step(f"{symbol},i", name, measured(single), ONE, ruling=ruling)
    weighted = (
        mode.fixed("time_share")
        * mode.step(f"{symbol},m", name, measured(mode), ONE, ruling=ruling)
        for mode in process.each("load_modes")
    )
    return process.step(f"{symbol},i", name, add_up(weighted, "m", ONE), ruling=LOAD_MODES)


def _before_the_project(tested: Section) -> Node:
    return mean(tested.listed("measurements"))


def _on_gas(process: Section, tested: Section) -> Node:
    key = "efficiency_project"
    if not tested.is_series(key):
        return tested.fixed(key)
    gas = process.amount("FF_project")
    idle = gas.rows.take(np.flatnonzero(gas.values == 0))
    firing = tuple(stretch for piece in process.counted for stretch in gaps(idle, piece))
    measured = tested.rows(key, process.span, firing)
    # Only a process that burnt no gas can be without measurements.
    return mean(measured) if len(measured.rows) else constant(0)
