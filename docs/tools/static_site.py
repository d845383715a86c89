"""Writes the manual to site/, as the portal draws it at /help/. `make docs` runs it."""

import json
import os
import posixpath
import re
import shutil
from pathlib import Path

import django
from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse

from projects.common.typesetting import typeset_page

_PORTAL_ADDRESS = re.compile(r'\b(href|src|action)="(/[^"#]*)')
_SEARCH_PAGE = "search.html"


def build(folder: Path) -> None:
    # These need Django's settings.
    from cdmportal.help import manual
    from cdmportal.help.views import page_context

    static = settings.BASE_DIR / "cdmportal" / "static"
    shutil.copytree(static, folder / "static", dirs_exist_ok=True)
    file_names = {reverse("home"): "index.html"}
    for path in manual.files():
        file_names[reverse("help_file", args=[path])] = path
        _write(folder / path, (manual.FOLDER / path).read_bytes())
    for page in manual.pages().values():
        file_names[page.address] = page.path.replace("README", "index").replace(".md", ".html")
    for page in manual.pages().values():
        _write_page(folder, file_names[page.address], "page.html", page_context(page), file_names)
    context: dict[str, object] = {"chapters": manual.chapters()}
    _write_page(folder, _SEARCH_PAGE, "static_search.html", context, file_names)
    _write(folder / "search-index.js", _search_index(file_names).encode())
    shutil.copy(Path(__file__).with_name("search.js"), folder)


def _write_page(
    folder: Path, name: str, template: str, context: dict[str, object], file_names: dict[str, str]
) -> None:
    html = typeset_page(render_to_string(f"cdmportal/help/{template}", context))
    _write(folder / name, _with_relative_links(html, name, file_names).encode())


def _search_index(file_names: dict[str, str]) -> str:
    from cdmportal.help.search import searched_sections

    sections = [
        {
            "title": section.title,
            "page": "" if section.title == page.title else page.label,
            "address": f"{file_names[page.address]}#{section.anchor}",
            "text": section.text,
        }
        for page, section in searched_sections()
    ]
    return f"const SECTIONS = {json.dumps(sections)};\n"


def _with_relative_links(html: str, name: str, file_names: dict[str, str]) -> str:
    """So that the site opens from any folder, with no server."""

    def relative(link: re.Match[str]) -> str:
        attribute, address = link.groups()
        if attribute == "action":
            target = _SEARCH_PAGE
        elif address.startswith(settings.STATIC_URL):
            target = address.removeprefix("/")
        else:
            target = file_names[address]
        return f'{attribute}="{posixpath.relpath(target, posixpath.dirname(name) or ".")}'

    return _PORTAL_ADDRESS.sub(relative, html)


def _write(file: Path, content: bytes) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cdmportal.settings")
    django.setup()
    folder = settings.BASE_DIR / "site"
    shutil.rmtree(folder, ignore_errors=True)
    build(folder)
    print(f"The manual is at {folder / 'index.html'}")


if __name__ == "__main__":
    main()
