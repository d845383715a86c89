"""The thresholds of TOOL24 and TOOL27, which a user may make stricter."""

from dataclasses import dataclass

from calculations.design.draft_inputs import number
from calculations.design.results import SectionAssessment
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values


@dataclass(frozen=True)
class Setting:
    key: str
    label: str
    default: float
    kind: kinds.Kind
    # The paragraph that gives the default.
    source: str
    # Whether the tool allows no higher value.
    is_ceiling: bool = True

    def shown(self, value: float) -> str:
        return f"{value * 100:g}%" if self.kind.is_fraction else f"{value:g}"

    @property
    def field(self) -> f.Number:
        hint = f"If left empty, {self.shown(self.default)} is used ({self.source})."
        if self.is_ceiling:
            hint += " You may only lower it."
        return f.Number(self.key, self.label, "", self.kind, required=False, help=hint)

    def read(self, values: Values, outcome: SectionAssessment) -> float:
        value = round(number(values, self.key), 12) if values.has(self.key) else self.default
        setting = f"“{self.label}” is set to {self.shown(value)}."
        usual = self.shown(self.default)
        if self.is_ceiling and value > self.default:
            outcome.conclusions.append(f"{setting} {usual} is used instead, by {self.source}.")
            return self.default
        if value != self.default:
            outcome.conclusions.append(f"{setting} The default is {usual}.")
        return value


THRESHOLD = Setting(
    "threshold",
    "Vary items above this share of costs or revenues",
    0.2,
    kinds.FRACTION,
    "TOOL27, paragraph 28",
)
VARIATION = Setting(
    "variation",
    "Vary each item up and down by",
    0.1,
    kinds.FRACTION.above_zero(),
    "TOOL27, paragraph 29",
    is_ceiling=False,
)
COMMON_SHARE = Setting(
    "common_share",
    "Common practice above this share of plants",
    0.2,
    kinds.FRACTION,
    "TOOL24, paragraph 18",
)
COMMON_COUNT = Setting(
    "common_count",
    "Common practice above this number of plants",
    3,
    kinds.PLAIN,
    "TOOL24, paragraph 18",
)
