"""No page shows a symbol with an underscore, or a unit in its ASCII spelling."""

import re
from urllib.parse import urljoin, urlsplit

import pytest
from django.urls import resolve, reverse
from lxml import html

from projects.organisations.models import Organisation
from projects.periods.models import Period
from projects.plant.models import Meter, Recipient
from projects.project.models import Project
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of

pytestmark = pytest.mark.slow

# Written apart from the product's patterns, and wider than they are.
UNSET = re.compile(
    r"\b(?:[A-ZΑ-ω][A-Z0-9]*|[a-z])_\w|\b[a-z]+_[A-Z]{2}|CO2|CH4|deg[CF]|\b(?:k?[NS]|c)?m[23]\b"
)
# Their text is a file's, a user's, or what a form posts.
AS_TYPED = "//script | //textarea | //code | //pre | //samp | //table[contains(@class, 'sample')]"
QUOTED_NAME = re.compile("“[^”]*”")
SHOWN_ATTRIBUTES = "//@title | //@aria-label | //@placeholder | //@alt | //@data-tip | //@label"
NOT_WALKED = re.compile(
    r"api-.*|help.*|account_.*|mfa_.*|.*_(file|csv|case|image|document|workbook|evidence)|template"
)


def unset_in(page):
    for element in page.xpath(AS_TYPED):
        element.drop_tree()
    texts = [" ".join(text.split()) for text in page.xpath(f"//text() | {SHOWN_ATTRIBUTES}")]
    return [text for text in texts if UNSET.search(QUOTED_NAME.sub("", text))]


def walk(client, *starts):
    """Yield the route and document of one page of each kind that links lead to."""
    queue, seen, routes = list(starts), set(starts), set()
    while queue:
        url = queue.pop(0)
        route = resolve(urlsplit(url).path).url_name
        if NOT_WALKED.fullmatch(route) or route in routes:
            continue
        routes.add(route)
        response = client.get(url, follow=True)
        if not response["Content-Type"].startswith("text/html") or not response.content.strip():
            continue
        assert response.status_code == 200, url
        page = html.fromstring(response.content.decode())
        for link in page.xpath("//a/@href | //@hx-get"):
            target = urlsplit(urljoin(url, link))
            if target.path.startswith("/projects/") and target.path not in seen:
                seen.add(target.path)
                queue.append(f"{target.path}?{target.query}")
        yield route, page


@pytest.mark.parametrize(
    "case", ["acm0009-coal", "acm0012-header", "am0018-turbine", "am0048-steam"]
)
def test_no_page_shows_an_underscored_symbol_or_an_ascii_unit(cast, case):
    period = flow.staffed(cast, case)
    flow.ready(cast, period)
    overview = reverse("project", args=[period.project_id])
    search = reverse("search", query={"words": "e"})

    pages = list(walk(client_of(cast.owner), overview, search))
    flow.brought_to(cast, period, Period.State.UNDER_REVIEW)
    pages += walk(client_of(cast.lead), reverse("desk", args=[period.project_id, period.pk]))

    assert {route for route, _ in pages} >= {"series", "period", "desk", "search"}
    faults = {f"{route}: {text}" for route, page in pages for text in unset_in(page)}
    assert not faults, "\n".join(sorted(faults))


def test_a_users_own_words_stay_as_typed(cast):
    words = "CO2 and Q_WG in Nm3"
    period = flow.brought_to(cast, flow.staffed(cast), Period.State.UNDER_REVIEW)
    Project.objects.update(title=words)
    finding = flow.raised(cast, period, title=f"Check {words}")

    for url in (finding.get_absolute_url(), reverse("projects")):
        shown = html.fromstring(client_of(cast.lead).get(url).text).text_content()
        assert words in shown
        assert "CO₂ and" not in shown


def test_names_sources_and_reasons_stay_as_typed_inside_the_portals_sentences(cast):
    def words(kind):
        return f"{kind} zz CO2 Q_WG"

    def with_words(inputs):
        if not isinstance(inputs, dict):
            return [*map(with_words, inputs)] if isinstance(inputs, list) else inputs
        texts = {key: words(key) for key in ("source", "reason") if key in inputs}
        if "series" in inputs:
            texts["source"] = words("source")
        return {key: with_words(value) for key, value in inputs.items()} | texts

    period = flow.staffed(cast)
    project = period.project
    Organisation.objects.filter(pk=project.organisation_id).update(name=words("Firm"))
    Project.objects.update(title=words("Title"), inputs=with_words(project.inputs))
    calibrated = {"calibration_interval": "12 months", "calibrations": [{"date": "2011-03-01"}]}
    meter = {"max_error": "1 %", **calibrated}
    Meter.objects.create(project=project, name=words("Meter"), inputs=meter)
    for entry in Recipient.objects.all():
        entry.name, entry.inputs = words(f"Mill {entry.pk}"), with_words(entry.inputs)
        entry.save()
    flow.ready(cast, period)
    starts = [reverse("project", args=[project.pk]), reverse("home"), reverse("organisation")]

    shown = {
        route: " ".join([page.text_content(), *page.xpath(SHOWN_ATTRIBUTES)])
        for route, page in walk(client_of(cast.owner), *starts)
    }

    assert {route for route, text in shown.items() if re.search("zz CO₂|zz CO2 QWG", text)} == set()
    for kind in ("Firm", "Title", "Meter", "source"):
        assert any(words(kind) in text for text in shown.values()), kind
    assert re.search(r"Mill \d+ zz CO2 Q_WG: .*, EG", shown["readings"])
    assert "tCO₂" in shown["period"]
