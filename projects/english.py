from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import translation

from projects.auditor_name import keeping_auditor_name


@contextmanager
def in_english() -> Iterator[None]:
    """For text that is stored or shared. Unlike Django's, it is a safe decorator in threads."""
    with keeping_auditor_name(), translation.override(None):
        yield
