"""Template filters for figures. Numbers are written 1,234.5 and dates dd/mm/yyyy."""

from datetime import date, datetime

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.equations import notation
from calculations.programmes.claim_split import part_label
from calculations.results.whole_tonnes import in_tenths, short_of_next_tonne

register = template.Library()


@register.filter
def tonnes(value: float | None, decimals: int = 1) -> str:
    if not isinstance(value, int | float):
        return "–"
    return f"{value:z,.{decimals}f}".replace("-", "−")


@register.filter
def reductions(value: float | None) -> str:
    return short_of_next_tonne(value) if isinstance(value, int | float) else "–"


@register.filter
def tenths(value: float | None) -> str:
    """Reductions among other figures with one decimal."""
    return tonnes(in_tenths(value)) if isinstance(value, int | float) else "–"


@register.filter
def signed_tonnes(value: float) -> str:
    return f"{value:+z,.1f}".replace("-", "−")


@register.filter
def figure(value: float | None, digits: int = 7) -> str:
    return notation.number(value, digits) if isinstance(value, int | float) else "–"


register.filter(part_label)


@register.filter
def symbol(text: str) -> SafeString:
    base, _, subscript = text.partition("_")
    if not subscript:
        return format_html("<var>{}</var>", base)
    return format_html("<var>{}<sub>{}</sub></var>", base, subscript.replace("_", ","))


@register.filter
def day(value: date | str | None) -> str:
    if not value:
        return ""
    return f"{date.fromisoformat(value) if isinstance(value, str) else value:%d/%m/%Y}"


@register.filter
def moment(value: datetime | None) -> str:
    return f"{value:%d/%m/%Y %H:%M} UTC" if value else ""


@register.filter
def gap_method(key: str | None) -> str:
    """In a few words, for a table. An adjustment that is no gap treatment has no method."""
    names = {
        "conservative": _("Filled conservatively"),
        "check_meter": _("Filled from the check meter"),
        "value": _("Filled with a stated value"),
    }
    return names.get(key or "", "")
