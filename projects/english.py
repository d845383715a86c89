from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import translation


@contextmanager
def in_english() -> Iterator[None]:
    """For text that is stored or shared. Unlike Django's, it is a safe decorator in threads."""
    with translation.override(None):
        yield
