"""Verra's Verified Carbon Standard. Version 5 applies from 2027, and we haven't seen it."""

from datetime import date

from calculations.programmes.rules import (
    CreditedDays,
    MaterialityLevel,
    MaterialityRule,
    MethaneGwp,
    Programme,
)

_STANDARD = "VCS Standard v4.7"

VCS = Programme(
    key="VCS",
    name="VCS",
    source=f"{_STANDARD} (April 2024)",
    known_until=date(2026, 12, 31),
    credited_days=CreditedDays(
        f"{_STANDARD}, section 3.1.3",
        condition="this crediting period is already registered with Verra on this version of the "
        "methodology",
    ),
    new_projects=f"A new project or a renewal needs the methodology's latest version ({_STANDARD}, "
    "section 3.1.3). Outside least developed countries, its Table 1 also excludes new projects "
    "that generate from fossil fuel, switch between fossil fuels, or use waste heat for a combined "
    "cycle or cogeneration. We read that as ACM0009, AM0048 and part of ACM0012.",
    methane=(
        MethaneGwp(1, (25, 28), f"{_STANDARD}, section 3.15.4: before 2021"),
        MethaneGwp(2021, (28,), f"{_STANDARD}, section 3.15.4: from 2021"),
    ),
    # Section 3.5.8.
    claim_split="calendar year",
    materiality=MaterialityRule(
        (MaterialityLevel(1.0, above=300_000), MaterialityLevel(5.0)),
        f"{_STANDARD}, section 4.1.10",
    ),
    unit="VCU",
    auditor="VVB",
    auditor_in_full="validation/verification body",
    reference_name="VCS project ID",
    design_document="project description",
    report_outline="VCS",
)
