"""Log lines: one JSON object each, or plain text, with the ids of their request and job."""

import json
import logging
import re
from datetime import UTC, datetime
from typing import Any

from calculations.runs.logs import log_ids

_EXTRAS = ("job_id", "job_kind", "user_id", "client", "status", "milliseconds")
# The links of invitations and password resets are as good as passwords.
_SECRET_IN_PATH = re.compile(r"(/invitations/|/reset/key/)[\w-]{16,}")


def _fields(record: logging.LogRecord) -> dict[str, Any]:
    fields = {
        "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
        "level": record.levelname,
        "logger": record.name,
        "message": _SECRET_IN_PATH.sub(r"\1…", record.getMessage()),
        **log_ids.get(),
        **{name: value for name in _EXTRAS if (value := getattr(record, name, None)) is not None},
    }
    # Django logs some responses after the middleware has returned.
    if request_id := getattr(getattr(record, "request", None), "id", None):
        fields["request_id"] = request_id
    return fields


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = _fields(record)
        if record.exc_info:
            fields["exception"] = self.formatException(record.exc_info)
        return json.dumps(fields, default=str)


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = _fields(record)
        words = [fields.pop(name) for name in ("time", "level", "logger", "message")]
        words += [f"{name}={value}" for name, value in fields.items()]
        line = "".join(char if char.isprintable() else " " for char in " ".join(words))
        return f"{line}\n{self.formatException(record.exc_info)}" if record.exc_info else line


def configuration(*, is_json: bool, level: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": {"()": JsonFormatter if is_json else TextFormatter}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "line"}},
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {
            "calculations": {"level": level},
            "cdmportal": {"level": level},
            "django.request": {"level": "ERROR"},
            "gunicorn.error": {"level": "WARNING", "propagate": True},
            "gunicorn.access": {"level": "WARNING"},
        },
    }
