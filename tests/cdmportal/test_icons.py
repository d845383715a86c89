import re

import pytest
from django.conf import settings

from cdmportal.icons import icon


def test_an_icon_holds_its_shapes_and_is_hidden_from_screen_readers():
    assert icon("check") == (
        '<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">'
        '<path d="M20 6 9 17l-5-5" /></svg>'
    )


def test_an_alias_draws_the_icon_that_it_stands_for():
    assert icon("home") == icon("house")


def test_an_unknown_icon_is_refused_by_name():
    with pytest.raises(ValueError, match="no icon called 'hosue'"):
        icon("hosue")


def test_every_icon_that_a_template_names_exists():
    templates = (settings.BASE_DIR / "templates").rglob("*.html")
    source = "".join(path.read_text("utf-8") for path in templates)
    names = set(re.findall(r'(?:{% icon |icon_name=)"(.+?)"', source))

    assert "log-out" in names
    assert all("<use" not in icon(name) for name in names)
