"""A meter's calibration cover, in the language of the user who looks at it."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.equations import Span
from calculations.metering.cover import Captions, Cover, cover_of


def translated_cover(name: str, raw: Any, timeline: Span) -> Cover:
    captions = Captions(
        in_service=_("In service %(days)s"),
        lapse=_("No valid calibration %(days)s"),
        calibration=_("Calibrated %(day)s"),
    )
    return cover_of(name, raw, timeline, captions)
