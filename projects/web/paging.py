from django import template
from django.core.paginator import Page
from django.template.context import RequestContext

register = template.Library()


@register.simple_tag(takes_context=True)
def page_links(context: RequestContext, page: Page, key: str) -> list[tuple[object, str]]:
    """The page numbers to offer, each with its query. The rest of the query is kept."""
    query, links = context.request.GET.copy(), []
    for number in page.paginator.get_elided_page_range(page.number, on_each_side=2, on_ends=1):
        query[key] = str(number)
        is_link = isinstance(number, int) and number != page.number
        links.append((number, f"?{query.urlencode()}" if is_link else ""))
    return links
