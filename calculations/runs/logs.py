"""The ids of the request or job at hand, which every log line carries."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from types import MappingProxyType

log_ids: ContextVar[Mapping[str, str]] = ContextVar("log_ids", default=MappingProxyType({}))


@contextmanager
def logging_as(**ids: object) -> Iterator[None]:
    token = log_ids.set({**log_ids.get(), **{name: str(value) for name, value in ids.items()}})
    try:
        yield
    finally:
        log_ids.reset(token)
