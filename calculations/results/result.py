import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, cast

from calculations.equations import Node, Ruling, Span, terms, walk
from calculations.problems import KeyPath
from calculations.programmes import Programme, programme_named
from calculations.programmes.claim_split import split_claim
from calculations.results.exhibits import Exhibit, nodes_of
from calculations.results.summary import RemarkSummary, RunSummary

FIGURES = {
    "BE": "Baseline emissions",
    "PE": "Project emissions",
    "LE": "Leakage",
    "ER": "Emission reductions",
}

# A note informs, a warning wants an answer, and a blocker stops submission.
Level = Literal["note", "warning", "blocker"]


@dataclass(frozen=True)
class Remark:
    level: Level
    text: str
    path: KeyPath = ()
    # A stable name for its kind, such as "flat_line". Many remarks of release 0.1.0 have none.
    code: str = ""
    # The time of the data that it points at.
    span: Span | None = None

    @property
    def key(self) -> str:
        """What an answer is stored under. Stored answers and packages rely on this very recipe.

        It changes with the text: `rewording` finds the same warning in another engine's words.
        """
        times = self.span and (self.span.start, self.span.end)
        content = json.dumps([self.level, self.code, self.path, times, self.text])
        return hashlib.sha256(content.encode()).hexdigest()[:16]

    def summary(self) -> RemarkSummary:
        return {"level": self.level, "code": self.code, "text": self.text}


@dataclass(frozen=True)
class AdjustmentEffect:
    """A gap treatment, correction or exclusion that bears on the result."""

    # The series' path, and the place in its `adjustments`, from 1.
    path: KeyPath
    position: int
    label: str
    kind: str
    method: str
    span: Span
    reason: str
    evidence: str
    author: str
    # ER less the ER of the alternative, in tCO2. None if the alternative can't be calculated.
    effect: float | None
    # The alternative, in words: "leaving it out".
    compared_with: str


@dataclass(frozen=True)
class LateCalibration:
    """Days on which a meter had no valid calibration, and what was done to its readings."""

    meter: str
    span: Span
    percent: float
    # By the name of each series that it measures: 1 if raised, -1 if lowered, 0 if left as read.
    directions: dict[str, int] = field(default_factory=dict)
    # ER less the ER of those readings as read, in tCO2. None if that can't be calculated.
    effect: float | None = None


@dataclass(frozen=True)
class FactorEffect:
    """How far the result rests on the factor of a series that is calculated, not measured."""

    # The series' path.
    path: KeyPath
    percent: float
    # The change in ER, in tCO2, with the factor lower and higher by `percent`. None if that
    # can't be calculated.
    if_lower: float | None
    if_higher: float | None


# More readings than this are no bills, and are shown by the month.
MOST_BILLS = 62


@dataclass(frozen=True)
class Comparison:
    """A series as it was metered, and a second record of it, over the time that both cover."""

    path: KeyPath
    # "check_meter" or "invoices".
    record: str
    unit: str
    spans: list[Span]
    main: list[float]
    other: list[float]


@dataclass(frozen=True)
class Shutdown:
    """A time at which the plant stood still."""

    span: Span
    reason: str


@dataclass(frozen=True)
class VintageResult:
    span: Span
    figures: dict[str, Node]
    # For each figure, one value for each of `span.months()`. They add up to the figure.
    monthly: dict[str, list[float]]
    exhibits: list[Exhibit]

    @property
    def year(self) -> int:
        return self.span.first_day.year


@dataclass(frozen=True)
class Result:
    title: str
    methodology: str
    engine_version: str
    input_hash: str
    span: Span
    vintages: list[VintageResult]
    totals: dict[str, Node]
    claim: Node
    remarks: list[Remark]
    # The ex ante estimate for this period, if the case gives one.
    estimate: Node | None = None
    adjustments: list[AdjustmentEffect] = field(default_factory=list)
    # The shutdowns that overlap the period, in order, and not cut to it.
    shutdowns: list[Shutdown] = field(default_factory=list)
    # The case's other shutdowns, which bear on a reading that crosses the period's edge.
    shutdowns_outside: list[Span] = field(default_factory=list)
    late_calibrations: list[LateCalibration] = field(default_factory=list)
    factor_effects: list[FactorEffect] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    # The key of the case's programme, if it names one.
    programme: str = ""

    @cached_property
    def nodes(self) -> list[Node]:
        """The whole graph in the order of calculation. A node's position is its id."""
        exhibits = (exhibit for vintage in self.vintages for exhibit in vintage.exhibits)
        shown = [node for exhibit in exhibits for node in nodes_of(exhibit)]
        by_vintage = [node for vintage in self.vintages for node in vintage.figures.values()]
        estimate = [] if self.estimate is None else [self.estimate]
        return walk([*by_vintage, *self.totals.values(), self.claim, *shown, *estimate])

    @cached_property
    def ids(self) -> dict[Node, int]:
        return {node: position for position, node in enumerate(self.nodes)}

    @property
    def rules(self) -> Programme:
        return programme_named(self.programme)

    @property
    def balance_deducted(self) -> float:
        """The negative balance and the give-backs, which are the claim's only terms beside ER."""
        return sum(term.value for term in terms(self.claim) if term is not self.totals["ER"])

    @property
    def claim_parts(self) -> dict[str, int]:
        """The claim by vintage or by commitment period, as its programme issues it."""
        reductions = {vintage.year: vintage.figures["ER"].value for vintage in self.vintages}
        return split_claim(self.rules, int(self.claim.value), reductions, self.balance_deducted)

    @property
    def rulings(self) -> list[Ruling]:
        labels = (node.label for node in self.nodes if node.label)
        return list(dict.fromkeys(label.ruling for label in labels if label.ruling))

    def summary(self) -> RunSummary:
        """The object that `cdmportal calculate --json` prints."""
        # A grid factor's result has margins for its totals, in place of BE, PE, LE and ER.
        totals = {name: node.value for name, node in self.totals.items()}
        summary = totals | {
            "claim": int(self.claim.value),
            "vintages": {
                str(vintage.year): {name: node.value for name, node in vintage.figures.items()}
                for vintage in self.vintages
            },
            "warnings": [remark.text for remark in self.remarks if remark.level != "note"],
            "notes": [remark.text for remark in self.remarks if remark.level == "note"],
            "remarks": [remark.summary() for remark in self.remarks],
            "methodology": self.methodology,
            "engine_version": self.engine_version,
            "input_hash": self.input_hash,
        }
        if self.programme:
            summary |= {
                "programme": self.programme,
                "unit": self.rules.unit,
                "claim_parts": self.claim_parts,
            }
        return cast(RunSummary, summary)
