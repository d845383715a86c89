"""The manual's pages and files. `docs/README.md` is its only table of contents."""

import posixpath
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.urls import reverse
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from cdmportal.help import rendering

FOLDER: Path = settings.BASE_DIR / "docs"
INDEX = "README.md"
_FILE_SUFFIXES = {".png", ".svg", ".csv", ".xlsx", ".yaml"}


@dataclass(frozen=True)
class Page:
    # Relative to `docs/`, such as "how-to/set-up-a-project.md".
    path: str
    label: str

    @property
    def name(self) -> str:
        return self.path.removesuffix(INDEX).removesuffix(".md").rstrip("/")

    @property
    def address(self) -> str:
        return reverse("help_page", args=[self.name]) if self.name else reverse("help")

    @property
    def title(self) -> str:
        return self.sections[0].title

    @cached_property
    def sections(self) -> list[rendering.Section]:
        return list(rendering.sections_of(self.tokens()))

    def tokens(self) -> list[Token]:
        return rendering.parse((FOLDER / self.path).read_text("utf-8"))

    def address_of(self, link: str) -> str | None:
        """Where a link on this page leads in the portal. The source code isn't served."""
        target = urlsplit(link)
        if target.scheme or not target.path:
            return link
        folder = posixpath.dirname(self.path)
        path = posixpath.normpath(posixpath.join(folder, unquote(target.path)))
        if page := pages().get(path):
            return page.address + (f"#{target.fragment}" if target.fragment else "")
        return reverse("help_file", args=[path]) if path in files() else None


@dataclass(frozen=True)
class Chapter:
    title: str
    pages: list[Page] = field(default_factory=list)


@cache
def chapters() -> list[Chapter]:
    """Each heading of the index that has a list under it, with each item's first link."""
    headed: list[Chapter] = []
    for block in SyntaxTreeNode(Page(INDEX, "").tokens()).children:
        if block.type == "heading":
            headed.append(Chapter(block.children[0].content))
        elif block.type == "bullet_list":
            for item in (node for node in block.walk() if node.type == "list_item"):
                link = next(node for node in item.walk() if node.type == "link")
                label = "".join(node.content for node in link.children)
                headed[-1].pages.append(Page(str(link.attrs["href"]), label))
    return [chapter for chapter in headed if chapter.pages]


@cache
def pages() -> dict[str, Page]:
    """By their paths, in the order of the contents."""
    listed = [page for chapter in chapters() for page in chapter.pages]
    return {page.path: page for page in (Page(INDEX, ""), *listed)}


@cache
def files() -> frozenset[str]:
    """The paths of the pictures and sample files."""
    paths = (path for path in FOLDER.rglob("*") if path.suffix in _FILE_SUFFIXES)
    return frozenset(path.relative_to(FOLDER).as_posix() for path in paths)
