"""The kinds of rule that a programme has."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum
from typing import Literal

from calculations.defaults import Default
from calculations.defaults.upstream import methane_gwp


@dataclass(frozen=True)
class CreditedDays:
    """The days for which a programme accepts our versions of the methodologies."""

    source: str
    first: date = date.min
    last: date = date.max
    # What else must be true of the project. No calculation can check it.
    condition: str = ""
    # A crediting period that starts later was registered or renewed on another version.
    latest_crediting_start: date = date.max

    def __str__(self) -> str:
        start = "" if self.first == date.min else f"from {self.first:%d/%m/%Y}"
        end = "" if self.last == date.max else f"to {self.last:%d/%m/%Y}"
        return f"{start} {end}".strip()

    def covers(self, first_day: date, last_day: date) -> bool:
        return self.first <= first_day and last_day <= self.last


@dataclass(frozen=True)
class MethaneGwp:
    """Methane's warming potential, from this year until the year of the next rule."""

    first_year: int
    # The values that the programme accepts. The first is used unless a case states another.
    accepted: tuple[int, ...]
    source: str

    @property
    def default(self) -> Default:
        return Default(f"{self.accepted[0]} tCO2/tCH4", self.source)


@dataclass(frozen=True)
class MaterialityLevel:
    percent: float
    # The level applies above these reductions a year, in tonnes.
    above: float = float("-inf")
    includes_limit: bool = False

    def applies_to(self, reductions_a_year: float) -> bool:
        is_at_limit = self.includes_limit and reductions_a_year == self.above
        return reductions_a_year > self.above or is_at_limit


@dataclass(frozen=True)
class MaterialityRule:
    # From the largest projects down.
    levels: tuple[MaterialityLevel, ...]
    source: str

    def __str__(self) -> str:
        *larger, smallest = self.levels
        limits = ", ".join(
            f"{level.percent:g}% {'from' if level.includes_limit else 'above'} "
            f"{level.above:,.0f} t{' a year' if level is larger[0] else ''}"
            for level in larger
        )
        return f"{limits}, and {smallest.percent:g}% otherwise"

    def percent_for(self, reductions_a_year: float) -> float:
        return next(level.percent for level in self.levels if level.applies_to(reductions_a_year))


class Exemption(Enum):
    NONE = "none"
    # Every least developed country is exempt.
    LEAST_DEVELOPED = "least developed"
    # A least developed country or a small island developing state may choose to be exempt.
    ON_REQUEST = "on request"


@dataclass(frozen=True)
class Deduction:
    """A share of the gross units that the registry keeps at issuance."""

    percent: int
    source: str
    exemption: Exemption = Exemption.NONE


@dataclass(frozen=True)
class Programme:
    # The value of `programme` in a case and in the API.
    key: str
    name: str
    # The texts that the rules come from, and the last day for which we know them to hold.
    source: str
    known_until: date
    credited_days: CreditedDays
    # Why our versions of the methodologies can't register a project or renew one.
    new_projects: str
    methane: tuple[MethaneGwp, ...]
    claim_split: Literal["calendar year", "commitment period"]
    materiality: MaterialityRule
    unit: str
    # The key of the programme whose projects can move to this one.
    follows: str = ""
    # What the unit is issued as with and without the host's authorisation, where that matters.
    unit_if_authorised: Mapping[bool, str] | None = None
    adaptation_share: Deduction | None = None
    cancellation: Deduction | None = None
    auditor: str = "DOE"
    auditor_in_full: str = "designated operational entity"
    reference_name: str = "UNFCCC reference number"
    design_document: str = "PDD"
    report_outline: Literal["CDM", "VCS"] = "CDM"

    def __str__(self) -> str:
        return self.name

    def methane_rule(self, year: int) -> MethaneGwp | None:
        return next((rule for rule in reversed(self.methane) if rule.first_year <= year), None)

    def methane_gwp(self, year: int) -> Default:
        rule = self.methane_rule(year)
        return rule.default if rule else methane_gwp(year)

    def issued_unit(self, is_authorised: bool) -> str:
        return self.unit_if_authorised[is_authorised] if self.unit_if_authorised else self.unit
