"""Default efficiencies of the equipment that burnt coal or oil before a fuel switch."""

from dataclasses import dataclass

from calculations.defaults import Default

_TEXT = "ACM0009 v03.2 (EB 47, 2009)"

LOSSLESS = Default("100 %", f"{_TEXT}, option A")


@dataclass(frozen=True)
class Boiler:
    age: str
    fuel: str
    efficiency: str

    def __str__(self) -> str:
        return f"{self.age} {self.fuel}-fired boiler"

    @property
    def default(self) -> Default:
        return Default(self.efficiency, f"{_TEXT}, option E, Table 2: {self}")


BOILERS = {
    "new_oil": Boiler("New", "oil", "90 %"),
    "new_coal": Boiler("New", "coal", "85 %"),
    "old_oil": Boiler("Old", "oil", "85 %"),
    "old_coal": Boiler("Old", "coal", "80 %"),
}
