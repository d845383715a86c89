"""Writes the manual to site/, as the portal draws it at /help/. `make docs` runs it."""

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

_PORTAL_ADDRESS = re.compile(r'\b(href|src)="(/[^"#]*)')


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
        context = page_context(page) | {"is_static_site": True}
        html = typeset_page(render_to_string("cdmportal/help/page.html", context))
        name = file_names[page.address]
        _write(folder / name, _with_relative_links(html, name, file_names).encode())


def _with_relative_links(html: str, name: str, file_names: dict[str, str]) -> str:
    """So that the site opens from any folder, with no server."""

    def relative(link: re.Match[str]) -> str:
        attribute, address = link.groups()
        is_static = address.startswith(settings.STATIC_URL)
        target = address.removeprefix("/") if is_static else file_names[address]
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
