from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from cdmportal.dashboard.search.hits import Hits
from cdmportal.dashboard.search.sources import search_for
from projects.access.pages import user_of
from projects.common.listing import Column, Listing, page_or_export

_COLUMNS = (
    Column("name", _("Name"), lambda hit: hit.name),
    Column("detail", _("Details"), lambda hit: hit.detail, has_heading=False),
    Column("kind", _("Kind"), lambda hit: hit.kind),
    Column("project", _("Project"), lambda hit: hit.project),
)


def search(request: HttpRequest) -> HttpResponseBase:
    words = request.GET.get("words", "").strip()
    hits = search_for(user_of(request), words) if words else Hits([])
    context = {"search_words": words, "hits": Listing(request, "search", hits, _COLUMNS)}
    return page_or_export(request, "cdmportal/dashboard/search/search.html", context)
