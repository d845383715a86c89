"""The requirements for registration on which a validation report concludes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Requirement:
    title: str
    question: str
    # What the report says once all its items conform.
    confirmation: str


# In the order of A6.4-STAN-AC-003, paragraph 38. A design's section belongs to the requirement
# that has its key or, failing that, its chapter's key.
REQUIREMENTS = {
    "completeness": Requirement(
        "Completeness of the design document",
        "Does the design document say all that is required of it?",
        "The design document is complete enough for registration.",
    ),
    "prior_consideration": Requirement(
        "Prior consideration",
        "Were the credits considered in the decision to invest, and was that notified in time?",
        "Prior consideration is demonstrated.",
    ),
    "description": Requirement(
        "Description of the project",
        "Is the description accurate and complete?",
        "The description gives an accurate understanding of the project.",
    ),
    "history": Requirement(
        "History, and double or revived registration",
        "Is the project free of any earlier or parallel registration?",
        "The project is neither registered twice nor revived.",
    ),
    "applicability": Requirement(
        "Selection and applicability of the methodology",
        "Is the methodology valid, and does the project meet each of its conditions?",
        "The methodology applies to the project.",
    ),
    "boundary": Requirement(
        "Project boundary, sources and gases",
        "Does the boundary hold every source and gas that the methodology requires?",
        "The boundary, sources and gases are justified.",
    ),
    "baseline": Requirement(
        "Baseline scenario",
        "Were all credible alternatives considered, and is the most plausible one the baseline?",
        "The baseline scenario is identified as the methodology requires.",
    ),
    "additionality": Requirement(
        "Additionality",
        "Would the project not have taken place without the credits?",
        "The project is additional.",
    ),
    "estimate": Requirement(
        "Estimate of emission reductions",
        "Are the equations, fixed parameters and planned values correct and conservative?",
        "The estimate can be reproduced from the design document's data.",
    ),
    "monitoring": Requirement(
        "Monitoring plan",
        "Does the plan meet the methodology, and can the participants carry it out?",
        "The monitoring plan meets the methodology and is feasible.",
    ),
    "crediting": Requirement(
        "Start date and crediting period",
        "Are the start date, and the type and length of the crediting period, within the rules?",
        "The start date and the crediting period are within the rules.",
    ),
    "impacts": Requirement(
        "Environmental, social and sustainable development impacts",
        "Were the impacts analysed, and is every harm avoided or remedied?",
        "The project does no harm that is left unremedied, and contributes to sustainable "
        "development.",
    ),
    "stakeholders": Requirement(
        "Local and global stakeholder consultation",
        "Were stakeholders consulted, and how did the design change as a result?",
        "Stakeholders were consulted, and due account was taken of their comments.",
    ),
    "approval": Requirement(
        "Approval and authorisation",
        "Has the host Party approved the project and its type, and is each participant authorised?",
        "The project is approved, and its participants are authorised.",
    ),
    "participants": Requirement(
        "Participants and modalities of communication",
        "Are the participants and their focal point identified?",
        "The participants and the modalities of communication are in order.",
    ),
    "declarations": Requirement(
        "Double counting and integrity safeguards",
        "Are the declarations on double counting and on lawful conduct made and credible?",
        "The declarations are made, and nothing contradicts them.",
    ),
    "further_requirements": Requirement(
        "Deviations, non-permanence and further requirements",
        "Where they apply, are deviations, standardized baselines, the business-as-usual scenario, "
        "reversals and sampling in order?",
        "The further requirements are met, where they apply.",
    ),
}
