"""The Clean Development Mechanism."""

from datetime import date

from calculations.programmes.rules import (
    CreditedDays,
    Deduction,
    Exemption,
    MaterialityLevel,
    MaterialityRule,
    MethaneGwp,
    Programme,
)

CDM = Programme(
    key="CDM",
    name="CDM",
    source="The methodologies, and secondary sources for the CDM's own decisions",
    known_until=date(2020, 12, 31),
    credited_days=CreditedDays(
        "the end of the Kyoto Protocol's second commitment period", last=date(2020, 12, 31)
    ),
    new_projects="The CDM credits nothing after 2020, and these versions have been superseded.",
    methane=(
        MethaneGwp(1, (21,), "ACM0009 v03.2 (EB 47, 2009): first commitment period, to 2012"),
        MethaneGwp(2013, (25,), "CDM, second commitment period (IPCC, 2007)"),
    ),
    claim_split="commitment period",
    # We have these levels from secondary sources. A6.4-STAN-AC-003, paragraph 142, has the same.
    materiality=MaterialityRule(
        (
            MaterialityLevel(0.5, above=500_000, includes_limit=True),
            MaterialityLevel(1.0, above=300_000),
            MaterialityLevel(2.0),
        ),
        "the CDM's validation and verification standard",
    ),
    unit="CER",
    adaptation_share=Deduction(
        2, "the CDM's decisions, from secondary sources", Exemption.LEAST_DEVELOPED
    ),
)
