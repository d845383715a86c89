"""List requests that cover the data: `discover.py OPENAPI.json REQUESTS.json`.

Each request is an account's e-mail address and a URL that it can get.
"""

import html
import json
import re
import sys
from collections import Counter, deque
from functools import cache
from pathlib import Path
from urllib.parse import quote

from django.apps import apps
from django.urls import resolve
from portal import LEAD, OWNER, client_of, is_json, start_django

PAGES_OF_EACH_ADDRESS = 3
# The field of a listed item that a path parameter takes, where it isn't `id`.
LISTED_FIELDS = {"slug": "slug", "part": "key", "section": "section", "number": "number"}
FIXED_VALUES = {"kind": ["report", "workbook", "package"], "position": [1], "year": [2018]}
# These parameters have no list in the API.
MODELS = {"job_id": "calculations.Job", "attachment_id": "reports.Attachment"}

cached_client = cache(client_of)


@cache
def get(url):
    """The first account that may get this URL, and the JSON that it gets."""
    for email in (OWNER, LEAD):
        response = cached_client(email).get(url)
        assert response.status_code < 500, url
        if response.status_code == 200:
            return email, response.json() if is_json(response) else None
    return None, None


def values_of(parameter, list_url):
    if parameter in FIXED_VALUES:
        return FIXED_VALUES[parameter]
    if parameter in MODELS:
        return apps.get_model(MODELS[parameter]).objects.values_list("pk", flat=True)[:3]
    _, listing = get(f"{list_url}?page_size=1000")
    items = listing["results"] if listing else []
    return [item[LISTED_FIELDS.get(parameter, "id")] for item in items]


def filled_in(path):
    if not (match := re.search(r"\{(\w+)\}", path)):
        return [path]
    before = path[: match.start()]
    after = path[match.end() :]
    return [
        url for value in values_of(match[1], before) for url in filled_in(f"{before}{value}{after}")
    ]


def query_for(url, operation):
    names = {parameter["name"] for parameter in operation.get("parameters", [])}
    if "table" in names:
        runs = apps.get_model("projects.Calculation").objects
        run = runs.filter(pk=resolve(url).kwargs.get("calculation_id")).first()
        return f"?table={quote(next(iter(run.run.case['tables']), ''))}" if run else ""
    query = {"year": 2018} if url.endswith("/completeness/") else {}
    if url.endswith("/search/"):
        query["q"] = "gas"
    if "page_size" in names:
        query["page_size"] = 1000
    return "?" + "&".join(f"{name}={value}" for name, value in query.items()) if query else ""


def api_requests(document):
    for path, operations in document["paths"].items():
        if "get" in operations:
            for url in filled_in(path):
                url += query_for(url, operations["get"])
                email, content = get(url)
                is_empty_column = "/rows/" in url and content and not content["results"]
                if email and not is_empty_column:
                    yield email, url


def trace_pages(requests):
    for email, url in requests:
        if re.search(r"/figures/\d+/$", url):
            yield email, url.removeprefix("/api/v1")


def linked_pages(email):
    """A few pages of each address that links lead to."""
    waiting = deque(["/"])
    seen = {"/"}
    counts = Counter()
    while waiting:
        url = waiting.popleft()
        response = cached_client(email).get(url)
        if response.status_code != 200:
            continue
        yield email, url
        if not response["Content-Type"].startswith("text/html"):
            continue
        for link in re.findall(r'href="(/(?!static/|api/)[^"#?]*)', response.text):
            link = html.unescape(link)
            route = resolve(link).route
            if link not in seen and counts[route] < PAGES_OF_EACH_ADDRESS:
                seen.add(link)
                counts[route] += 1
                waiting.append(link)


def main(openapi, output):
    start_django()
    Path(openapi).write_text(json.dumps(get("/api/v1/schema/")[1], indent=1) + "\n")
    requests = list(api_requests(json.loads(Path(openapi).read_text())))
    requests += list(trace_pages(requests))
    requests += [*linked_pages(OWNER), *linked_pages(LEAD)]
    Path(output).write_text(json.dumps(list(dict.fromkeys(requests))))


if __name__ == "__main__":
    main(*sys.argv[1:])
