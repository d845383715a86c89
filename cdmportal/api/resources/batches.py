"""Readings that a plant historian pushes."""

import re
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers
from rest_framework.response import Response

from cdmportal.api.fields import Document, Id, Number, Person, Reason, Record, StrictSerializer
from cdmportal.api.resources.imports import LoadingView
from cdmportal.api.views import operation
from projects.common.errors import input_error
from projects.readings.pushed import services
from projects.readings.pushed.models import Batch

_KEY_RULE = "Give each batch a key of its own, of up to 200 ASCII characters with no spaces."
_KEY = OpenApiParameter("Idempotency-Key", str, "header", True, _KEY_RULE, pattern="^[!-~]{1,200}$")


class BatchColumnSerializer(StrictSerializer):
    series = Id()
    unit = serializers.CharField(max_length=60)


class BatchRowSerializer(StrictSerializer):
    start = serializers.CharField(help_text="ISO 8601. With no offset, it is the project's clock.")
    end = serializers.CharField(help_text="This moment is not included.")
    values = serializers.ListField(
        child=Number(allow_null=True), help_text="One for each column, with null for no reading."
    )


class PushSerializer(StrictSerializer):
    columns = BatchColumnSerializer(many=True)
    rows = BatchRowSerializer(many=True)
    replace = serializers.BooleanField(
        default=False, help_text="Put values in place of different ones. It needs a reason."
    )
    reason = Reason()


class BatchSerializer(Record):
    pushed_by = Person()

    class Meta:
        model = Batch
        fields: tuple[str, ...] = (
            *("id", "key", "digest", "pushed_by", "pushed_at"),
            *("new", "same", "replaced"),
        )


class SentBatchSerializer(BatchSerializer):
    content = Document()

    class Meta:
        model = Batch
        fields = (*BatchSerializer.Meta.fields, "content")


class BatchQuery(StrictSerializer):
    key = serializers.CharField(required=False)
    since = serializers.DateTimeField(source="pushed_at__gte", required=False)


class BatchesView(LoadingView):
    @operation(query=BatchQuery, lists=BatchSerializer)
    def get(self) -> Any:
        """List the batches that were pushed, newest first."""
        return services.batches_for(self.access).defer("content")

    @operation(takes=PushSerializer, gives=BatchSerializer, status=201, headers=(_KEY,))
    def post(self) -> Any:
        """Push readings. Once this answers 201, all of them are stored and count.

        The same key and body get the same answer, marked `Idempotent-Replayed: true`, and store
        nothing. The same key with another body, or values that differ from stored ones, get 409.
        """
        key = self.request.headers.get(_KEY.name, "")
        if not re.fullmatch(str(_KEY.pattern), key):
            raise input_error(_KEY.name, "The header is missing, or isn't a key.", _KEY_RULE)
        batch, is_repeat = services.push(self.user, self.project, key, self.given)
        headers = {"Idempotent-Replayed": "true"} if is_repeat else {}
        return Response(BatchSerializer(batch).data, 201, headers=headers)


class BatchView(LoadingView):
    @operation(gives=SentBatchSerializer)
    def get(self, batch_id: int) -> Any:
        """Get a batch with what was sent."""
        return get_object_or_404(services.batches_for(self.access), pk=batch_id)


in_project = [
    path("batches/", BatchesView.as_view(), name="api-batches"),
    path("batches/<int:batch_id>/", BatchView.as_view(), name="api-batch"),
]
