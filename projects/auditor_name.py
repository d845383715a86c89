"""The pages are written with "DOE". On a period's pages, its programme's word takes that place.

The word is changed where a text is translated, so nothing that a user typed is touched.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from gettext import NullTranslations
from typing import Any

from django.utils.translation import trans_real

_DOE = re.compile(r"\bDOE(?=s?\b)")


class _Renaming:
    def __init__(self, catalogue: NullTranslations, name: str) -> None:
        self._catalogue_in_use = catalogue
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(self._catalogue_in_use, attribute)

    def gettext(self, message: str) -> str:
        return _DOE.sub(self._name, self._catalogue_in_use.gettext(message))

    def ngettext(self, singular: str, plural: str, number: int) -> str:
        return _DOE.sub(self._name, self._catalogue_in_use.ngettext(singular, plural, number))


def _put_in_force(catalogue: object) -> None:
    # Django has no public way to put a catalogue of one's own in force for one request.
    trans_real._active.value = catalogue  # type: ignore[attr-defined]


@contextmanager
def auditor_called(name: str) -> Iterator[None]:
    catalogue = trans_real.catalog()
    _put_in_force(_Renaming(catalogue, name))
    try:
        yield
    finally:
        _put_in_force(catalogue)


@contextmanager
def keeping_auditor_name() -> Iterator[None]:
    """Django ends a change of language by going back to the plain catalogue."""
    catalogue = trans_real.catalog()
    try:
        yield
    finally:
        if isinstance(catalogue, _Renaming):
            _put_in_force(catalogue)
