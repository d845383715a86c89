"""Paragraphs and tables, kept open to change until the file is written."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from reports.documents.word.markup import Element, Properties, properties, twips, w
from reports.documents.word.styles import Style, beyond


@dataclass
class Paragraph:
    style: Style
    formatting: Properties
    content: list[Element]

    def widen_space(self, side: str, points: float) -> None:
        """`side` is "before" or "after"."""
        spacing = self.formatting.get("spacing", self.style.paragraph["spacing"])
        self.formatting["spacing"] = {**spacing, side: max(spacing[side], twips(points))}

    def paragraphs(self) -> Iterator["Paragraph"]:
        yield self

    def xml(self) -> Element:
        own = beyond(self.formatting, self.style.paragraph) | {"pStyle": {"val": self.style.key}}
        return w("p", properties("pPr", own), *self.content)


@dataclass
class Cell:
    formatting: Properties
    blocks: list["Block"]


@dataclass
class Row:
    formatting: Properties
    cells: list[Cell] = field(default_factory=list)

    def paragraphs(self) -> Iterator[Paragraph]:
        for cell in self.cells:
            for block in cell.blocks:
                yield from block.paragraphs()

    def xml(self) -> Element:
        cells = (
            w("tc", properties("tcPr", cell.formatting), *(block.xml() for block in cell.blocks))
            for cell in self.cells
        )
        return w("tr", *([properties("trPr", self.formatting)] if self.formatting else []), *cells)


@dataclass
class Table:
    formatting: Properties
    # In points.
    widths: list[float]
    rows: list[Row]

    def paragraphs(self) -> Iterator[Paragraph]:
        for row in self.rows:
            yield from row.paragraphs()

    def xml(self) -> Element:
        grid = w("tblGrid", *(w("gridCol", w=twips(width)) for width in self.widths))
        return w("tbl", properties("tblPr", self.formatting), grid, *(r.xml() for r in self.rows))


Block = Paragraph | Table


def keep_with_next(part: Block | Row) -> None:
    for paragraph in part.paragraphs():
        paragraph.formatting["keepNext"] = {"val": 1}


def keep_together(blocks: list[Block]) -> None:
    parts: list[Block | Row] = []
    for block in blocks:
        parts += block.rows if isinstance(block, Table) else [block]
    for part in parts[:-1]:
        keep_with_next(part)


def spacer(style: Style, points: float) -> Paragraph:
    """An empty paragraph. Word joins tables that have none between them."""
    spacing = {"before": 0, "after": 0, "line": max(twips(points), 20), "lineRule": "exact"}
    return Paragraph(style, {"spacing": spacing}, [])
