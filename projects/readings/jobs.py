"""The worker reads an uploaded file, since it may be large."""

from collections.abc import Callable
from dataclasses import asdict
from typing import cast

from django.core.exceptions import PermissionDenied
from django.http import Http404

from calculations.problems import InputError, Problem, Problems
from calculations.runs import jobs, storage
from calculations.tables import TableFile, inspect_opened
from projects.access.rules import Right, access_to
from projects.accounts.models import User
from projects.inputs.monitored import monitored_for
from projects.readings.examine import examine
from projects.readings.models import Upload
from projects.readings.plausibility import sheets_alike
from projects.readings.services import EXAMINE, check_mapping
from projects.readings.shapes import FileProblem, UploadChecks, UploadPreview
from projects.readings.suggest import suggest_mapping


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
        problem = _stored_problem(Problem(upload.file_name, message, "Check the file again."))
        return lambda: current.update(findings={"problems": [problem]})
    monitored = monitored_for(access)
    file = TableFile(storage.load(upload.digest), upload.file_name)
    attempt.report(15, "Opening the file")
    checks: UploadChecks = {}
    remembered: UploadPreview = {}
    try:
        if payload["is_first_look"]:
            suggest_mapping(access, upload, file, monitored)
            remembered = upload.preview
        preview = asdict(inspect_opened(file, **upload.options))
        upload.preview = cast(UploadPreview, preview) | remembered
        if upload.mapping and not payload["is_preview_only"]:
            attempt.report(40, "Reading and checking every row")
            problems = Problems()
            check_mapping(upload.mapping, monitored, problems)
            problems.raise_if_any()
            checks = examine(upload, file, monitored)
            upload.preview["sheets_alike"] = sheets_alike(upload, file)
    except InputError as error:
        checks = {"problems": [_stored_problem(problem) for problem in error.problems]}
    return lambda: current.update(
        options=upload.options, mapping=upload.mapping, preview=upload.preview, findings=checks
    )


def _stored_problem(problem: Problem) -> FileProblem:
    return {"text": str(problem), "option": problem.path[-1] if problem.path else ""}
