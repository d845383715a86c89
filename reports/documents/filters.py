"""Template filters for print. Django's own for numbers and translation would need settings."""

import re
import unicodedata

from django import template
from django.utils.html import escape
from django.utils.safestring import mark_safe

from calculations.runs.filters import symbol
from reports.disclosures.shapes import is_whole_claim
from reports.documents.drawings.comparison_chart import comparison_chart
from reports.documents.prose import as_html

register = template.Library()
register.filter(comparison_chart)
register.filter(is_whole_claim)

_SPELLINGS = {"CO2": "CO₂", "CH4": "CH₄", "m3": "m³", "m2": "m²", "degC": "°C", "degF": "°F"}
_GASES = {"CO2": "CO₂", "CH4": "CH₄", "N2O": "N₂O"}
_NEGATIVE_FIGURE = re.compile(r"-[0-9][0-9,.]*(%( \(.*)?)?")
_COUNT_OF_PLANTS = re.compile(r"\bN_(all|diff)\b")


@register.filter
def unit(text: str) -> str:
    # A calorific value is in GJ and an emission factor per TJ, so their product is in kilograms.
    text = text.replace("GJ·tCO2/TJ", "kgCO2")
    for typed, printed in _SPELLINGS.items():
        text = text.replace(typed, printed)
    return text


register.filter("prose", as_html)


@register.filter
def formulae(name: str) -> str:
    return name.replace("CO2", "CO₂").replace("CH4", "CH₄")


@register.filter
def design_cell(text: str) -> str:
    """A gas, a negative figure or TOOL24's symbols, as the rest of a document sets them."""
    if _NEGATIVE_FIGURE.fullmatch(text):
        return f"−{text[1:]}"
    if _COUNT_OF_PLANTS.search(text):
        return mark_safe(_COUNT_OF_PLANTS.sub(lambda match: symbol(match[0]), escape(text)))
    return _GASES.get(text, text)


@register.filter
def listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


@register.filter
def shortened(text: str, max_width: int) -> str:
    """Cut the text to `max_width` characters. A Chinese character counts as two."""
    width = 0
    for position, character in enumerate(text):
        width += 2 if unicodedata.east_asian_width(character) in "WF" else 1
        if width > max_width:
            return f"{text[:position].rstrip()}…"
    return text
