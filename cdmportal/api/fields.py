"""What the serializers share."""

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
    """A misspelt key is refused, since it would be ignored in silence. Read-only ones may stay."""

    def to_internal_value(self, data: Any) -> Any:
        known = [name for name, field in self.fields.items() if not field.read_only]
        unknown = (
            [key for key in data if key not in self.fields] if isinstance(data, Mapping) else []
        )
        if unknown:
            raise serializers.ValidationError(
                {key: f"This key isn't known here.\n{suggest(key, known)}" for key in unknown[:20]}
            )
        return super().to_internal_value(data)


class Record(StrictSerializer, serializers.ModelSerializer):
    """Shows a model, and reads its fields. The services check the rules and do the saving."""

    def get_validators(self) -> list[Any]:
        return []


class Id(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=2**53, **options)


class Number(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool) or not math.isfinite(value := super().to_internal_value(data)):
            self.fail("invalid")
        return value


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        """By the rule for a case's dates, which keeps them where calendars don't overflow."""
        try:
            return read_day(super().to_internal_value(value))
        except BadValue as fault:
            raise serializers.ValidationError(f"{fault.message}\n{fault.remedy}") from None


@extend_schema_field(OpenApiTypes.OBJECT)
class Document(serializers.Field):
    """Keys and values, as a case file has them. Beside a file, it comes as JSON text."""

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        document = load_json(data, str(self.field_name)) if isinstance(data, str) else data
        if not isinstance(document, dict):
            raise serializers.ValidationError("Keys with values are expected.\nSend a JSON object.")
        return document

    def to_representation(self, value: Any) -> Any:
        return value


class File(serializers.FileField):
    def to_internal_value(self, data: Any) -> Any:
        """The file's name and content."""
        file: UploadedFile = super().to_internal_value(data)  # type: ignore[assignment]
        check_file_size(file.size or 0)
        return file.name or "", file.read()


class Files(serializers.ListField):
    """Any number of files, each in a multipart field of the same name."""

    def __init__(self, **options: Any) -> None:
        super().__init__(child=File(), write_only=True, default=list, **options)


def stored_files(files: list[tuple[str, bytes]]) -> dict[str, str]:
    """Stores what `Files` has read, and gives each name's SHA-256."""
    return {plain_file_name(name): storage.store(data) for name, data in files}


class Texts(serializers.ListField):
    child = serializers.CharField(allow_blank=True)


class LongTextField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_TEXT, **options)


class Person(serializers.CharField):
    """A user or organisation, by name."""

    def __init__(self, **options: Any) -> None:
        super().__init__(read_only=True, **options)


class Reason(serializers.CharField):
    def __init__(self) -> None:
        super().__init__(
            write_only=True, default="", allow_blank=True, max_length=2000, help_text="For the log."
        )


class ChangedOn(Day):
    def __init__(self) -> None:
        help_text = "With a `reason`, to change what registration fixed."
        super().__init__(write_only=True, required=False, help_text=help_text)


class ReasonSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=2000)


class FileSerializer(StrictSerializer):
    file = File()


@extend_schema_field(OpenApiTypes.DATETIME)
class Moment(serializers.Field):
    """Shown with the offset that it has, which is that of the project's clock."""

    def to_representation(self, value: datetime) -> str:
        return value.isoformat()


class SpanSerializer(serializers.Serializer):
    start = Moment()
    end = Moment(help_text="This moment is not included.")

    def to_representation(self, instance: Span) -> dict[str, Any]:
        return super().to_representation(moments_of(instance))


def moments_of(span: Span) -> dict[str, datetime]:
    return {"start": local_time(span.start, span.zone), "end": local_time(span.end, span.zone)}


def finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
