"""The worker reads an uploaded file, since it may be large."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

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
from projects.readings.suggest import first_look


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
        message = "Whoever asked for its check may no longer load readings."
        lapsed = _plain(Problem(upload.file_name, message, "Check it again."))
        return lambda: current.update(findings={"problems": [lapsed]})
    monitored = monitored_for(access)
    file = TableFile(storage.load(upload.digest), upload.file_name)
    attempt.report(15, "Looking at the file")
    findings: dict[str, Any] = {}
    remembered = {}
    try:
        if payload["is_first_look"]:
            first_look(access, upload, file, monitored)
            remembered = upload.preview
        upload.preview = asdict(inspect_opened(file, **upload.options)) | remembered
        if upload.mapping and not payload["is_preview_only"]:
            attempt.report(40, "Reading and checking every row")
            problems = Problems()
            check_mapping(upload.mapping, monitored, problems)
            problems.raise_if_any()
            findings = examine(upload, file, monitored)
            upload.preview["sheets_alike"] = sheets_alike(upload, file)
    except InputError as error:
        findings = {"problems": [_plain(problem) for problem in error.problems]}
    changes = {"options": upload.options, "mapping": upload.mapping, "preview": upload.preview}
    return lambda: current.update(**changes, findings=findings)


def _plain(problem: Problem) -> dict[str, Any]:
    return {"text": str(problem), "option": problem.path[-1] if problem.path else ""}
