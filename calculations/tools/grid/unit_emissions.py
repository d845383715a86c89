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
from calculations.tools.grid.unit_list import EMISSIONS, NumberColumn, UnitList
from calculations.vintages import Section

_EFFICIENCY = NumberColumn(
    "η_m", "Net efficiency", kinds.EFFICIENCY, {"efficiency": "", "efficiency_percent": "%"}
)
_DEFAULT_EFFICIENCY = NumberColumn(
    "η_default,m",
    "Default efficiency",
    kinds.EFFICIENCY,
    {"default_efficiency": "", "default_efficiency_percent": "%"},
)
_IMPORT_FACTOR = NumberColumn(
    "EF_import,m",
    "Operating margin of the exporting grid",
    kinds.POWER_FACTOR,
    {"import_tco2_per_mwh": "tCO2/MWh"},
)


@dataclass(frozen=True)
class _FuelColumns:
    """The columns of one of a unit's fuels."""

    name: str
    mass: NumberColumn
    energy: NumberColumn
    ncv: NumberColumn
    factor: NumberColumn

    @classmethod
    def numbered(cls, n: int) -> "_FuelColumns":
        def column(
            symbol: str, name: str, kind: kinds.Kind, header: str, unit: str
        ) -> NumberColumn:
            return NumberColumn(
                f"{symbol}{n}", f"{name} of fuel {n}", kind, {header + suffix: unit}
            )

        suffix = f"_{n}" if n > 1 else ""
        return cls(
            f"fuel{suffix}",
            column("FC_m,", "Mass", kinds.MASS, "fuel_t", "t"),
            column("Q_m,", "Energy", kinds.HEAT, "fuel_tj", "TJ"),
            column("NCV_m,", "Net calorific value", kinds.CALORIFIC_VALUE, "ncv_gj_per_t", "GJ/t"),
            column("EF_CO2,m,", "CO2 factor", kinds.FUEL_FACTOR, "ef_tco2_per_tj", "tCO2/TJ"),
        )


_FUELS = tuple(map(_FuelColumns.numbered, (1, 2, 3)))
# Some rows of the list, and their values: a column over just those rows, or one number.
_RowValues = tuple[Ints, Node]


def unit_emissions(units: UnitList, year: Section, rows: Ints, generation: Node) -> Node:
    return _EmissionsCalculator(units, year).emissions(rows, generation)


def emissions_by_efficiency(
    units: UnitList, year: Section, rows: Ints, old_rows: Ints, generation: Node, emissions: Node
) -> tuple[Node, Ints]:
    """TOOL07 v07.0, paragraph 79: the emissions of `rows` by option A2, as far as the list allows.

    Also returns the rows that lack the data for it. The rows must be in ascending order.
    """
    return _EmissionsCalculator(units, year).by_efficiency(rows, old_rows, generation, emissions)


