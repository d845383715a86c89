import pypdfium2
import pytest
from django.template import Context

from reports.documents.pdf import _engine, print_html

pytestmark = pytest.mark.slow

PAGES = """{% extends "reports/documents/print/base.html" %}
{% block watermark %}DRAFT{% endblock %}
{% block body %}
  <p>Cover</p>
  <h2 class="new-page">Alpha</h2>
  <p class="new-page">The rest of the first chapter.</p>
  <h2>Beta</h2>
  <h2 class="new-page">Gamma</h2>
{% endblock %}"""


def test_a_pages_header_names_the_chapter_that_the_page_starts_in():
    html = _engine().from_string(PAGES).render(Context(use_l10n=False))
    pages = [page.get_textpage() for page in pypdfium2.PdfDocument(print_html(html).data)]

    # The top margin is 65 points deep, on a page of 842.
    headers = [page.get_text_bounded(bottom=785).strip() for page in pages]
    assert headers == ["", "Alpha", "Alpha", "Gamma"]
    assert all("DRAFT" in "".join(page.get_text_range().split()) for page in pages)
