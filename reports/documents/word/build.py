"""Put the parts of a Word file together."""

import io
from datetime import UTC, datetime

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import XmlPart
from docx.package import Package
from docx.parts.document import DocumentPart

from reports.documents.characters import printable
from reports.documents.word import margins
from reports.documents.word.boxes import Source
from reports.documents.word.contents import Contents, pages_of_headings
from reports.documents.word.flow import RUNNING, Flow, Setting
from reports.documents.word.lines import Shared
from reports.documents.word.lists import Numbering
from reports.documents.word.markup import Element, root, w
from reports.documents.word.pictures import Pictures
from reports.documents.word.styles import TEXT_WIDTH, Style, styles_of, styles_xml

_LONGEST_PROPERTY = 255
_WORD_2013 = {"uri": "http://schemas.microsoft.com/office/word", "val": 15}


def build_word(html: str, pdf: bytes, footer_note: str = "") -> bytes:
    """The .docx of a printed document. Its PDF gives the first page numbers of the contents."""
    source = Source(printable(html))
    styles = styles_of(source)
    shared = Shared(Contents(source.body, pages_of_headings(pdf)), Pictures(source.stylesheet))
    numbering = Numbering()
    blocks = Flow(shared, styles, numbering).blocks_of(source.body, Setting(TEXT_WIDTH))
    body = w("body", *(block.xml() for block in blocks))

    package = Package()
    name = PackURI("/word/document.xml")
    document = DocumentPart(name, CONTENT_TYPE.WML_DOCUMENT_MAIN, root("document", body), package)
    package.relate_to(document, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    shared.pictures.fill(document)
    _attach(document, "styles", styles_xml(styles))
    _attach(document, "numbering", numbering.xml())
    # Only Word knows where its pages break, so it is asked to number the contents on opening.
    mode = w("compat", w("compatSetting", name="compatibilityMode", **_WORD_2013))
    _attach(document, "settings", root("settings", w("updateFields", val=1), mode))
    body.append(_section(document, source, styles, footer_note))
    _describe(package, source)
    stream = io.BytesIO()
    package.save(stream)
    return stream.getvalue()


def _attach(document: DocumentPart, kind: str, element: Element, suffix: str = "") -> str:
    """Add a part such as "styles" or "header", and return the id by which the document names it."""
    content_type = getattr(CONTENT_TYPE, f"WML_{kind.upper()}")
    part = XmlPart(PackURI(f"/word/{kind}{suffix}.xml"), content_type, element, document.package)
    return document.relate_to(part, getattr(RELATIONSHIP_TYPE, kind.upper()))


def _section(
    document: DocumentPart, source: Source, styles: dict[str, Style], footer_note: str
) -> Element:
    title, imprint, watermark = (
        " ".join(box.text for box in source.body.boxes() if box.has_class(name)) for name in RUNNING
    )
    references = []
    for suffix, pages, text in (("1", "default", title), ("2", "first", "")):
        parts = {
            "header": margins.header(styles, text, watermark),
            "footer": margins.footer(styles, imprint, footer_note),
        }
        for kind, element in parts.items():
            relation = {"r:id": _attach(document, kind, element, suffix)}
            references.append(w(f"{kind}Reference", type=pages, **relation))
    return margins.section(references)


def _describe(package: Package, source: Source) -> None:
    about = package.core_properties
    about.title = source.title[:_LONGEST_PROPERTY]
    about.author = source.meta("author")[:_LONGEST_PROPERTY]
    about.comments = source.meta("description")[:_LONGEST_PROPERTY]
    about.last_modified_by = source.meta("generator")
    about.created = datetime.now(UTC)
