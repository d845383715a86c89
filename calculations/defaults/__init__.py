"""Default values, as dated and cited data."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Default:
    """A quantity such as "60 %", with the dated document that gives it."""

    quantity: str
    source: str
