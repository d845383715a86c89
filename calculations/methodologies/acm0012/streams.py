"""The project's waste streams, and the factors that are weighted over them."""

from calculations.equations import Node, add_up, divide_or, minimum, total
from calculations.methodologies.acm0012.rulings import SEVERAL_STREAMS
from calculations.tools.fuel import fuel_energy
from calculations.units import ONE
from calculations.vintages import Section


def waste_streams(project: Section) -> list[Section]:
    """The sections that hold a Q_WG and its cap. With one stream, that is the project itself."""
    return project.each("waste_streams") or [project]


def stream_energy(stream: Section) -> Node:
    # A project with one stream keeps the gas's properties with f_wg.
    gas = stream.section("f_wg") if stream.has("f_wg") else stream
    energy = total(fuel_energy(gas, stream.amount("Q_WG"), "NCV_WG"))
    return stream.step("E_WG", "Energy of the waste gas", energy, "TJ")


def over_streams(project: Section, symbol: str, name: str, terms: list[Node]) -> Node:
    if len(terms) == 1:
        return terms[0]
    return project.step(symbol, name, add_up(terms, "s", terms[0].unit))


def mean_by_energy(
    project: Section,
    symbol: str,
    name: str,
    factors: list[Node],
    normal_shares: list[Node | None] | None = None,
) -> Node:
    """The mean of the streams' factors. Each weighs its energy, or the normal share of that."""
    if len(factors) == 1:
        return factors[0]
    streams = waste_streams(project)
    weights = []
    for stream, share in zip(streams, normal_shares or [None] * len(streams), strict=True):
        energy = stream_energy(stream)
        weights.append(energy if share is None else share * energy)
    lowest = minimum(*factors)
    if any(_has_unknown_energy(stream) for stream in streams):
        return project.step(symbol, name, lowest, ONE, ruling=SEVERAL_STREAMS)
    weighted = (factor * weight for factor, weight in zip(factors, weights, strict=True))
    mean = divide_or(add_up(weighted, "s", "TJ"), add_up(weights, "s", "TJ"), otherwise=lowest)
    return project.step(symbol, name, mean, ONE, ruling=SEVERAL_STREAMS)


def _has_unknown_energy(stream: Section) -> bool:
    rows = stream.amount("Q_WG").rows
    return stream.has_gap(rows, "Q_WG", "NCV_WG", "density", "Q_WG_abnormal") is not None
