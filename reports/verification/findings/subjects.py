"""What a finding can be attached to, and the page on which that thing is shown."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from django.urls import Resolver404, resolve, reverse

from calculations.equations import Node
from reports.documents.outlines import outline_of
from reports.verification.findings.models import Finding
from reports.verification.submissions.models import Submission

Kind = Finding.Subject
MAX_SUBJECT_LENGTH = 500


@dataclass(frozen=True)
class Subject:
    kind: str
    name: str
    link: str = ""

    @property
    def key(self) -> str:
        return f"{self.kind}:{self.name}"


def subject_of(node: Node, link: str) -> Subject:
    label = node.label
    assert label is not None
    kind = {"named": Kind.EQUATION, "readings": Kind.READING}.get(node.op, Kind.PARAMETER)
    number = f"({label.equation}) " if label.equation else ""
    return Subject(kind, f"{number}{label}: {label.name}"[:MAX_SUBJECT_LENGTH], link)


def subjects_in(submission: Submission) -> list[Subject]:
    """Taken from the frozen version, since the DOE can't see the project's working data."""
    calculation = submission.calculation
    arguments = (submission.period.project_id, calculation.pk)
    run = calculation.run
    subjects = [
        subject_of(node, reverse("figure", args=[*arguments, position]))
        for position, node in enumerate(run.result.nodes)
        if node.label and (node.op != "named" or node.label.equation)
    ]
    version = submission.get_absolute_url()
    subjects += [
        Subject(Kind.METER, name[:MAX_SUBJECT_LENGTH], version)
        for name in run.case.get("meters", {})
    ]
    design = submission.edition.content.get("design")
    titles = design["summaries"] if design else outline_of(run.result.rules).titles.values()
    subjects += [Subject(Kind.SECTION, title[:MAX_SUBJECT_LENGTH], version) for title in titles]
    # Each vintage repeats the equations.
    first: dict[str, Subject] = {}
    for subject in subjects:
        first.setdefault(subject.key, subject)
    return list(first.values())


def is_page_of(project_id: int, link: str) -> bool:
    if len(link) > MAX_SUBJECT_LENGTH or not re.fullmatch(
        r"/projects/[\w/-]+([?#][\w=&#%-]*)?", link, re.ASCII
    ):
        return False
    try:
        return resolve(urlsplit(link).path).kwargs.get("project_id") == project_id
    except Resolver404:
        return False


def subject_asked_for(project_id: int, query: Mapping[str, Any]) -> Subject | None:
    """From the address of a “Raise a finding” link. A link that leads elsewhere is dropped."""
    kind, name, link = (str(query.get(key, "")) for key in ("subject", "name", "link"))
    name = " ".join(name.replace("\0", "").split())[:MAX_SUBJECT_LENGTH]
    if kind not in Kind.values or not name:
        return None
    return Subject(kind, name, link if is_page_of(project_id, link) else "")
