"""Release 0.1.0 printed `**` and `##` as typed, and the descriptions that it stored keep them."""

from importlib import import_module

from django.apps import apps
from django.urls import reverse

from projects.design.document import descriptions_of, design_of
from projects.design.services import save_section
from reports.documents.prose import as_html
from tests.helpers.portal import client_of, imported

TYPED = {"purpose": "## Kiln **2**", "location": "Plot **7**"}


def test_a_stored_description_stays_plain_until_it_is_changed(cast):
    project = imported(cast.owner)
    save_section(cast.owner, project, "description", TYPED)
    migration = import_module("projects.migrations.0008_plain_descriptions")
    migration.keep_earlier_descriptions_plain(apps, None)

    save_section(cast.owner, project, "description", TYPED | {"location": "Plot **8**"})

    address = reverse("design_section", args=[project.pk, "description"])
    page = client_of(cast.owner).get(address).text
    assert "<p>## Kiln **2**</p>" in page
    assert "<p>Plot <strong>8</strong></p>" in page


def test_a_version_that_the_first_release_froze_is_plain(cast):
    project = imported(cast.owner)
    save_section(cast.owner, project, "description", TYPED)
    design = design_of(project)
    assert as_html(descriptions_of(design)["location"]) == "<p>Plot <strong>7</strong></p>"

    del design["marked_up"]

    assert as_html(descriptions_of(design)["location"]) == "<p>Plot **7**</p>"
