"""A zipped case folder becomes a project with one period. All of it is saved, or none."""

import json
from collections import defaultdict
from copy import deepcopy
from dataclasses import asdict
from typing import Any, cast

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.cases.case import Case, open_case, table_spec
from calculations.cases.document import CASE_FILE
from calculations.cases.files import ZipFiles
from calculations.inputs.conditions import Leaf
from calculations.inputs.fields import Number
from calculations.inputs.scalars import is_blank
from calculations.inputs.series_forms import TERM_LISTS, series_form
from calculations.inputs.series_options import COMPANIONS, SERIES_OPTIONS
from calculations.inputs.values import Part
from calculations.inputs.values import Series as CaseSeries
from calculations.metering.terms import title_of
from calculations.problems import InputError
from calculations.runs import storage
from calculations.tables import inspect_file
from calculations.units import ONE
from projects.access.organisations import require_proponent_member
from projects.accounts.models import User
from projects.adjustments.models import Adjustment
from projects.audit.services import log_action
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.give_backs.services import save_give_backs_of_case
from projects.grid_factors.services import adopt_grid_factor
from projects.input_forms.numbers import NEW_SERIES
from projects.inputs.counted_once import series_counted_twice
from projects.inputs.factors import factor_in, field_before
from projects.inputs.monitored import link_series
from projects.inputs.stored import (
    INPUT_KEYS,
    collections_of,
    numbers_with,
    series_in_tables,
    stored_inputs,
    top_scope,
)
from projects.periods.services import open_period
from projects.plant.models import ENTRY_MODELS, Meter
from projects.project.models import Project
from projects.project.services import PROJECT_FRAME, create_project
from projects.readings.models import Feed, Series, Upload
from projects.readings.shapes import MappedColumn, UploadPreview
from projects.readings.stored import feed_of
from projects.shutdowns.in_cases import save_shutdowns_of_case

_PART_KEYS = ("times", "source", "reason")


def import_zip(actor: User, file_name: str, data: bytes) -> Project:
    require_proponent_member(actor)
    return import_case(actor, open_case(ZipFiles(data, file_name), CASE_FILE))


@transaction.atomic
def import_case(actor: User, case: Case) -> Project:
    credited = case.span_of("crediting_period")
    details = {
        "title": case.frame.text("title")[:300] or "Imported case",
        "methodology_key": case.methodology.key,
        "timezone": credited.zone,
        "crediting_start": credited.first_day,
        "crediting_end": credited.last_day,
    }
    project = create_project(actor, details)
    _Importer(actor, project, case).save()
    if problems := list(series_counted_twice(project, stored_inputs(project), lambda _path: True)):
        raise InputError(*problems)
    save_shutdowns_of_case(actor, project, case.document)
    save_give_backs_of_case(actor, project, case.document)
    # If the project is deleted, only its log still says which plant it was.
    meters = Meter.objects.filter(project=project)
    after = {
        "input hash": case.input_hash,
        "sha256": dict(project.uploads.values_list("file_name", "digest")),
        "serial numbers": {meter.name: meter.inputs.get("serial_number") for meter in meters},
    }
    log_action(actor, project, "Imported case", project, after=after)
    monitored = case.span_of("monitoring_period") & credited
    programme = case.frame.text("programme")
    open_period(actor, project, monitored.first_day, monitored.last_day, programme=programme)
    return project


def _multiplier_column(raw: dict[str, Any]) -> str:
    multiplier = raw.get("multiplier")
    return multiplier.get("column", "").strip() if isinstance(multiplier, dict) else ""


def _name_of(term: dict[str, Any]) -> str:
    """Name a part after its column, if the case gives it no name."""
    if not is_blank(term.get("name")):
        return str(term["name"])
    if series_form(term) == "combined":
        return next(operation for key, operation in TERM_LISTS.items() if key in term).capitalize()
    file = (term.get("parts") or [term])[0]
    columns = Part("", file.get("closing") or file["column"], ONE, file.get("opening") or "")
    return title_of(CaseSeries((columns,)))


def _unused_name(wanted: str, taken: set[str]) -> str:
    stem = " ".join(wanted.split())[:190]
    name = stem
    copy = 1
    while name.casefold() in taken:
        copy += 1
        name = f"{stem} {copy}"
    taken.add(name.casefold())
    return name


