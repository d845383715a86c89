"""Each power unit's CO2: as stated, from the fuel it burnt, or from its efficiency."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculations.defaults.ipcc import Ipcc
from calculations.equations import Node, add_up, constant, join, minimum, pick
from calculations.equations.axis import Ints
from calculations.inputs import kinds
from calculations.problems import BadValue
from calculations.tools.grid.rulings import UNIT_EMISSIONS
from calculations.tools.grid.unit_list import EMISSIONS, Figure, UnitList
from calculations.vintages import Section

_EFFICIENCY = Figure(
    "η_m", "Net efficiency", kinds.EFFICIENCY, {"efficiency": "", "efficiency_percent": "%"}
)


@dataclass(frozen=True)
class _Fuel:
    """The columns of one of a unit's fuels."""

    name: str
    mass: Figure
    energy: Figure
    ncv: Figure
    factor: Figure

    @classmethod
    def numbered(cls, n: int) -> "_Fuel":
        def figure(symbol: str, name: str, kind: kinds.Kind, header: str, unit: str) -> Figure:
            return Figure(f"{symbol}{n}", f"{name} of fuel {n}", kind, {header + suffix: unit})

        suffix = f"_{n}" if n > 1 else ""
        return cls(
            f"fuel{suffix}",
            figure("FC_m,", "Mass", kinds.MASS, "fuel_t", "t"),
            figure("Q_m,", "Energy", kinds.HEAT, "fuel_tj", "TJ"),
            figure("NCV_m,", "Net calorific value", kinds.CALORIFIC_VALUE, "ncv_gj_per_t", "GJ/t"),
            figure("EF_CO2,m,", "CO2 factor", kinds.FUEL_FACTOR, "ef_tco2_per_tj", "tCO2/TJ"),
        )


_FUELS = tuple(map(_Fuel.numbered, (1, 2, 3)))
# Some rows of the list, and their values: a column over just those rows, or one number.
Part = tuple[Ints, Node]


def unit_emissions(units: UnitList, year: Section, rows: Ints, generation: Node) -> Node:
    return _Routes(units, year).emissions(rows, generation)


