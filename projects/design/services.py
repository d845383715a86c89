"""Save a design's sections, and write what they settle into the calculation's inputs."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from calculations.cases.document import as_text, load_document
from calculations.design.draft_inputs import with_implied
from calculations.design.results import DesignSection, ImpliedInput
from calculations.problems import InputError
from calculations.runs import storage
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.differences import flatten
from projects.common.errors import input_error
from projects.design.document import assessment_of, design_of, design_period, sections_of
from projects.design.models import Questionnaire
from projects.input_forms.parts import with_part
from projects.inputs.stored import collections_of, entries_of, stored_inputs
from projects.periods.models import DESIGN_NUMBER, Period
from projects.project.models import Project
from projects.registration.changes import registration_of


def why_closed(project: Project) -> str:
    """Return why the design can't be edited, or "" if it can."""
    if registration_of(project):
        return _("The project is registered, so its design is final.")
    period = design_period(project)
    if period and not period.is_open:
        message = _("The design's state is “%(state)s”, so it can't change.")
        return message % {"state": period.get_state_display()}
    return ""


def open_design(access: Access) -> Period:
    """Return the editable design, and start it if needed. Call inside `project_transaction()`."""
    project = access.project
    if reason := why_closed(project):
        raise input_error(_("Design"), reason, _("Nothing was saved."))
    period = design_period(project)
    if period is None:
        period = Period.with_design.create(
            project=project,
            number=DESIGN_NUMBER,
            start=project.crediting_start,
            end=project.crediting_end,
        )
        log_action(access.user, project, "Started design", period)
    return period


def save_section(
    actor: User,
    project: Project,
    key: str,
    raw: Any,
    digests: Mapping[str, str] | None = None,
    *,
    version: int | None = None,
    reason: str = "",
    only: Sequence[str] | None = None,
) -> Questionnaire:
    """An answer that fails the methodology is saved too. `digests` holds the new files' hashes.

    `version` is 0 if the user was shown no answers. With `only`, the answers under those keys
    are replaced, and the others are kept.
    """
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        period = open_design(access)
        section = sections_of(access.project).get(key)
        if section is None:
            raise input_error(
                key, _("The design has no such section."), _("Choose a section on the Design tab.")
            )
        saved = save_answers(
            access, period, section, raw, digests, version=version, reason=reason, only=only
        )
        write_implied(access, assessment_of(design_of(access.project)).implied)
        return saved


def save_answers(
    access: Access,
    period: Period,
    section: DesignSection,
    raw: Any,
    digests: Mapping[str, str] | None = None,
    *,
    key: str = "",
    version: int | None = None,
    reason: str = "",
    only: Sequence[str] | None = None,
) -> Questionnaire:
    key = key or section.key
    target = period.questionnaires.filter(key=key).first() or Questionnaire(period=period, key=key)
    if only is not None:
        raw = with_part(target.answers, raw, only)
    answers, _values, problems = section.read(as_text(raw))
    if wrong := [problem for problem in problems if not problem.missing]:
        raise InputError(*wrong)
    target.title = section.title if key == section.key else f"{section.title}, {key}"
    names = set(flatten(answers).values())
    files = {
        file_name: digest
        for file_name, digest in (target.files | dict(digests or {})).items()
        if file_name in names
    }
    # All sections' files go by their names in one design.
    for other in period.questionnaires.exclude(key=key):
        for name in (
            file_name
            for file_name in files
            if other.files.get(file_name, files[file_name]) != files[file_name]
        ):
            message = _("“%(section)s” has another file of this name.") % {"section": other.title}
            raise input_error(name, message, _("Rename your file, and choose it again."))
    target.plain_answers = [
        name for name in target.plain_answers if answers.get(name) == target.answers.get(name)
    ]
    changes = {"answers": answers, "files": files}
    project = access.project
    apply_edit(
        access.user, project, target, changes, version=version, action="Answered", reason=reason
    )
    return target


def write_implied(access: Access, implied: Iterable[ImpliedInput]) -> None:
    project = access.project
    due = [each for each in implied if not each.is_applied]
    if not due:
        return
    inputs = with_implied(stored_inputs(project), due)
    edits: list[tuple[Any, Any]] = []
    for key in collections_of(project):
        entries = inputs.pop(key, {})
        edits += [(entry, entries[entry.name]) for entry in entries_of(project, key)]
    for holder, raw in (*edits, (project, inputs)):
        action = "Carried over from the design"
        apply_edit(access.user, project, holder, {"inputs": raw}, version=None, action=action)


def store_design(actor: User, project: Project, path: Path) -> Period:
    """Store the answers of a design.yaml, with any cash-flow files that it names beside it."""
    design = load_document(path.read_bytes(), path.name)
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        period = open_design(access)
        sections = sections_of(access.project)
        for key, raw in design.items():
            if key not in sections:
                raise input_error(
                    f"{path.name}, {key}",
                    _("There is no such section."),
                    _("Remove the section from the file."),
                )
            names = (name for place, name in flatten(raw).items() if place.endswith(".file"))
            digests = {name: storage.store((path.parent / name).read_bytes()) for name in names}
            save_answers(access, period, sections[key], raw, digests)
        write_implied(access, assessment_of(design_of(access.project)).implied)
        return period
