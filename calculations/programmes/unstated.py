"""The rules for a period or a case that names no programme."""

from dataclasses import replace
from datetime import date

from calculations.programmes.cdm import CDM
from calculations.programmes.rules import CreditedDays

# It is verified and issued as under the CDM, but no day is refused and no unit is named.
UNSTATED = replace(
    CDM,
    key="",
    name="No programme stated",
    known_until=date.max,
    credited_days=CreditedDays(source=""),
    methane=(),
    claim_split="calendar year",
    unit="",
)
