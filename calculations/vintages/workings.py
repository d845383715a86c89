"""The state of one pass through a case's equations."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field

from calculations.equations import Node, Span
from calculations.inputs.values import Values
from calculations.problems import KeyPath, Problems
from calculations.results.exhibits import Exhibit
from calculations.results.result import Level, Remark
from calculations.tables import Table


@dataclass
class Workings:
    # The case's keys outside `inputs`: meters, grid factors and so on.
    frame: Values
    period: Span
    tables: Mapping[str, Table]
    read_file: Callable[[str], bytes]
    # Gives the traced factor that an input names with {grid_factor: NAME}.
    grid_factor: Callable[["Vintage", str], Node]
    # Which way each meter's late-calibration correction goes: 1 or -1.
    directions: Mapping[str, int] = field(default_factory=dict)
    late_meters: dict[str, None] = field(default_factory=dict)
    # Faults in the readings. The equations go on past them, so that all are found at once.
    problems: Problems = field(default_factory=Problems)
    remarks: dict[Remark, None] = field(default_factory=dict)
    _shared: dict[Hashable, Node] = field(default_factory=dict)

    def remark(self, level: Level, text: str, path: KeyPath = ()) -> None:
        self.remarks[Remark(level, text, path)] = None

    def once(self, key: Hashable, build: Callable[[], Node]) -> Node:
        """One node for all its users, so that the trace and the workbook hold it once."""
        if key not in self._shared:
            self._shared[key] = build()
        return self._shared[key]


@dataclass
class Vintage:
    """The part of the monitoring period that lies in one calendar year."""

    span: Span
    workings: Workings
    exhibits: list[Exhibit] = field(default_factory=list)

    @property
    def year(self) -> int:
        return self.span.first_day.year
