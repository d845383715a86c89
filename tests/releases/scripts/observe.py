"""Send requests, and note the figures and hashes in the answers: `observe.py REQUESTS.json OUT`.

Wording may change between releases, so the portal's own prose is left out.
"""

import hashlib
import html
import json
import re
import sys
from pathlib import Path

from portal import LEAD, OWNER, client_of, is_json, start_django

# These answers depend on today's date or on today's rules, so only their fields are noted.
WORKED_OUT_ANEW = re.compile(
    r"/(schema|chooser|methodologies|declarations|portfolio|tasks|search|notifications|subjects"
    r"|completeness|open-points|design|renewal|yearly-checks)/|case\.zip"
)
STORED_FILE = re.compile(r"/(file|files|documents|editions|evidence|images)/|\.pdf$")
# Stored codes, and text that users wrote.
KEPT_KEYS = {
    *("action", "actor", "answer", "audience", "cell", "closing_reason", "conclusion"),
    *("file_name", "is_material", "is_positive", "kind", "level", "means", "reason", "state"),
    *("statement", "symbol", "text", "unit"),
}
# The portal's prose, and lists of what a user may do next.
DROPPED_KEYS = {
    *("equation", "equation_number", "fixed", "mathml", "message", "name", "obstacles"),
    *("ruling", "steps", "title", "units", "with_values"),
}
FIGURE_DATE_OR_HASH = re.compile(r"[0-9a-f]{64}|-?\d[\d.:TZ+-]*( \S+)?")
LIST_KEYS = ("sequence", "id", "section", "key")


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def keyed_items(items):
    """A list's items by their own ids if they have them, so that their order doesn't matter."""
    for key in LIST_KEYS:
        ids = [item.get(key) if isinstance(item, dict) else None for item in items]
        if None not in ids and len(set(ids)) == len(ids):
            return {f"{key}={item_id}": item for item_id, item in zip(ids, items, strict=True)}
    return {"length": len(items), **dict(enumerate(items))}


def figures_in(value, path="", key=None):
    """Each figure, date, hash, code and user's text in a JSON value, with its path."""
    if isinstance(value, list):
        value = keyed_items(value)
    if isinstance(value, dict):
        for name, item in value.items():
            if name not in DROPPED_KEYS:
                yield from figures_in(item, f"{path}/{name}", name)
    elif (
        key in KEPT_KEYS
        or type(value) in (int, float)
        or (isinstance(value, str) and FIGURE_DATE_OR_HASH.fullmatch(value))
    ):
        yield path, value


def noted_json(url, content):
    items = content.get("results", [content]) if isinstance(content, dict) else content
    noted = {f"field {name}": True for item in items[:1] for name in item}
    if WORKED_OUT_ANEW.search(url):
        return noted
    if re.search(r"/(rows|readings)/", url):
        # A column is long, so one hash stands for all of its rows.
        rows = [[row.get(name) for name in ("start", "end", "value", "cell")] for row in items]
        return noted | {"count": content.get("count"), "rows": sha256(json.dumps(rows).encode())}
    if "/checklist/" in url:
        # A later release may add items, but each conclusion must stay with its own.
        return noted | dict(figures_in([item for item in items if item["conclusion"]]))
    return noted | dict(figures_in(content))


def numbers_on(page):
    content = page.partition("<main")[2]
    text = html.unescape(re.sub(r"<[^>]*>", " ", content)).replace("−", "-").replace(",", "")
    return sorted(set(re.findall(r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?", text)))


def observe(client, url):
    response = client.get(url, follow=True)
    noted = {"status": response.status_code}
    if "/sign-in/" in response.request["PATH_INFO"] and "/sign-in/" not in url:
        return {"status": "asked to sign in"}
    if response.status_code != 200:
        return noted
    if is_json(response):
        return noted | noted_json(url, response.json())
    if "/figures/" in url:
        return noted | {"numbers": numbers_on(response.text)}
    if "attachment" in response.get("Content-Disposition", "") or "pdf" in response["Content-Type"]:
        is_stored = STORED_FILE.search(url) and not WORKED_OUT_ANEW.search(url)
        return noted | ({"sha256": sha256(response.getvalue())} if is_stored else {})
    return noted


def main(requests, output):
    start_django()
    clients = {email: client_of(email) for email in (OWNER, LEAD)}
    observations = [
        {"account": email, "url": url, "noted": observe(clients[email], url)}
        for email, url in json.loads(Path(requests).read_text())
    ]
    Path(output).write_text(json.dumps(observations))


if __name__ == "__main__":
    main(*sys.argv[1:])
