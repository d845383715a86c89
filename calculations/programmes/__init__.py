"""The crediting programmes, each as one module of dated, cited rules."""

from calculations.programmes.article_6_4 import ARTICLE_6_4
from calculations.programmes.cdm import CDM
from calculations.programmes.rules import Programme
from calculations.programmes.unstated import UNSTATED
from calculations.programmes.vcs import VCS

__all__ = ["ARTICLE_6_4", "CDM", "PROGRAMMES", "UNSTATED", "VCS", "Programme", "programme_named"]

PROGRAMMES = {programme.key: programme for programme in (CDM, ARTICLE_6_4, VCS)}
_BY_SPELLING = {each.key.casefold(): each for each in (UNSTATED, *PROGRAMMES.values())}


def programme_named(key: str | None) -> Programme:
    """Return the rules for a period's or a case's `programme`, which may be left out."""
    return _BY_SPELLING[(key or "").strip().casefold()]
