"""The manual holds nothing of any project, so anyone may read it."""

from functools import cache

from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.template.response import TemplateResponse
from django.utils.safestring import SafeString, mark_safe
from django.views.decorators.http import require_safe

from cdmportal.help import glossary, manual, rendering
from cdmportal.help.equations import set_equations
from cdmportal.help.search import search

_MATCHES_PER_PAGE = 20


@cache
def _html_of(page: manual.Page) -> SafeString:
    tokens = page.tokens()
    if page.path == glossary.PATH:
        glossary.add_anchors(tokens)
    set_equations(tokens)
    return mark_safe(rendering.as_html(tokens, page.address_of))


def page_context(page: manual.Page) -> dict[str, object]:
    in_order = [None, *manual.pages().values(), None]
    position = in_order.index(page)
    return {
        "chapters": manual.chapters(),
        "previous_page": in_order[position - 1],
        "next_page": in_order[position + 1],
        "manual_page": page,
        "html": _html_of(page),
        "outline": [section for section in page.sections if section.level == 2],
    }


@login_not_required
@require_safe
def index(request: HttpRequest) -> HttpResponseBase:
    if not (query := request.GET.get("q", "").strip()):
        return page(request, "")
    matches = Paginator(search(query), _MATCHES_PER_PAGE).get_page(request.GET.get("page"))
    context = {"chapters": manual.chapters(), "query": query, "matches": matches}
    return TemplateResponse(request, "cdmportal/help/search.html", context)


@login_not_required
@require_safe
def page(request: HttpRequest, page_name: str) -> HttpResponseBase:
    for listed in manual.pages().values():
        if listed.name == page_name:
            return TemplateResponse(request, "cdmportal/help/page.html", page_context(listed))
    raise Http404


@login_not_required
@require_safe
def file(request: HttpRequest, file_path: str) -> HttpResponseBase:
    if file_path not in manual.files():
        raise Http404
    return FileResponse((manual.FOLDER / file_path).open("rb"))
