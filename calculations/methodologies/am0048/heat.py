"""What steam and hot water share: each is a quantity times the energy that it holds."""

from abc import abstractmethod

from calculations.equations import Node, Ruling
from calculations.methodologies.am0048.carrier import Carrier
from calculations.methodologies.am0048.history import history_of, own_factor
from calculations.vintages import Section


class Heat(Carrier):
    unit = "TJ"
    small_capacity_mw = 5
    factor_symbol: str
    # (16) or (23).
    generated_equation: str
    generated_ruling: Ruling | None = None
    factor_ruling: Ruling | None = None

    @abstractmethod
    def old_content(self, owner: Section) -> Node:
        """The energy in a tonne or m3 before the project, for a piece of equipment or a history."""

    def output(self, piece: Section, hours: Node) -> Node:
        return piece.fixed("GC") * hours * self.old_content(piece)

    def factor(self, supply: Section) -> Node:
        """(15) or (22)."""
        history = history_of(supply)
        content = self.old_content(history)

        def generated(fuel: Section) -> Node:
            symbol, name = f"HG_{self.subscript}", f"Energy of the {self.name} generated"
            HG = fuel.fixed("generated") * content
            return fuel.step(symbol, name, HG, "TJ", self.generated_equation, self.generated_ruling)

        name, EF = (
            f"Baseline emission factor of the {self.name}",
            own_factor(history, self, generated),
        )
        return supply.step(
            self.factor_symbol, name, EF, "tCO2/TJ", self.numbers.factor, self.factor_ruling
        )
