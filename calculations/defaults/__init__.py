"""Default values, as dated and cited data."""

from dataclasses import dataclass

# A value that is more than this many times from the default for it gets a warning.
PLAUSIBLE_FACTOR = 3


@dataclass(frozen=True)
class Default:
    """A quantity such as "60 %", with the dated document that gives it."""

    quantity: str
    source: str
