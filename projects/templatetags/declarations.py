"""The engine knows no Django, so its declarations are translated as forms show them."""

from collections.abc import Iterator

from django import template
from django.utils.translation import gettext

from calculations.inputs import fields as f

register = template.Library()


@register.filter
def translated(text: object) -> str:
    return gettext(str(text)) if text else ""


def words_of(field: f.Field) -> Iterator[str]:
    """Yield a declaration's texts, for the catalogue of translations."""
    yield from filter(None, (field.label, field.help))
    match field:
        case f.Choice():
            yield from field.options.values()
        case f.Number():
            yield from (field.words or {}).values()
            yield from (f.SOURCE_RANKS[source] for source in field.sources)
        case f.Group(fields=below) | f.Either(variants=below):
            for child in below:
                yield from words_of(child)
        case f.Collection(entry=child) | f.Rows(entry=child) | f.Keyed(item=child):
            yield from words_of(child)
