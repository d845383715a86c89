"""Importing many files at once, if they are read like an imported file and only add readings."""

from collections.abc import Collection, Mapping
from contextlib import suppress

from django.utils.translation import gettext as _

from calculations.inputs.fields import Reach
from calculations.problems import InputError, Problems
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.inputs.monitored import MonitoredSeries, monitored_for
from projects.readings.examine import examine
from projects.readings.models import Upload
from projects.readings.services import check_mapping, confirm, own_draft, queue_check
from projects.readings.suggest import header_set, options_without_sheet

MOST_SHEETS = 100


def drafts_of(access: Access) -> list[Upload]:
    """Return this user's own drafts, oldest first."""
    drafts = access.uploads().filter(state=Upload.State.DRAFT, uploaded_by=access.user)
    return list(drafts.order_by("pk"))


def is_routine(
    upload: Upload, monitored: Mapping[int, MonitoredSeries], is_plausible: bool = False
) -> bool:
    """Return whether the file can be imported without a decision by the user.

    `is_plausible` means that the values' plausibility was checked as they were typed. A baseline's
    file is never routine, because it often has the same headers as a monitoring file. Nor is a
    file with no header, because nothing in it tells one meter from another.
    """
    checks = upload.checks
    targets = [monitored.get(entry["series"]) for entry in upload.mapping]
    return (
        bool(checks.get("new"))
        and not checks["changed"]
        and not checks.get("warnings")
        and not any(column["warnings"] for column in checks["columns"])
        and (is_plausible or not any(column["doubts"] for column in checks["columns"]))
        and not upload.preview.get("sheets_alike")
        and not upload.options.get("header")
        and all(target and target.field.reach is not Reach.ALL for target in targets)
    )


def import_if_routine(actor: User, upload: Upload, *, is_plausible: bool = False) -> bool:
    """Import a routine draft, and return whether it was imported.

    The file is compared again, because another file may have been imported just now. It stays a
    draft if it isn't routine, or if its mapping has changed since `upload` was loaded.
    """
    with project_transaction(actor, upload.project_id, Right.LOAD_READINGS) as access:
        draft = own_draft(access, upload)
        monitored = monitored_for(access)
        problems = Problems()
        check_mapping(draft.mapping, monitored, problems)
        if draft.job_id != upload.job_id or not draft.mapping or problems.collected:
            return False
        with suppress(InputError):
            draft.checks = examine(draft, None, monitored)
            draft.save(update_fields=["findings"])
            return is_routine(draft, monitored, is_plausible) and confirm(actor, draft) is not None
        queue_check(actor, draft)
        return False


def confirm_as_shown(actor: User, shown: Upload, on_overlap: str) -> Upload | None:
    """Import a draft as its page showed it. If its mapping was a guess, the user accepts it."""
    with project_transaction(actor, shown.project_id, Right.LOAD_READINGS) as access:
        draft = own_draft(access, shown)
        if draft.job_id != shown.job_id:
            message = _("The way that the file is read has changed meanwhile.")
            raise input_error(draft.file_name, message, _("Check the amounts again."))
        if not draft.mapping and "guessed_checks" in draft.preview:
            draft.mapping = draft.preview.pop("guessed_mapping")
            draft.checks = draft.preview.pop("guessed_checks")
            draft.save()
    return confirm(actor, draft, on_overlap)


def reuse_mapping(actor: User, imported: Upload) -> None:
    """Read unmapped drafts like the imported file, if they have the same headers."""
    with project_transaction(actor, imported.project_id, Right.LOAD_READINGS) as access:
        for draft in drafts_of(access):
            is_untouched = draft.job is not None and draft.job.payload["is_first_look"]
            is_alike = not draft.preview or _headers(draft) == _headers(imported)
            if is_untouched and is_alike and not _is_read_alike(draft, imported):
                is_chosen = access.uploads().filter(digest=draft.digest, pk__lt=draft.pk).exists()
                _start_over(access, draft, draft.options.get("sheet") if is_chosen else None)


def next_to_open(drafts: list[Upload], imported: Upload) -> Upload | None:
    """Return the user's last draft, unless it is read like the imported file and needs no look."""
    if len(drafts) == 1 and drafts[0].preview and _headers(drafts[0]) != _headers(imported):
        return drafts[0]
    return None


def _headers(upload: Upload) -> set[str]:
    return header_set(upload.preview.get("headers", ()))


def _is_read_alike(one: Upload, other: Upload) -> bool:
    return one.mapping == other.mapping and options_without_sheet(one) == options_without_sheet(
        other
    )


def _start_over(access: Access, draft: Upload, sheet: str | None) -> None:
    draft.options = {"timezone": access.project.timezone} | ({"sheet": sheet} if sheet else {})
    draft.mapping = []
    draft.preview = {}
    queue_check(access.user, draft, is_first_look=True)


def unread_sheets(access: Access, upload: Upload) -> list[str]:
    """Return the workbook's sheets that no import or draft has."""
    sheets = upload.preview.get("sheets", [])
    if len(sheets) < 2:
        return []
    copies = access.uploads().filter(digest=upload.digest).exclude(state=Upload.State.WITHDRAWN)
    taken = {each.options.get("sheet") or each.preview.get("sheet") for each in (upload, *copies)}
    return [sheet for sheet in sheets if sheet not in taken][:MOST_SHEETS]


def add_sheets(actor: User, workbook: Upload, sheets: Collection[str]) -> None:
    """Make a draft of each of these sheets."""
    with project_transaction(actor, workbook.project_id, Right.LOAD_READINGS) as access:
        for sheet in (sheet for sheet in unread_sheets(access, workbook) if sheet in sheets):
            draft = Upload(
                project=access.project,
                uploaded_by=actor,
                file_name=workbook.file_name,
                digest=workbook.digest,
                size=workbook.size,
            )
            _start_over(access, draft, sheet)
            after = {"sha256": draft.digest, "sheet": sheet}
            log_action(actor, access.project, "Uploaded file", draft, after=after)
