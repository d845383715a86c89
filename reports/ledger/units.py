"""The ledger's lines by kind of unit. A CER, an MCU and a VCU are never added to each other."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from reports.ledger.tonnes import VintageTonnes, sum_by_vintage, total_of


@dataclass(frozen=True)
class UnitAccount:
    # Both are empty for the periods that name no programme.
    programme: str
    unit: str
    lines: list[VintageTonnes]

    @property
    def vintages(self) -> list[VintageTonnes]:
        return sum_by_vintage(self.lines)

    @cached_property
    def total(self) -> VintageTonnes:
        return total_of(self.lines)


def by_unit(lines: Iterable[VintageTonnes]) -> list[UnitAccount]:
    """In the order in which the units first occur."""
    accounts: dict[tuple[str, str], list[VintageTonnes]] = defaultdict(list)
    for line in lines:
        accounts[line.programme, line.unit].append(line)
    return [UnitAccount(programme, unit, own) for (programme, unit), own in accounts.items()]
