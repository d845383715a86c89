"""Many projects in seconds, by copying the rows of one. The copies share its stored files."""

from typing import Any
from uuid import UUID, uuid5

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import Max, Model, Q

from calculations.runs.fields import DocumentField
from calculations.runs.models import Job
from projects.audit.models import LogHead
from projects.audit.services import chain_of
from projects.project.models import Project

# The plant, its readings and its verified periods, each with the lookup that leads to its project.
_COPIED = {
    "projects.Project": "pk",
    "projects.Membership": "project",
    "projects.Facility": "project",
    "projects.Recipient": "project",
    "projects.Meter": "project",
    "projects.Series": "project",
    "projects.Series_meters": "series__project",
    "projects.Upload": "project",
    "projects.Feed": "upload__project",
    "projects.Period": "project",
    "projects.Calculation": "period__project",
    "projects.Answer": "period__project",
    "projects.SubmittedValues": "period__project",
    "projects.Appointment": "period__project",
    "projects.Appointment_disclosed": "appointment__period__project",
    "projects.Seat": "appointment__period__project",
    "reports.Edition": "calculation__period__project",
    "reports.Document": "edition__calculation__period__project",
    "reports.Submission": "period__project",
    "reports.Transition": "submission__period__project",
    "reports.Opinion": "period__project",
    "reports.Issuance": "opinion__period__project",
}


class ProjectCopier:
    def __init__(self, original: Project) -> None:
        self.original = original
        chain = chain_of(original)
        filters = {label: Q((lookup, original.pk)) for label, lookup in _COPIED.items()}
        filters |= {"calculations.Job": Q(owner=chain), "calculations.Run": Q(job__owner=chain)}
        models = {apps.get_model(label): own for label, own in filters.items()}
        self.rows = {model: list(model._base_manager.filter(own)) for model, own in models.items()}
        # A copy's ids are the original's plus a multiple of this, so no id is taken twice.
        self.stride = max(
            model._base_manager.aggregate(last=Max("pk"))["last"] or 0
            for model in map(apps.get_model, _COPIED)
        )

    @transaction.atomic
    def copy(self, numbers: range) -> None:
        """Each number, from 1, makes one copy. Create no other record between two calls."""
        for model, rows in self.rows.items():
            copies = (self._copy_of(row, number) for number in numbers for row in rows)
            model._base_manager.bulk_create(copies, batch_size=500)
        # The log's entries aren't copied, since no measured page reads another project's.
        head = LogHead.objects.get(chain=chain_of(self.original))
        LogHead.objects.bulk_create(
            LogHead(chain=self._chain(number), sequence=head.sequence, hash=head.hash)
            for number in numbers
        )
        with connection.cursor() as cursor:
            for statement in connection.ops.sequence_reset_sql(no_style(), list(self.rows)):
                cursor.execute(statement)

    def _copy_of(self, row: Model, number: int) -> Model:
        values = {}
        for field in row._meta.concrete_fields:
            value = getattr(row, field.attname)
            if value is not None and (field.primary_key or field.related_model in self.rows):
                value = self._id(value, number)
            elif isinstance(field, DocumentField) and field.name in ("inputs", "mapping"):
                value = self._with_own_series(value, number)
            values[field.attname] = value
        if isinstance(row, Project):
            values["title"] = f"Works {number} (invented)"
        elif isinstance(row, Job):
            values["owner"] = self._chain(number)
        return type(row)(**values)

    def _id(self, original: int | UUID, number: int) -> int | UUID:
        if isinstance(original, UUID):
            return uuid5(original, str(number))
        return original + number * self.stride

    def _chain(self, number: int) -> str:
        return f"project:{self._id(self.original.pk, number)}"

    def _with_own_series(self, raw: Any, number: int) -> Any:
        if isinstance(raw, list):
            return [self._with_own_series(item, number) for item in raw]
        if not isinstance(raw, dict):
            return raw
        copied = {key: self._with_own_series(item, number) for key, item in raw.items()}
        if series := raw.get("series"):
            copied["series"] = type(series)(self._id(int(series), number))
        return copied
