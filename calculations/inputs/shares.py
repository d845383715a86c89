"""How many times some readings count in the series that are made from them."""

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass

from calculations.inputs.values import Quantity
from calculations.units import ONE

REMEDY = (
    "Give each input its own meter's readings. To share one meter, multiply it by shares that add "
    "up to at most 1, subtract one input's readings from the other's, or credit the inputs on "
    "different days."
)
SUM_REMEDY = "List each meter once in the sum."
# Shares that add up to 1 may miss it by binary noise.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Recipe:
    """How a series is made: from the readings that `key` names, or else from its terms."""

    key: Hashable
    # The series' stated factor and multiplier.
    factors: tuple[Quantity, ...] = ()
    sign: int = 1
    terms: "tuple[Recipe, ...]" = ()
    # Whether the lowest or highest of the terms counts, and not their sum.
    is_comparison: bool = False

    def named_keys(self) -> Iterator[Hashable]:
        if not self.terms:
            yield self.key
        for term in self.terms:
            yield from term.named_keys()

    def times_counted(self, keys: Collection[Hashable], has_shares: bool = True) -> float:
        """How many times one reading counts, if all of `keys` name it.

        A plain factor below 1 takes a share of the reading. Any other factor takes all of it.
        """
        counts = [term.times_counted(keys, has_shares) for term in self.terms]
        if self.terms:
            count = max(counts) if self.is_comparison else sum(counts)
        else:
            count = float(self.key in keys)
        count *= self.sign
        for factor in self.factors:
            if not factor.unit.is_like(ONE):
                # Nothing shows that a converted reading takes away as much as the reading adds.
                count = max(count, 0.0)
            elif has_shares:
                count *= min(factor.unit.convert(factor.value, ONE), 1.0)
        return count


def counts_twice(
    recipes: Sequence[Recipe], keys: Collection[Hashable], has_shares: bool = True
) -> bool:
    """Whether the series together count more than the whole of a reading that `keys` name."""
    return sum(recipe.times_counted(keys, has_shares) for recipe in recipes) > 1 + _ROUNDING
