"""Template tags for tables."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.core.paginator import Page
from django.template.context import RequestContext

from projects.common.listing import Listing

register = template.Library()


@register.filter
def item(mapping: Mapping[str, object], key: str) -> object:
    """The cell of a column that a loop names."""
    return mapping.get(key)


@register.simple_tag(takes_context=True)
def page_links(context: RequestContext, page: Page, prefix: str) -> list[tuple[object, str]]:
    """The page numbers to offer, each with its query. The rest of the query is kept."""
    query = context.request.GET.copy()
    links: list[tuple[object, str]] = []
    for number in page.paginator.get_elided_page_range(page.number, on_each_side=2, on_ends=1):
        query[f"{prefix}page"] = str(number)
        is_link = isinstance(number, int) and number != page.number
        links.append((number, f"?{query.urlencode()}" if is_link else ""))
    return list(links)


@register.simple_block_tag(takes_context=True)
def table(context: RequestContext, content: str, listing: Listing, **options: Any) -> str:
    """Puts a listing's tools, headings and pages around the rows that the block draws."""
    assert context.template is not None
    frame = context.template.engine.get_template("projects/common/listing/table.html")
    return frame.render(context.new({"listing": listing, "rows": content, **options}))
