"""The worker reads an uploaded file, since it may be large."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import asdict
from typing import Any, cast

from django.core.exceptions import PermissionDenied
from django.http import Http404

from calculations.problems import InputError, Problem, Problems
from calculations.runs import jobs, storage
from calculations.tables import Proposal, TableFile, inspect_opened
from calculations.tables.layout import TIME_OPTIONS
from calculations.tables.proposal_report import proposal_report
from projects.access.rules import Access, Right, access_to
from projects.accounts.models import User
from projects.inputs.monitored import monitored_for
from projects.readings.examine import examine
from projects.readings.guesses import guessed_mapping, sources_of_calculated
from projects.readings.models import Upload
from projects.readings.plausibility import sheets_alike
from projects.readings.proposals import adopt_proposal, keep_columns, proposal_for
from projects.readings.services import EXAMINE, check_mapping
from projects.readings.shapes import UploadChecks, UploadPreview
from projects.readings.suggest import recall_mapping, template_mapping


@jobs.handles(EXAMINE)
def _examine(attempt: jobs.Attempt) -> Callable[[], object]:
    payload = attempt.job.payload
    current = Upload.objects.filter(job=attempt.job, state=Upload.State.DRAFT)
    upload = current.select_related("project").first()
    if upload is None:
        return lambda: None
    try:
        actor = User.objects.get(pk=payload["actor"])
        access = access_to(actor, upload.project_id, Right.LOAD_READINGS)
    except (Http404, PermissionDenied):
        message = "The user who asked to check this file may no longer load readings."
        refusal = _failed([Problem(upload.file_name, message, "Check the file again.")])
        return lambda: current.update(findings=refusal)
    attempt.report(15, "Opening the file")
    reader = _UploadReader(access, upload)
    try:
        if payload["is_first_look"]:
            reader.take_first_look()
        elif payload.get("answers") is not None:
            reader.propose(payload["answers"])
        else:
            reader.preview_as_described()
        attempt.report(40, "Reading and checking every row")
        checks = reader.check()
    except InputError as error:
        checks = _failed(error.problems)
    return lambda: current.update(
        options=upload.options, mapping=upload.mapping, preview=upload.preview, findings=checks
    )


class _UploadReader:
    """Fills in an upload's options, mapping and preview. It saves nothing."""

    def __init__(self, access: Access, upload: Upload) -> None:
        self.access = access
        self.upload = upload
        self.monitored = monitored_for(access)
        self.file = TableFile(lambda: storage.load(upload.digest), upload.file_name)
        # What was found for earlier options no longer holds.
        upload.preview.pop("remembered_from", None)
        upload.preview.pop("answers", None)
        upload.preview.pop("questions", None)
        upload.preview.pop("guessed_mapping", None)
        upload.preview.pop("guessed_checks", None)

    def take_first_look(self) -> None:
        upload = self.upload
        answers = {key: value for key, value in upload.options.items() if key == "sheet"}
        if recall_mapping(self.access, upload, self.file, self.monitored):
            self.preview_as_described()
            with suppress(InputError):
                keep_columns(upload, self._first_proposal(answers))
            return
        if encoding := upload.options.get("encoding"):
            answers["encoding"] = encoding
        self.propose(answers, self._first_proposal(answers))
        upload.mapping = template_mapping(upload.preview["columns"], self.monitored)

    def _first_proposal(self, answers: Mapping[str, Any]) -> Proposal:
        proposal = proposal_for(self.upload, self.file, answers)
        self.upload.preview["proposal"] = proposal_report(
            proposal, self.upload.file_name, self.upload.project.timezone
        )
        return proposal

    def propose(self, answers: Mapping[str, Any], proposal: Proposal | None = None) -> None:
        upload = self.upload
        upload.preview["answers"] = dict(answers)
        proposal = proposal or proposal_for(upload, self.file, answers)
        if any(question.key == "sheet" for question in proposal.questions):
            # The first sheet is shown, and the page offers the others.
            self.propose({**answers, "sheet": proposal.preview.sheet})
            return
        adopt_proposal(upload, proposal, answers)
        columns = set(proposal.preview.columns)
        upload.mapping = [entry for entry in upload.mapping if entry["column"] in columns]
        if proposal.table is None and not proposal.questions and not upload.mapping:
            raise InputError(*proposal.problems)

    def preview_as_described(self) -> None:
        options = self.upload.options
        preview = inspect_opened(self.file, **options)
        mapped = {entry["column"] for entry in self.upload.mapping}
        if not mapped <= set(preview.columns):
            # In a header of two rows, the time columns alone may point to the upper row.
            others = {key: value for key, value in options.items() if key not in TIME_OPTIONS}
            with suppress(InputError):
                other_preview = inspect_opened(self.file, **others)
                if mapped <= set(other_preview.columns):
                    preview = other_preview
        self.upload.preview |= cast(UploadPreview, asdict(preview))

    def check(self) -> UploadChecks:
        preview = self.upload.preview
        if not self.upload.mapping and "answers" in preview:
            self._guess()
        if not self.upload.mapping or preview.get("questions"):
            return {}
        return self._examined(self.upload)

    def _guess(self) -> None:
        """A guess stays out of the mapping, so that only a user who has seen it can import it."""
        preview = self.upload.preview
        trial = copy(self.upload)
        trial.mapping = guessed_mapping(
            preview["columns"],
            preview["column_units"],
            preview["registers"],
            self.monitored,
            sources_of_calculated(self.upload.project, self.monitored),
        )
        preview["guessed_mapping"] = trial.mapping
        if trial.mapping and not preview["questions"]:
            try:
                preview["guessed_checks"] = self._examined(trial)
            except InputError as error:
                preview["guessed_checks"] = _failed(error.problems)

    def _examined(self, upload: Upload) -> UploadChecks:
        problems = Problems()
        check_mapping(upload.mapping, self.monitored, problems)
        problems.raise_if_any()
        checks = examine(upload, self.file, self.monitored)
        self.upload.preview["sheets_alike"] = sheets_alike(upload, self.file)
        return checks


def _failed(problems: list[Problem]) -> UploadChecks:
    return {
        "problems": [
            {"text": str(problem), "option": problem.path[-1] if problem.path else ""}
            for problem in problems
        ]
    }
