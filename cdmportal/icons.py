"""The {% icon %} tag. Icons are drawn into the page, so that no browser loads the whole sprite."""

import re
from functools import cache
from pathlib import Path

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

register = template.Library()

_SPRITE = Path(__file__).parent / "static" / "vendor" / "lucide-sprite.svg"


@cache
def _shapes_by_name() -> dict[str, str]:
    symbols = re.findall(
        r'<symbol id="(.+?)"[^>]*>(.*?)</symbol>', _SPRITE.read_text("utf-8"), re.DOTALL
    )
    shapes_by_name = {name: " ".join(shapes.split()) for name, shapes in symbols}
    # An alias only points into the sprite, which the page doesn't hold.
    for name, shapes in shapes_by_name.items():
        if alias := re.fullmatch(r'<use href="#(.+?)" />', shapes):
            shapes_by_name[name] = shapes_by_name[alias[1]]
    return shapes_by_name


@register.simple_tag
@cache
def icon(name: str) -> SafeString:
    """A Lucide icon in the colour of its text. Screen readers skip it, so put words beside it."""
    shapes = _shapes_by_name().get(name)
    if shapes is None:
        raise ValueError(f"There is no icon called {name!r}. Use an id from {_SPRITE.name}.")
    return format_html(
        '<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">{}</svg>', mark_safe(shapes)
    )