@dataclass(frozen=True)
class _EmissionsCalculator:
    units: UnitList
    year: Section

    def emissions(self, rows: Ints, generation: Node) -> Node:
        units = self.units
        stated = self._rows_filled(EMISSIONS, rows)
        header, _ = units.locate(EMISSIONS)
        burning = np.unique(np.concatenate([self._rows_burning(fuel, rows) for fuel in _FUELS]))
        with_efficiency = self._rows_nonzero(_EFFICIENCY, rows)
        units.reject(
            np.intersect1d(
                rows[units.values(EMISSIONS)[rows] == 0], np.union1d(burning, with_efficiency)
            ),
            header,
            "{} has emissions of zero, but it also has fuel or an efficiency.",
            "To have the emissions calculated, leave their cell blank. For a biomass "
            "unit, leave the fuel and efficiency cells blank.",
        )
        by_fuel = np.setdiff1d(burning, stated)
        by_efficiency = np.setdiff1d(with_efficiency, np.union1d(stated, burning))
        unknown = np.setdiff1d(rows, np.concatenate([stated, burning, with_efficiency]))
        imports = unknown[units.marked("import")[unknown]]
        units.reject(
            np.setdiff1d(unknown, imports),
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
        # Paragraph 25: an import takes the exporting grid's operating margin, or else zero.
        if (rated := self._rows_filled(_IMPORT_FACTOR, imports)).size:
            imported = pick(generation, np.searchsorted(rows, rated))
            parts.append((rated, imported * self._read(_IMPORT_FACTOR, rated)))
        parts.append((np.setdiff1d(imports, rated), constant(0, "tCO2")))
        emissions = self._merged([(part_rows, node.to("tCO2")) for part_rows, node in parts], rows)
        return self.year.step("E_CO2,m", "CO2 from the unit", emissions, ruling=UNIT_EMISSIONS)

    def by_efficiency(
        self, rows: Ints, old_rows: Ints, generation: Node, emissions: Node
    ) -> tuple[Node, Ints]:
        emitting = rows[emissions.values > 0]
        with_fuel = self._rows_naming(_FUELS[0], emitting)
        by_default = self._rows_nonzero(_DEFAULT_EFFICIENCY, np.intersect1d(with_fuel, old_rows))
        by_own = np.setdiff1d(self._rows_nonzero(_EFFICIENCY, with_fuel), by_default)
        kept = np.setdiff1d(rows, np.union1d(by_default, by_own))
        parts = [(kept, pick(emissions, np.searchsorted(rows, kept)))]
        for part_rows, column in ((by_default, _DEFAULT_EFFICIENCY), (by_own, _EFFICIENCY)):
            if part_rows.size:
                generated = pick(generation, np.searchsorted(rows, part_rows))
                emitted = generated * self._from_efficiency(part_rows, column)
                parts.append((part_rows, emitted.to("tCO2")))
        as_required = np.union1d(by_default, np.setdiff1d(by_own, old_rows))
        name = "CO2 from the unit, by option A2"
        by_option = self.year.step("E_A2,m", name, self._merged(parts, rows))
        return by_option, np.setdiff1d(emitting, as_required)

    def _from_fuel(self, rows: Ints) -> Node:
        """TOOL07 v07.0, paragraph 49(a), the numerator of equation (4): Σ FC × NCV × EF_CO2."""
        by_fuel = []
        for fuel in _FUELS:
            metered = np.union1d(
                self._rows_filled(fuel.mass, rows), self._rows_filled(fuel.energy, rows)
            )
            self.units.reject(
                np.setdiff1d(self._rows_naming(fuel, rows), metered),
                fuel.name,
                "{} has this fuel, but not the amount burnt.",
                "Enter the amount of fuel. A blank cell is never read as zero.",
            )
            if (burning := self._rows_burning(fuel, rows)).size:
                factor = self._property(fuel, fuel.factor, Ipcc("EF_CO2", "lower"), burning)
                emitted = (self._energy(fuel, burning) * factor).to("tCO2")
                not_burning = (np.setdiff1d(rows, burning), constant(0, "tCO2"))
                by_fuel.append(self._merged([(burning, emitted), not_burning], rows))
        emissions = add_up(by_fuel, "i", "tCO2")
        return self.year.step("E_FC,m", "CO2 from the unit's fuel", emissions, equation="TOOL07")

    def _energy(self, fuel: _FuelColumns, rows: Ints) -> Node:
        by_mass, by_energy = (
            self._rows_nonzero(fuel.mass, rows),
            self._rows_nonzero(fuel.energy, rows),
        )
        both = np.intersect1d(by_mass, by_energy)
        self.units.reject(
            both,
            fuel.name,
            "{} has this fuel both in t and in TJ.",
            "Keep only one of the two amounts.",
        )
        parts = [(by_energy, self._read(fuel.energy, by_energy))] if by_energy.size else []
        if by_mass.size:
            ncv = self._property(fuel, fuel.ncv, Ipcc("NCV", "lower"), by_mass)
            parts.append((by_mass, (self._read(fuel.mass, by_mass) * ncv).to("TJ")))
        return self._merged(parts, rows)

    def _from_efficiency(self, rows: Ints, efficiency: NumberColumn = _EFFICIENCY) -> Node:
        """TOOL07 v07.0, paragraphs 49(b) and 50, equation (5): the cleanest fuel's EF over η."""
        first, *others = _FUELS
        lower = Ipcc("EF_CO2", "lower")
        factor = self._property(first, first.factor, lower, rows)
        for fuel in others:
            if (part_rows := self._rows_naming(fuel, rows)).size:
                other_rows = np.setdiff1d(rows, part_rows)
                kept = pick(factor, np.searchsorted(rows, other_rows))
                parts = [
                    (part_rows, self._property(fuel, fuel.factor, lower, part_rows)),
                    (other_rows, kept),
                ]
                factor = minimum(factor, self._merged(parts, rows))
        quotient = factor / self._read(efficiency, rows)
        name = "Emission factor of the unit, from its efficiency"
        return self.year.step("EF_η,m", name, quotient, "tCO2/MWh", equation="TOOL07")

    def _property(self, fuel: _FuelColumns, column: NumberColumn, ipcc: Ipcc, rows: Ints) -> Node:
        """The list's own value where it has one, and the IPCC's elsewhere."""
        part_rows = self._rows_filled(column, rows)
        if part_rows.size == rows.size:
            return self._read(column, rows)
        parts = [(part_rows, self._read(column, part_rows))] if part_rows.size else []
        other_rows = np.setdiff1d(rows, part_rows)
        names = self._fuel_names(fuel)
        header, _ = self.units.locate(column)
        message = f"{{}} has neither “{header}” nor the name of its fuel."
        self.units.reject(
            other_rows[names[other_rows] == ""],
            fuel.name,
            message,
            "Enter the value, or name the fuel to use the IPCC default.",
        )
        for name in np.unique(names[other_rows]).tolist():
            burners = other_rows[names[other_rows] == name]
            try:
                default = ipcc.of(name)
            except BadValue as fault:
                self.units.reject(burners, fuel.name, f"{{}}: {fault.message}", fault.remedy)
            value = self.year.default(ipcc.quantity, f"IPCC default for {name}", default, "file")
            parts.append((burners, value))
        return self.year.step(column.symbol, column.name, self._merged(parts, rows))

    def _merged(self, parts: Sequence[_RowValues], rows: Ints) -> Node:
        parts = [(part_rows, node) for part_rows, node in parts if part_rows.size]
        nodes = [node for _, node in parts]
        if len(nodes) == 1 and nodes[0].axis is not None:
            return nodes[0]
        sources, indices = np.zeros((2, len(rows)), np.int64)
        for source, (part_rows, node) in enumerate(parts):
            places = np.searchsorted(rows, part_rows)
            sources[places] = source
            indices[places] = 0 if node.axis is None else np.arange(len(part_rows))
        return join(nodes, sources, indices, self.units.axis(rows))

    def _read(self, column: NumberColumn, rows: Ints) -> Node:
        return self.units.column_node(column, rows, self.year.scope)

    def _fuel_names(self, fuel: _FuelColumns) -> np.typing.NDArray[np.str_]:
        has_names = self.units.sheet.has(fuel.name)
        return np.array(self.units.texts(fuel.name) if has_names else [""] * len(self.units.names))

    def _rows_naming(self, fuel: _FuelColumns, rows: Ints) -> Ints:
        return np.union1d(
            rows[self._fuel_names(fuel)[rows] != ""], self._rows_filled(fuel.factor, rows)
        )

    def _rows_burning(self, fuel: _FuelColumns, rows: Ints) -> Ints:
        return np.union1d(
            self._rows_nonzero(fuel.mass, rows), self._rows_nonzero(fuel.energy, rows)
        )

    def _rows_filled(self, column: NumberColumn, rows: Ints) -> Ints:
        return rows[~np.isnan(self.units.values(column)[rows])]

    def _rows_nonzero(self, column: NumberColumn, rows: Ints) -> Ints:
        """Rows with negative numbers are included, so that they are reported as problems later."""
        return rows[np.abs(self.units.values(column)[rows]) > 0]
