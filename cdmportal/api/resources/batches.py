"""Readings that a plant historian pushes."""

import re
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers
from rest_framework.response import Response

from cdmportal.api.fields import (
    FiniteNumberField,
    IdField,
    JsonObjectField,
    NameField,
    ReasonField,
    StrictModelSerializer,
    StrictSerializer,
)
from cdmportal.api.resources.imports import ReadingsAccessView
from cdmportal.api.views import operation
from projects.common.errors import input_error
from projects.readings.pushed import services
from projects.readings.pushed.models import Batch

_KEY_RULE = "Give each batch a key of its own, of up to 200 ASCII characters with no spaces."
_KEY_HEADER = OpenApiParameter(
    "Idempotency-Key",
    str,
    location="header",
    required=True,
    description=_KEY_RULE,
    pattern="^[!-~]{1,200}$",
)


class BatchColumnSerializer(StrictSerializer):
    series = IdField()
    unit = serializers.CharField(max_length=60)


class BatchRowSerializer(StrictSerializer):
    start = serializers.CharField(
        help_text="ISO 8601. A time with no offset is in the project's time zone."
    )
    end = serializers.CharField(help_text="This moment is not included.")
    values = serializers.ListField(
        child=FiniteNumberField(allow_null=True),
        help_text="One value for each column. Send null where there is no reading.",
    )


class PushSerializer(StrictSerializer):
    columns = BatchColumnSerializer(many=True)
    rows = BatchRowSerializer(many=True)
    replace = serializers.BooleanField(
        default=False,
        help_text="Replace stored readings that have other values. This needs a `reason`.",
    )
    reason = ReasonField()


class BatchSerializer(StrictModelSerializer):
    pushed_by = NameField()

    class Meta:
        model = Batch
        fields: tuple[str, ...] = (
            "id",
            "key",
            "digest",
            "pushed_by",
            "pushed_at",
            "new",
            "same",
            "replaced",
        )


class SentBatchSerializer(BatchSerializer):
    content = JsonObjectField()

    class Meta:
        model = Batch
        fields = (*BatchSerializer.Meta.fields, "content")


class BatchQuery(StrictSerializer):
    key = serializers.CharField(required=False)
    since = serializers.DateTimeField(source="pushed_at__gte", required=False)


class BatchesView(ReadingsAccessView):
    @operation(query=BatchQuery, list_of=BatchSerializer)
    def get(self) -> Any:
        """List the batches that were pushed, newest first."""
        return services.batches_for(self.access).defer("content")

    @operation(request=PushSerializer, response=BatchSerializer, status=201, headers=(_KEY_HEADER,))
    def post(self) -> Any:
        """Push readings. After the status 201, all the readings are stored and count.

        The same key and body get the same response, marked `Idempotent-Replayed: true`, and store
        nothing. The same key with another body, or values that differ from stored ones, get 409.
        """
        key = self.request.headers.get(_KEY_HEADER.name, "")
        if not re.fullmatch(str(_KEY_HEADER.pattern), key):
            raise input_error(
                _KEY_HEADER.name, "The Idempotency-Key header is missing or isn't valid.", _KEY_RULE
            )
        batch, is_repeat = services.push(self.user, self.project, key, self.validated_data)
        headers = {"Idempotent-Replayed": "true"} if is_repeat else {}
        return Response(BatchSerializer(batch).data, 201, headers=headers)


class BatchView(ReadingsAccessView):
    @operation(response=SentBatchSerializer)
    def get(self, batch_id: int) -> Any:
        """Get a batch with the readings that were sent."""
        return get_object_or_404(services.batches_for(self.access), pk=batch_id)


project_urlpatterns = [
    path("batches/", BatchesView.as_view(), name="api-batches"),
    path("batches/<int:batch_id>/", BatchView.as_view(), name="api-batch"),
]
