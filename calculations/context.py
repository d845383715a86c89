"""The state of one pass through a case's equations."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from calculations.equations import Label, Node, Span
from calculations.equations.axis import united
from calculations.inputs.fields import Number
from calculations.inputs.values import Series, Values, seconds_of
from calculations.problems import KeyPath, Problems
from calculations.programmes import Programme, programme_named
from calculations.results.exhibits import Exhibit
from calculations.results.result import LateCalibration, Level, Remark, Shutdown
from calculations.tables import Table
from calculations.treatments import Applied, Choices

ESTIMATE_PREFIX = "Ex ante estimate: "


@dataclass(frozen=True)
class SeriesUse:
    """A series that the equations read, for the checks to look at."""

    field: Number
    series: Series
    label: Label
    # The time spans for which the equations read the series.
    spans: list[Span]


@dataclass(frozen=True)
class Balance:
    """In one vintage, `output` can't be more than `source`."""

    # A total of fuel energy, or a generator's rows.
    source: Node
    output: Node
    span: Span
    path: KeyPath
    # The name of the plant, if the project has several.
    scope: str

    @property
    def from_plant(self) -> str:
        """The words that name the plant in a remark, or nothing if there is only one plant."""
        return f" from “{self.scope}”" if self.scope else ""


@dataclass
class CalculationContext:
    # The case's keys outside `inputs`: meters, grid factors and so on.
    frame: Values
    period: Span
    tables: Mapping[str, Table]
    read_file: Callable[[str], bytes]
    # Returns the traced factor that an input names with {grid_factor: NAME}.
    grid_factor: Callable[["Vintage", str], Node]
    # Which way each register's late-calibration correction goes: 1, -1, or 0 for none.
    directions: Mapping[str, int] = field(default_factory=dict)
    late_meters: dict[str, None] = field(default_factory=dict)
    # Problems in the readings. The equations go on past them, so that all are reported at once.
    problems: Problems = field(default_factory=Problems)
    remarks: dict[Remark, None] = field(default_factory=dict)
    # The tables whose stamps mark the end of each row, which is when a counter was read.
    end_stamped: frozenset[str] = frozenset()
    choices: Choices = field(default_factory=Choices)
    # For each series with a gap but no declared effect, the nodes that stand in for its readings.
    questions: dict[KeyPath, list[Node]] = field(default_factory=dict)
    applied: dict[KeyPath, Applied] = field(default_factory=dict)
    # For each vintage's year, the time spans whose baseline emissions are not claimed.
    # Read it as `uncredited_time`. The argument keeps the name under which it was released.
    forfeited: dict[int, list[Span]] = field(default_factory=dict)
    series_used: dict[KeyPath, SeriesUse] = field(default_factory=dict)
    generator_balances: list[Balance] = field(default_factory=list)
    energy_balances: list[Balance] = field(default_factory=list)
    _shared: dict[Hashable, Node] = field(default_factory=dict)
    # For each series, the time that the conservative treatment filled, and the time excluded.
    filled_time: dict[KeyPath, list[Span]] = field(default_factory=dict)
    excluded_time: dict[KeyPath, list[Span]] = field(default_factory=dict)
    # Each lapse of a calibration that readings overlap, by the key that leaves it uncorrected.
    lapses: dict[KeyPath, LateCalibration] = field(default_factory=dict)
    # The methodology's words that don't fit this project, each with the words that do.
    terms: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def shutdowns(self) -> list[Shutdown]:
        zone = self.period.zone
        shutdowns = []
        for entry in self.frame.entries("shutdowns"):
            start = seconds_of(entry.moment("start"), zone)
            end = seconds_of(entry.moment("end"), zone)
            shutdowns.append(Shutdown(Span(start, end, zone), entry.text("reason")))
        return sorted(shutdowns, key=lambda shutdown: shutdown.span)

    @cached_property
    def shutdown_time(self) -> list[Span]:
        return united([shutdown.span for shutdown in self.shutdowns])

    @property
    def programme(self) -> Programme:
        return programme_named(self.frame.text("programme"))

    @property
    def caps_by_monitoring_year(self) -> bool:
        return self.frame.text("cap_year") == "monitoring"

    @property
    def is_estimate(self) -> bool:
        """Whether the readings were made from a design's planned values."""
        return self.frame.text("title").startswith(ESTIMATE_PREFIX)

    @property
    def corrects_late_meters(self) -> bool:
        """Corrected readings needn't agree with each other. Another pass checks them as read."""
        return any(self.directions.get(register) != 0 for register in self.late_meters)

    @property
    def uncredited_time(self) -> dict[int, list[Span]]:
        return self.forfeited

    def remark(
        self, level: Level, text: str, path: KeyPath = (), code: str = "", span: Span | None = None
    ) -> None:
        self.remarks[Remark(level, text, path, code, span)] = None

    def unreported(self) -> "CalculationContext":
        """A context for readings that earn nothing. What reading them finds is kept apart."""
        return replace(
            self,
            late_meters={},
            lapses={},
            problems=Problems(),
            remarks={},
            questions={},
            applied={},
            forfeited={},
            series_used={},
            filled_time={},
            excluded_time={},
        )

    def meter(self, name: str) -> Values | None:
        return next((meter for meter in self.frame.entries("meters") if meter.name == name), None)

    def once(self, key: Hashable, build: Callable[[], Node]) -> Node:
        """Build a node only once for each key, so that the trace and workbook hold it once."""
        if key not in self._shared:
            self._shared[key] = build()
        return self._shared[key]


@dataclass
class Vintage:
    """The part of the monitoring period that lies in one calendar year."""

    span: Span
    # Read it as `context`. The argument keeps the name under which it was released.
    workings: CalculationContext
    exhibits: list[Exhibit] = field(default_factory=list)

    @property
    def context(self) -> CalculationContext:
        return self.workings

    @property
    def year(self) -> int:
        return self.span.first_day.year
