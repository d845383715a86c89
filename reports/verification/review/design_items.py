"""What a validation's checklist asks about a design's sections."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calculations.problems import KeyPath
from projects.design.particulars import CHAPTER, DECLARATIONS, FURTHER, NOT_STATED
from reports.documents.content import Content
from reports.verification.review.validation_outline import REQUIREMENTS

# The requirements that have no section of their own, with the answers that they rest on.
_ANSWERS = {
    "impacts": (("description", "impacts"), (DECLARATIONS.key, "sustainable_development")),
    "stakeholders": (("description", "consultation"), (DECLARATIONS.key, "global_consultation")),
}
_LABELS = {
    "impacts": "Environmental impacts",
    "sustainable_development": "Social and sustainable development impacts",
    "consultation": "Local consultation",
    "global_consultation": "Global consultation",
}
_LONGEST_QUOTE = 600


@dataclass(frozen=True)
class DesignTopic:
    path: KeyPath
    title: str
    detail: str
    # What its fingerprint is made from.
    basis: tuple[Any, ...]
    # A key of REQUIREMENTS. It is empty for a version of release 0.1.0.
    requirement: str = ""
    # The key of the section that it is about.
    section: str = ""
    # An item that release 0.1.0 lacked may stay open, so that its scripts still reach an opinion.
    is_required: bool = True

    @property
    def always_applies(self) -> bool:
        return self.requirement != FURTHER.key


def design_topics(content: Content, input_hash: str, unwritten: list[str]) -> list[DesignTopic]:
    question = "Do the equations, fixed parameters and planned values give the estimate?"
    is_outlined = "sections" in content["design"]
    estimate = DesignTopic(
        ("estimate",),
        "Ex ante estimate",
        "The equations, fixed parameters and planned values, and the estimate that they give."
        if is_outlined
        else question,
        (question, input_hash),
        "estimate" if is_outlined else "",
    )
    topics = [*_sections(content), estimate]
    if not is_outlined:
        return topics
    order = list(REQUIREMENTS)
    topics += _across(content, unwritten)
    return sorted(topics, key=lambda topic: order.index(topic.requirement))


def _sections(content: Content) -> Iterator[DesignTopic]:
    design = content["design"]
    for title, summary in design["summaries"].items():
        basis: tuple[Any, ...] = (summary, content["narrative"][title])
        if "sections" not in design:
            yield DesignTopic(("design", title), title, summary, basis)
            continue
        # The renewal's check is the only part that is no section.
        renewal = {"key": "", "chapter": "crediting", "facts": summary}
        section = design["sections"].get(title, renewal)
        key, chapter, facts = section["key"], section["chapter"], section["facts"]
        if key == "monitoring":
            texts = content["parameter_texts"]
            basis += tuple(text for text in texts if text["measurement"] or text["quality"])
        elif key in ("approval", "participants"):
            basis += (content["details"]["host_party"], content["details"]["participants"])
            facts = f"Host Party: {content['details']['host_party'] or NOT_STATED}\n{facts}"
        requirement = key if chapter == CHAPTER else chapter
        yield DesignTopic(
            ("design", title), title, facts, basis, requirement, key, chapter != CHAPTER
        )


def _topic(requirement: str, detail: str, basis: Any, section: str = "") -> DesignTopic:
    title = REQUIREMENTS[requirement].title
    path = ("requirement", requirement)
    return DesignTopic(path, title, detail, (basis,), requirement, section, is_required=False)


def _across(content: Content, unwritten: list[str]) -> Iterator[DesignTopic]:
    design = content["design"]
    listed = "\n".join(["These required parts are unwritten:", *unwritten])
    detail = listed if unwritten else "Every required part is written."
    yield _topic("completeness", detail, unwritten)
    answers = design["document"]["answers"]
    for requirement, places in _ANSWERS.items():
        texts = {key: answers.get(section, {}).get(key) or NOT_STATED for section, key in places}
        lines = (f"{_LABELS[key]}: {_quoted(text)}" for key, text in texts.items())
        yield _topic(requirement, "\n".join(lines), texts, "description")
    if not any(section["key"] == "additionality" for section in design["sections"].values()):
        analysed = {
            title: section for title, section in design["sections"].items() if section["appraises"]
        }
        if analysed and all(section["chapter"] == "baseline" for section in analysed.values()):
            detail = "The investment analysis is part of the choice of the baseline scenario."
            basis = [content["narrative"][title] for title in analysed]
            yield _topic("additionality", detail, basis, next(iter(analysed.values()))["key"])


def _quoted(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
