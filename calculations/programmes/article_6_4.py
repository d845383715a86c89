"""The Article 6.4 mechanism, for a project that made the transition from the CDM.

Its downward adjustment of baselines belongs to its own methodologies, so it isn't applied here.
"""

from dataclasses import replace
from datetime import date

from calculations.programmes.cdm import CDM
from calculations.programmes.rules import (
    CreditedDays,
    Deduction,
    Exemption,
    MethaneGwp,
    Programme,
)

_TRANSITION = "A6.4-STAN-AC-001 v05.0"
_REGISTRY = "A6.4-PROC-REGS-001 v02.1"

ARTICLE_6_4 = Programme(
    key="Article 6.4",
    name="Article 6.4",
    source="The mechanism's standards and procedures, as of October 2025",
    known_until=date(2025, 12, 31),
    credited_days=CreditedDays(
        f"{_TRANSITION}, paragraphs 13, 14 and 24",
        first=date(2021, 1, 1),
        last=date(2025, 12, 31),
        condition="the project made the transition from the CDM, and its host hasn't ended the "
        "crediting period earlier or asked for another methodology",
        latest_crediting_start=date(2021, 1, 1),
    ),
    new_projects="A new project or a renewal needs one of the mechanism's own methodologies.",
    methane=(MethaneGwp(2021, (28,), f"{_TRANSITION}, paragraph 32"),),
    claim_split="calendar year",
    materiality=replace(CDM.materiality, source="A6.4-STAN-AC-003 v03.0, paragraph 142"),
    follows=CDM.key,
    unit="A6.4ER",
    # The registry's procedure, paragraph 43(e) and (f).
    unit_if_authorised={True: "AER", False: "MCU"},
    adaptation_share=Deduction(5, f"{_REGISTRY}, paragraph 43(c)", Exemption.ON_REQUEST),
    cancellation=Deduction(2, f"{_REGISTRY}, paragraph 43(d)"),
)