class _Importer:
    def __init__(self, actor: User, project: Project, case: Case) -> None:
        self.actor = actor
        self.project = project
        self.case = case
        self.document = deepcopy(case.document)
        self.meters: dict[str, Any] = {}
        self.series_ids: dict[str, str] = {}
        # For each table, the columns that it feeds, with their ranks.
        self.columns: dict[str, list[tuple[MappedColumn, int]]] = defaultdict(list)

    def save(self) -> None:
        project = self.project
        document = self.document
        self.meters = self._save_entries(Meter.KEY, document.get("meters"))
        scope = top_scope(project, document["inputs"])
        for leaf in series_in_tables(scope):
            self._save_series(leaf)
        for key in self.columns:
            self._save_table(key)
        for leaf in numbers_with("grid_factor", scope):
            name = leaf.raw["grid_factor"].strip()
            raw = document["grid_factors"][name]
            leaf.raw["grid_factor"] = adopt_grid_factor(self.actor, name, raw, self.case.files).name
        for key in collections_of(project):
            self._save_entries(key, document["inputs"].pop(key, None))
        project.inputs = document["inputs"]
        keys = (field.key for field in PROJECT_FRAME.fields)
        project.frame = {key: document[key] for key in keys if not is_blank(document.get(key))}
        project.save()

    def _save_entries(self, key: str, entries: Any) -> dict[str, Any]:
        saved = {}
        for name, raw in ({} if is_blank(entries) else entries).items():
            if not 0 < len(name) <= 200:
                raise input_error(
                    f"{key}.{name}",
                    _("A name must have 1 to 200 characters."),
                    _("Change the name in the case file."),
                )
            stored = {} if is_blank(raw) else raw
            saved[name] = ENTRY_MODELS[key].objects.create(
                project=self.project, name=name, inputs=stored
            )
        return saved

    def _save_series(self, leaf: Leaf) -> None:
        """Inputs that read the same columns in the same way share one series."""
        source = {key: leaf.raw.pop(key) for key in list(leaf.raw) if key not in INPUT_KEYS}
        assert isinstance(leaf.field, Number)
        field = field_before(leaf.field, factor_in(leaf.raw))
        identity = json.dumps([field.kind.name, source], sort_keys=True)
        leaf.raw["series"] = self.series_ids.get(identity, NEW_SERIES)
        if identity in self.series_ids:
            return
        link_series(self.project, leaf)
        self.series_ids[identity] = leaf.raw["series"]
        self._fill(Series.objects.get(pk=leaf.raw["series"]), field, source)

    def _fill(self, series: Series, field: Number, source: dict[str, Any]) -> None:
        if series_form(source) == "combined":
            self._save_parts(series, field, source)
        else:
            self._save_readings(series, source)
        for purpose in COMPANIONS:
            raw = source.get(purpose)
            if isinstance(raw, dict) and raw and raw.get("parts") != []:
                companion = Series.objects.create(
                    project=self.project,
                    name=str(series),
                    kind=series.kind,
                    main=series,
                    purpose=purpose,
                )
                self._fill(companion, field, raw)
        for raw in source.get("adjustments") or ():
            Adjustment.objects.create(series=series, inputs=raw, author=self.actor)

    def _save_parts(self, whole: Series, field: Number, source: dict[str, Any]) -> None:
        names: set[str] = set()
        for operation in TERM_LISTS:
            for term in source.get(operation) or ():
                part_field = field_before(field, factor_in(term))
                part = Series.objects.create(
                    project=self.project,
                    name=_unused_name(_name_of(term), names),
                    kind=part_field.kind.name,
                    whole=whole,
                    operation=operation,
                    stated={key: term[key] for key in _PART_KEYS if not is_blank(term.get(key))},
                )
                self._fill(part, part_field, term)

    def _save_readings(self, series: Series, source: dict[str, Any]) -> None:
        keys = (field.key for field in SERIES_OPTIONS.fields)
        series.options = {key: source[key] for key in keys if not is_blank(source.get(key))}
        if _multiplier_column(source):
            del series.options["multiplier"]
        series.save()
        names = [source.get("meter") or "", *(source.get("meters") or ())]
        series.meters.set(self.meters[name.strip()] for name in names if not is_blank(name))
        for rank, file in enumerate(source.get("parts") or [source]):
            feed = Feed(
                column=(file.get("closing") or file["column"]).strip(),
                opening=(file.get("opening") or "").strip(),
                multiplier=_multiplier_column(file) or _multiplier_column(source),
                unit=file["unit"].strip(),
            )
            self.columns[file["table"].strip()].append((feed.mapped(series.pk), rank))

    def _save_table(self, key: str) -> None:
        name, layout = table_spec(self.document["tables"][key], key, self.project.timezone)
        data = self.case.files.read(name)
        table = self.case.tables[key]
        options = {option: value for option, value in asdict(layout).items() if value}
        upload = Upload.objects.create(
            project=self.project,
            file_name=plain_file_name(name),
            digest=storage.store(data),
            size=len(data),
            uploaded_by=self.actor,
            state=Upload.State.IMPORTED,
            options=options,
            mapping=[entry for entry, _rank in self.columns[key]],
            preview=cast(UploadPreview, asdict(inspect_file(data, name, **options))),
        )
        for entry, rank in self.columns[key]:
            feed_of(upload, table, entry, rank).save()
