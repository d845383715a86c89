"""Upload a file, say how to read it, import it, withdraw it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import Max, Min
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.problems import BadValue, InputError, Problem, Problems
from calculations.runs import jobs, storage
from calculations.tables import MAX_FILE_BYTES
from calculations.tables.layout import check_options
from calculations.units import unit
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import chain_of, log_action
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error, require_reason
from projects.inputs.monitored import MonitoredSeries, monitored_for
from projects.project.models import Project
from projects.readings.examine import compared_feed_ids, examine
from projects.readings.models import Feed, Upload
from projects.readings.registers import check_register_columns
from projects.readings.shapes import MappedColumn
from projects.readings.stored import feed_of, table_of
from projects.readings.verified import keeping_verified_readings

EXAMINE = "examine upload"
ColumnMapping = Sequence[Mapping[str, Any]]


def receive(
    actor: User,
    project: Project,
    file_name: str,
    data: bytes,
    options: Mapping[str, Any] | None = None,
    mapping: ColumnMapping = (),
) -> Upload:
    """Store the file and have a worker check it. Nothing is imported yet."""
    if len(data) > MAX_FILE_BYTES:
        raise input_error(
            file_name, _("The file is over 200 MB."), _("Split it into smaller files."), "file"
        )
    with project_transaction(actor, project.pk, Right.LOAD_READINGS) as access:
        upload = Upload(
            project=access.project,
            file_name=plain_file_name(file_name),
            digest=storage.store(data),
            size=len(data),
            uploaded_by=actor,
        )
        _describe(access, upload, options or {}, mapping)
        queue_check(actor, upload, is_first_look=not options and not mapping)
        log_action(actor, project, "Uploaded file", upload, after={"sha256": upload.digest})
        return upload


def describe(
    actor: User,
    upload: Upload,
    options: Mapping[str, Any],
    mapping: ColumnMapping,
    *,
    answers: Mapping[str, Any] | None = None,
) -> Upload:
    """Say how to read a draft. A worker then checks it, and finds what it would change.

    With `answers`, only those options are fixed, and the worker proposes the others again.
    """
    with project_transaction(actor, upload.project_id, Right.LOAD_READINGS) as access:
        upload = own_draft(access, upload)
        _describe(access, upload, options, mapping)
        queue_check(actor, upload, answers=answers)
        return upload


def _describe(
    access: Access, upload: Upload, options: Mapping[str, Any], mapping: ColumnMapping
) -> None:
    problems = Problems()
    upload.options = {"timezone": access.project.timezone} | check_options(options, (), problems)
    upload.mapping = [_mapped_column(entry) for entry in mapping]
    check_mapping(upload.mapping, monitored_for(access), problems)
    problems.raise_if_any()


def _mapped_column(entry: Mapping[str, Any]) -> MappedColumn:
    feed = Feed(
        column=str(entry["column"]),
        opening=str(entry.get("opening") or ""),
        multiplier=str(entry.get("multiplier") or ""),
        unit=str(entry["unit"]),
    )
    return feed.mapped(int(entry["series"]))


def check_mapping(
    mapping: ColumnMapping, monitored: dict[int, MonitoredSeries], problems: Problems
) -> None:
    fed: set[int] = set()
    units: dict[str, str] = {}
    for entry in mapping:
        try:
            target = monitored.get(entry["series"])
            if target is None:
                raise BadValue(
                    _("You can't load readings for that series."), _("Choose another series.")
                )
            if entry["series"] in fed:
                raise BadValue(
                    _("Two columns both feed “%(series)s”.") % {"series": target.name},
                    _(
                        "If both count, make the series from parts on its own page, and give each "
                        "column a part. Otherwise set one column to “Not used”."
                    ),
                )
            fed.add(entry["series"])
            if not entry["unit"].strip():
                raise BadValue(
                    _("The column's unit is missing."),
                    _("Choose a unit, such as %(unit)s.") % {"unit": target.units[0]},
                )
            if units.setdefault(entry["column"], entry["unit"]) != entry["unit"]:
                raise BadValue(
                    _("The column has two different units."), _("Choose one unit for the column.")
                )
            target.field.kind.working_unit(unit(entry["unit"]), target.is_amount)
            check_register_columns(entry, target)
        except BadValue as fault:
            place = _("Column “%(column)s”") % entry
            path = ("columns", entry["column"])
            problems.collected.append(Problem(place, fault.message, fault.remedy, path))


def queue_check(
    actor: User,
    upload: Upload,
    is_first_look: bool = False,
    answers: Mapping[str, Any] | None = None,
) -> None:
    payload = {"actor": actor.pk, "is_first_look": is_first_look, "answers": answers}
    upload.job = jobs.enqueue(EXAMINE, chain_of(upload.project), payload)
    upload.checks = {}
    upload.preview.pop("guessed_checks", None)
    upload.save()


def own_draft(access: Access, upload: Upload) -> Upload:
    upload = get_object_or_404(access.uploads(), pk=upload.pk)
    if upload.state != Upload.State.DRAFT:
        raise input_error(
            upload.file_name, _("The file has already been imported."), _("Nothing more is needed.")
        )
    return upload


def confirm(actor: User, upload: Upload, on_overlap: str = "") -> Upload | None:
    """Import all of a checked file. `on_overlap` is "replace" or "keep", for rows that differ.

    A file that would change nothing is dropped, and None is returned.
    """
    with project_transaction(actor, upload.project_id, Right.LOAD_READINGS) as access:
        upload = own_draft(access, upload)
        checks = upload.checks
        if "columns" not in checks:
            raise input_error(
                upload.file_name,
                _("The file hasn't passed its check."),
                _("Choose what its columns measure, and check the file first."),
            )
        _describe(access, upload, upload.options, upload.mapping)
        if checks["basis"] == compared_feed_ids(upload) or _has_same_effect(access, upload):
            return _import(access, upload, on_overlap)
        queue_check(actor, upload)
    message = _(
        "Other readings of this file's series were imported or withdrawn since it was checked."
    )
    raise input_error(
        upload.file_name,
        message,
        _("The file is being compared again. Read the new result, then import the file."),
    )


def _has_same_effect(access: Access, upload: Upload) -> bool:
    try:
        checks = examine(upload, None, monitored_for(access))
    except InputError:
        return False
    return not checks["changed"] and checks["columns"] == upload.checks["columns"]


def _import(access: Access, upload: Upload, on_overlap: str) -> Upload | None:
    checks = upload.checks
    if checks["changed"] and on_overlap not in ("replace", "keep"):
        message = ngettext(
            "%(count)s reading differs from the one already loaded.",
            "%(count)s readings differ from those already loaded.",
            checks["changed"],
        ) % {"count": f"{checks['changed']:,}"}
        raise input_error(
            upload.file_name,
            message,
            _("Choose whether to keep or replace the loaded readings."),
            "on_overlap",
        )
    is_replacing = bool(checks["changed"]) and on_overlap == "replace"
    if not checks["new"] and not is_replacing:
        log_action(access.user, access.project, "Dropped file that changed nothing", upload)
        upload.delete()
        return None
    ranks = Feed.objects.filter(series__project=access.project).aggregate(Min("rank"), Max("rank"))
    rank = (ranks["rank__max"] or 0) + 1 if is_replacing else (ranks["rank__min"] or 0) - 1
    table = table_of(upload)
    feeds = [feed_of(upload, table, entry, rank) for entry in upload.mapping]
    series_ids = [feed.series_id for feed in feeds]
    with keeping_verified_readings(access.project, series_ids, since=feeds[0].start):
        Feed.objects.bulk_create(feeds)
        upload.state = Upload.State.IMPORTED
        upload.save()
    after = {
        "sha256": upload.digest,
        "options": upload.options,
        "columns": {
            column["column"]: f"{column['series']}, in {column['unit']}"
            for column in checks["columns"]
        },
        "new readings": checks["new"],
        "replaced readings": checks["changed"] if is_replacing else 0,
    }
    log_action(access.user, access.project, "Imported readings", upload, after=after)
    return upload


def discard(actor: User, upload: Upload) -> None:
    with project_transaction(actor, upload.project_id, Right.LOAD_READINGS) as access:
        upload = own_draft(access, upload)
        log_action(actor, access.project, "Discarded file before import", upload)
        upload.delete()


def withdraw(actor: User, upload: Upload, reason: str) -> None:
    """Stop the file's readings from counting.

    The file stays on record, and in any run that used it.
    """
    with project_transaction(actor, upload.project_id, Right.LOAD_READINGS) as access:
        upload = get_object_or_404(access.uploads(), pk=upload.pk)
        series_ids = [entry["series"] for entry in upload.mapping]
        with keeping_verified_readings(access.project, series_ids):
            # Looking at the readings may have merged a pushed file into a later one.
            upload.refresh_from_db(fields=["state"])
            if upload.state != Upload.State.IMPORTED:
                raise input_error(
                    upload.file_name,
                    _("The file's readings aren't in use."),
                    _("Only an imported file can be withdrawn."),
                )
            require_reason(reason)
            upload.state = Upload.State.WITHDRAWN
            upload.withdrawal_reason = reason
            upload.save()
        log_action(actor, access.project, "Withdrew import", upload, reason=reason)