@dataclass(frozen=True)
class _Routes:
    units: UnitList
    year: Section

    def emissions(self, rows: Ints, generation: Node) -> Node:
        units, stated = self.units, self._filled(EMISSIONS, rows)
        header = units.locate(EMISSIONS)[0]
        burning = np.unique(np.concatenate([self._burning(fuel, rows) for fuel in _FUELS]))
        rated = self._nonzero(_EFFICIENCY, rows)
        units.reject(
            np.intersect1d(rows[units.values(EMISSIONS)[rows] == 0], np.union1d(burning, rated)),
            header,
            "{} has no emissions, but it has fuel or an efficiency.",
            "Empty the emissions to have them calculated. For biomass, empty the other cells.",
        )
        by_fuel = np.setdiff1d(burning, stated)
        by_efficiency = np.setdiff1d(rated, np.union1d(stated, burning))
        units.reject(
            np.setdiff1d(rows, np.concatenate([stated, burning, rated])),
            header,
            "{} has no emissions, no fuel burnt and no efficiency.",
            f"Fill in “{header}” (0 if it burns no fossil fuel), “fuel_t” or “efficiency”.",
        )
        parts = [(stated, self._read(EMISSIONS, stated))] if stated.size else []
        if by_fuel.size:
            parts.append((by_fuel, self._from_fuel(by_fuel)))
        if by_efficiency.size:
            generated = pick(generation, np.searchsorted(rows, by_efficiency))
            parts.append((by_efficiency, generated * self._from_efficiency(by_efficiency)))
        emissions = self._merged([(own, node.to("tCO2")) for own, node in parts], rows)
        return self.year.step("E_CO2,m", "CO2 from the unit", emissions, ruling=UNIT_EMISSIONS)

    def _from_fuel(self, rows: Ints) -> Node:
        by_fuel = []
        for fuel in _FUELS:
            metered = np.union1d(self._filled(fuel.mass, rows), self._filled(fuel.energy, rows))
            self.units.reject(
                np.setdiff1d(self._described(fuel, rows), metered),
                fuel.name,
                "{} has this fuel, but not the amount burnt.",
                "Fill it in: a blank is never zero.",
            )
            if (burning := self._burning(fuel, rows)).size:
                factor = self._property(fuel, fuel.factor, Ipcc("EF_CO2", "lower"), burning)
                emitted = (self._energy(fuel, burning) * factor).to("tCO2")
                none = (np.setdiff1d(rows, burning), constant(0, "tCO2"))
                by_fuel.append(self._merged([(burning, emitted), none], rows))
        emissions = add_up(by_fuel, "i", "tCO2")
        return self.year.step("E_FC,m", "CO2 from the unit's fuel", emissions, equation="TOOL07")

    def _energy(self, fuel: _Fuel, rows: Ints) -> Node:
        by_mass, by_energy = self._nonzero(fuel.mass, rows), self._nonzero(fuel.energy, rows)
        both = np.intersect1d(by_mass, by_energy)
        self.units.reject(both, fuel.name, "{} gives this fuel in t and in TJ.", "Keep one.")
        parts = [(by_energy, self._read(fuel.energy, by_energy))] if by_energy.size else []
        if by_mass.size:
            ncv = self._property(fuel, fuel.ncv, Ipcc("NCV", "lower"), by_mass)
            parts.append((by_mass, (self._read(fuel.mass, by_mass) * ncv).to("TJ")))
        return self._merged(parts, rows)

    def _from_efficiency(self, rows: Ints) -> Node:
        first, *others = _FUELS
        lower = Ipcc("EF_CO2", "lower")
        factor = self._property(first, first.factor, lower, rows)
        for fuel in others:
            if (own := self._described(fuel, rows)).size:
                rest = np.setdiff1d(rows, own)
                kept = pick(factor, np.searchsorted(rows, rest))
                parts = [(own, self._property(fuel, fuel.factor, lower, own)), (rest, kept)]
                factor = minimum(factor, self._merged(parts, rows))
        quotient = factor / self._read(_EFFICIENCY, rows)
        name = "Emission factor of the unit, from its efficiency"
        return self.year.step("EF_η,m", name, quotient, "tCO2/MWh", "TOOL07")

    def _property(self, fuel: _Fuel, figure: Figure, ipcc: Ipcc, rows: Ints) -> Node:
        """The list's own value where it has one, and the IPCC's elsewhere."""
        own = self._filled(figure, rows)
        if own.size == rows.size:
            return self._read(figure, rows)
        parts = [(own, self._read(figure, own))] if own.size else []
        rest, names = np.setdiff1d(rows, own), self._names(fuel)
        message = f"{{}} has neither “{self.units.locate(figure)[0]}” nor the name of its fuel."
        self.units.reject(rest[names[rest] == ""], fuel.name, message, "Fill in one of them.")
        for name in np.unique(names[rest]).tolist():
            burners = rest[names[rest] == name]
            try:
                default = ipcc.of(name)
            except BadValue as fault:
                self.units.reject(burners, fuel.name, f"{{}}: {fault.message}", fault.remedy)
            value = self.year.default(ipcc.quantity, f"IPCC default for {name}", default, "file")
            parts.append((burners, value))
        return self.year.step(figure.symbol, figure.name, self._merged(parts, rows))

    def _merged(self, parts: Sequence[Part], rows: Ints) -> Node:
        parts = [(own, node) for own, node in parts if own.size]
        if len(parts) == 1 and parts[0][1].axis is not None:
            return parts[0][1]
        sources, indices = np.zeros((2, len(rows)), np.int64)
        for source, (own, node) in enumerate(parts):
            places = np.searchsorted(rows, own)
            sources[places] = source
            indices[places] = 0 if node.axis is None else np.arange(len(own))
        return join([node for _, node in parts], sources, indices, self.units.axis(rows))

    def _read(self, figure: Figure, rows: Ints) -> Node:
        return self.units.readings(figure, rows, self.year.scope)

    def _names(self, fuel: _Fuel) -> np.typing.NDArray[np.str_]:
        has_names = self.units.sheet.has(fuel.name)
        return np.array(self.units.texts(fuel.name) if has_names else [""] * len(self.units.names))

    def _described(self, fuel: _Fuel, rows: Ints) -> Ints:
        return np.union1d(rows[self._names(fuel)[rows] != ""], self._filled(fuel.factor, rows))

    def _burning(self, fuel: _Fuel, rows: Ints) -> Ints:
        return np.union1d(self._nonzero(fuel.mass, rows), self._nonzero(fuel.energy, rows))

    def _filled(self, figure: Figure, rows: Ints) -> Ints:
        return rows[~np.isnan(self.units.values(figure)[rows])]

    def _nonzero(self, figure: Figure, rows: Ints) -> Ints:
        """Negative numbers are among them, so that reading them reports the fault."""
        return rows[np.abs(self.units.values(figure)[rows]) > 0]
