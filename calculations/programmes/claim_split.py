"""A claim is rounded once, and its vintages or commitment periods then share its whole tonnes."""

import math
from collections import defaultdict
from collections.abc import Mapping

from calculations.programmes.rules import Programme

_LAST_YEAR_OF_CP1 = 2012
_LABELS = {"CP1": "CP1 (to 2012)", "CP2": "CP2 (from 2013)"}


def part_of(programme: Programme, year: int) -> str:
    """Return the key of the part of a claim that holds this year, such as "2021" or "CP2"."""
    if programme.claim_split == "commitment period":
        return "CP1" if year <= _LAST_YEAR_OF_CP1 else "CP2"
    return str(year)


def part_label(part: str) -> str:
    return _LABELS.get(part, part)


def split_claim(
    programme: Programme, claim: int, reductions: Mapping[int, float], owed: float = 0.0
) -> dict[str, int]:
    """`reductions` are by year, and `owed` is the negative balance that the claim deducted."""
    return share_out(claim, _by_part(programme, reductions), owed)


def split_by_year(
    programme: Programme, claim: int, reductions: Mapping[int, float], owed: float = 0.0
) -> dict[str, int]:
    """The years of each part add up to that part of `split_claim`."""
    by_part = _by_part(programme, reductions)
    net = _net_of_losses(by_part, owed)
    by_year: dict[str, int] = {}
    for part, tonnes in share_out(claim, by_part, owed).items():
        years = {
            str(year): ER for year, ER in reductions.items() if part_of(programme, year) == part
        }
        deducted = max(by_part[part] - net[part], 0.0)
        by_year |= (
            share_out(tonnes, years, deducted) if len(years) > 1 else dict.fromkeys(years, tonnes)
        )
    return by_year


def _by_part(programme: Programme, reductions: Mapping[int, float]) -> dict[str, float]:
    by_part: dict[str, float] = defaultdict(float)
    for year, tonnes in reductions.items():
        by_part[part_of(programme, year)] += tonnes
    return by_part


def share_out(claim: int, reductions: Mapping[str, float], owed: float = 0.0) -> dict[str, int]:
    net = _net_of_losses(reductions, owed)
    whole = {year: math.floor(tonnes) for year, tonnes in net.items()}
    spare = claim - sum(whole.values())
    if not 0 <= spare <= len(net):
        raise ValueError(f"The vintages {dict(reductions)} don't make a claim of {claim}.")
    for year in sorted(net, key=lambda year: whole[year] - net[year])[:spare]:
        whole[year] += 1
    return whole


def _net_of_losses(reductions: Mapping[str, float], owed: float) -> dict[str, float]:
    """A loss comes off the years that follow it and, failing those, off the years before."""
    net = {}
    for year in sorted(reductions):
        net[year] = max(reductions[year] - owed, 0.0)
        owed = max(owed - reductions[year], 0.0)
    for year in reversed(net):
        paid = min(owed, net[year])
        net[year] -= paid
        owed -= paid
    return net
