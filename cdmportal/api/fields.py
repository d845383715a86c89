"""The fields and base classes that the API's serializers share."""

import math
from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.inputs.scalars import read_day
from calculations.problems import BadValue, suggest
from calculations.runs import storage
from calculations.tables.limits import check_file_size
from cdmportal.api.parsing import load_json
from projects.common.downloads import plain_file_name
from reports.verification.submissions.forms import LONGEST_TEXT


class StrictSerializer(serializers.Serializer):
    """An unknown key is refused, because it may be misspelt. Read-only keys are ignored."""

    def to_internal_value(self, data: Any) -> Any:
        writable_keys = [name for name, field in self.fields.items() if not field.read_only]
        unknown_keys = (
            [key for key in data if key not in self.fields] if isinstance(data, Mapping) else []
        )
        if unknown_keys:
            raise serializers.ValidationError(
                {
                    key: f"This key isn't known for this request.\n{suggest(key, writable_keys)}"
                    for key in unknown_keys[:20]
                }
            )
        return super().to_internal_value(data)


class StrictModelSerializer(StrictSerializer, serializers.ModelSerializer):
    """Shows a model and validates its fields. The services check the rules and save the model."""

    def get_validators(self) -> list[Any]:
        return []


class IdField(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=2**53, **options)


class FiniteNumberField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool) or not math.isfinite(value := super().to_internal_value(data)):
            self.fail("invalid")
        return value


class DayField(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        """Apply the limits of a case's dates, so that date arithmetic can't overflow."""
        try:
            return read_day(super().to_internal_value(value))
        except BadValue as fault:
            raise serializers.ValidationError(f"{fault.message}\n{fault.remedy}") from None


@extend_schema_field(OpenApiTypes.OBJECT)
class JsonObjectField(serializers.Field):
    """Keys and values, as a case file has them. A multipart request sends them as JSON text."""

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        document = load_json(data, str(self.field_name)) if isinstance(data, str) else data
        if not isinstance(document, dict):
            raise serializers.ValidationError(
                "This field needs keys with values.\nSend a JSON object."
            )
        return document

    def to_representation(self, value: Any) -> Any:
        return value


class UploadField(serializers.FileField):
    def to_internal_value(self, data: Any) -> Any:
        """Return the file's name and its content."""
        file: UploadedFile = super().to_internal_value(data)  # type: ignore[assignment]
        check_file_size(file.size or 0)
        return file.name or "", file.read()


class UploadListField(serializers.ListField):
    """Any number of files, each in a multipart field of the same name."""

    def __init__(self, **options: Any) -> None:
        super().__init__(child=UploadField(), write_only=True, default=list, **options)


def store_files(files: list[tuple[str, bytes]]) -> dict[str, str]:
    """Store the files of an `UploadListField`, and return the SHA-256 of each by its name."""
    return {plain_file_name(name): storage.store(data) for name, data in files}


class TextListField(serializers.ListField):
    child = serializers.CharField(allow_blank=True)


class LongTextField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_TEXT, **options)


class NameField(serializers.CharField):
    """A user or organisation, by name."""

    def __init__(self, **options: Any) -> None:
        super().__init__(read_only=True, **options)


class ReasonField(serializers.CharField):
    def __init__(self) -> None:
        super().__init__(
            write_only=True,
            default="",
            allow_blank=True,
            max_length=2000,
            help_text="The reason for the change. It is written to the log.",
        )


class ChangedOnField(DayField):
    def __init__(self) -> None:
        help_text = "The date of a change to a value that registration fixed. Send a `reason` too."
        super().__init__(write_only=True, required=False, help_text=help_text)


class ReasonSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=2000)


class FileSerializer(StrictSerializer):
    file = UploadField()


@extend_schema_field(OpenApiTypes.DATETIME)
class MomentField(serializers.Field):
    """A date and time, shown with its own UTC offset, which is that of the project's time zone."""

    def to_representation(self, value: datetime) -> str:
        return value.isoformat()


class SpanSerializer(serializers.Serializer):
    start = MomentField()
    end = MomentField(help_text="This moment is not included.")

    def to_representation(self, instance: Span) -> dict[str, Any]:
        return super().to_representation(start_and_end(instance))


def start_and_end(span: Span) -> dict[str, datetime]:
    return {"start": local_time(span.start, span.zone), "end": local_time(span.end, span.zone)}


def finite_or_none(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
