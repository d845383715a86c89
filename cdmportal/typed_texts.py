"""The texts that users typed into a project, so that its pages can leave them as they are.

A name or a reason is built into many sentences, some of them stored with a run, so it can't be
marked where it is shown. It is recognised in the finished page.
"""

import json
import re
from collections.abc import Iterator
from functools import cache, lru_cache

from django.apps import apps
from django.db import connection
from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
from django.http import HttpRequest

from calculations.inputs.fields import Collection, Either, Field, Group, Keyed, Rows
from calculations.methodologies import all_methodologies
from projects.audit.models import LogEntry, LogHead
from projects.common.typesetting import lines_to_keep

_BY_APPOINTMENT = "appointment__period__project"
# Each model, the way from it to its project, and the fields that users fill in.
_TEXTS = (
    ("projects.Project", "pk", "title reference_number participants organisation__name"),
    ("projects.Facility", "project", "name"),
    ("projects.Recipient", "project", "name"),
    ("projects.Meter", "project", "name"),
    # The portal names a whole series, and users name its parts.
    ("projects.Series", "whole__project", "name"),
    ("projects.Feed", "series__project", "column"),
    ("projects.Evidence", "project", "description"),
    ("projects.GiveBack", "project", "reason"),
    ("projects.Change", "project", "reason"),
    ("projects.Answer", "period__project", "text"),
    ("projects.Appointment", "period__project", "doe__name"),
    ("projects.GridFactor", "organisation__project", "name"),
    ("reports.Submission", "period__project", "note"),
    ("reports.Finding", "period__project", "title closing_reason"),
    ("reports.Opinion", "period__project", "statement"),
    ("reports.DocumentRequest", _BY_APPOINTMENT, "title"),
)
_DOCUMENTS = (
    ("projects.Project", "pk", "inputs"),
    ("projects.Facility", "project", "inputs"),
    ("projects.Recipient", "project", "inputs"),
    ("projects.Meter", "project", "inputs"),
    ("projects.Series", "project", "stated"),
    ("projects.Adjustment", "series__project", "inputs"),
    ("projects.Shutdown", "project", "inputs"),
    ("projects.Questionnaire", "period__project", "answers"),
)
_QUANTITY = re.compile(r"[-+]?[\d.][\d.,eE+-]* ?\S+")


def typed_texts_on(request: HttpRequest) -> frozenset[str]:
    route = request.resolver_match
    if route is None or "project_id" not in route.kwargs or not request.user.is_authenticated:
        return frozenset()
    project_id = route.kwargs["project_id"]
    # Every page of a project asks this, and building a queryset takes longer than the answer.
    with connection.cursor() as cursor:
        sql = f"SELECT hash FROM {LogHead._meta.db_table} WHERE chain = %s"
        cursor.execute(sql, [f"project:{project_id}"])
        return _typed_texts(project_id, cursor.fetchone())


@lru_cache(maxsize=1000)
def _typed_texts(project_id: int, _log_head: object) -> frozenset[str]:
    """Every edit is logged, so the texts are the same while the log's head is."""
    reasons = LogEntry.objects.filter(chain=f"project:{project_id}").exclude(reason="")
    texts = [*_column(reasons, "reason").union(*_columns(_TEXTS, project_id))]
    first, *others = _columns(_DOCUMENTS, project_id)
    for document in first.union(*others):
        texts += _texts_in(json.loads(document))
    return lines_to_keep(texts)


def _columns(places: tuple[tuple[str, str, str], ...], project_id: int) -> list[QuerySet]:
    return [
        _column(apps.get_model(model).objects.filter(**{way: project_id}), field)
        for model, way, fields in places
        for field in fields.split()
    ]


def _column(records: QuerySet, field: str) -> QuerySet:
    return records.order_by().values_list(Cast(field, TextField()), flat=True)


def _texts_in(value: object) -> Iterator[str]:
    """Entries' names, sources, reasons and the like. Quantities and units are to be set."""
    if isinstance(value, dict):
        entries = {key for key, item in value.items() if isinstance(item, dict)}
        yield from (key for key in entries - _declared_keys() if "value" not in value[key])
        yield from _texts_in([item for key, item in value.items() if key != "unit"])
    elif isinstance(value, list):
        for item in value:
            yield from _texts_in(item)
    elif isinstance(value, str) and not _QUANTITY.fullmatch(value):
        yield value


@cache
def _declared_keys() -> frozenset[str]:
    return frozenset(key for each in all_methodologies().values() for key in _keys_in(each.inputs))


def _keys_in(field: Field) -> Iterator[str]:
    yield field.key
    match field:
        case Group(fields=inner) | Either(variants=inner):
            for each in inner:
                yield from _keys_in(each)
        case Collection(entry=item) | Rows(entry=item) | Keyed(item=item):
            yield from _keys_in(item)
