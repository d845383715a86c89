"""Every relative link in the manual leads to a file, and to a heading if it names one."""

import re
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def tokens_of(page):
    return MarkdownIt().enable("table").parse(page.read_text())


def anchors_of(page):
    """As GitHub makes them, with a number after a heading that repeats."""
    tokens, seen = tokens_of(page), []
    for heading in (tokens[n + 1] for n, t in enumerate(tokens) if t.type == "heading_open"):
        text = "".join(part.content for part in heading.children).lower()
        slug = re.sub(r"[^\w -]", "", text).replace(" ", "-")
        yield f"{slug}-{seen.count(slug)}" if slug in seen else slug
        seen.append(slug)


def dead_links(page):
    parts = (part for token in tokens_of(page) for part in token.children or [])
    for address in filter(None, (part.attrGet("href") or part.attrGet("src") for part in parts)):
        link = urlsplit(address)
        if link.scheme or link.netloc:
            continue
        target, anchor = page.parent / unquote(link.path or page.name), unquote(link.fragment)
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield address


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_resolves(page):
    assert list(dead_links(page)) == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# What `it` can't\n[a](#what-it-cant) [b](page.md#gone) ![c](gone.png)")

    assert list(dead_links(page)) == ["page.md#gone", "gone.png"]
