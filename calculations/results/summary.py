"""The summary of a run: what `cdmportal calculate --json` prints, and what a run stores."""

from typing import Literal, NotRequired, TypedDict


class RemarkSummary(TypedDict):
    level: Literal["note", "warning", "blocker"]
    code: str
    text: str


class RunSummary(TypedDict):
    # The totals of the monitoring period, in tCO2e and unrounded.
    BE: float
    PE: float
    LE: float
    ER: float
    # In whole tonnes.
    claim: int
    # The same four totals for each calendar year.
    vintages: dict[str, dict[str, float]]
    # The texts of the warnings and blockers.
    warnings: list[str]
    notes: list[str]
    # A summary that release 0.1.0 stored doesn't have this key.
    remarks: NotRequired[list[RemarkSummary]]
    methodology: str
    engine_version: str
    input_hash: str
    # Only a case that names its programme has these. The parts add up to the claim.
    programme: NotRequired[str]
    unit: NotRequired[str]
    claim_parts: NotRequired[dict[str, int]]
