"""Turn the blocks of the HTML into Word's paragraphs and tables, one below the other."""

from dataclasses import dataclass, field, replace

from reports.documents.word.blocks import (
    Block,
    Paragraph,
    Table,
    keep_together,
    keep_with_next,
    spacer,
)
from reports.documents.word.boxes import Box
from reports.documents.word.equations import equation
from reports.documents.word.lines import Line, Shared
from reports.documents.word.lists import Numbering, indent_of
from reports.documents.word.markup import Element, Properties
from reports.documents.word.styles import STYLE_OF_TAG, Style, frame, paragraph_formatting
from reports.documents.word.tables import table_of

# These go in the header and footer.
RUNNING = ("running-header", "running-footer", "watermark")


@dataclass(frozen=True)
class Setting:
    """What the blocks around a paragraph give it."""

    # In points.
    width: float
    style: str = "Normal"
    formatting: Properties = field(default_factory=dict)
    list_level: int = 0


class Flow:
    """The body of a document, or one cell of a table."""

    def __init__(self, shared: Shared, styles: dict[str, Style], numbering: Numbering) -> None:
        self._shared = shared
        self._styles = styles
        self._numbering = numbering
        self._blocks: list[Block] = []
        # These wait for the next block.
        self._space = 0.0
        self._next_formatting: Properties = {}
        self._bookmarks: list[Element] = []

    def blocks_of(self, box: Box | None, setting: Setting) -> list[Block]:
        if box:
            self._add_children(box, setting)
        if not self._blocks:
            return [Paragraph(self._styles[setting.style], {}, self._bookmarks)]
        if isinstance(self._blocks[-1], Table):
            self._add_spacer()
        return self._blocks

    def _add_block(self, box: Box, setting: Setting) -> None:
        if box.style.get("break-before") == "page" and self._blocks:
            self._next_formatting["pageBreakBefore"] = {}
        self._space = max(self._space, box.length("margin-top"))
        self._bookmarks += self._shared.contents.bookmark(box)
        first = len(self._blocks)
        if box.has_class("contents"):
            for paragraph in self._shared.contents.paragraphs(box, self._styles):
                self._append(paragraph)
        elif box.tag == "table":
            self._add_table(box, setting)
        elif box.tag in ("ul", "ol"):
            self._add_list(box, setting)
        else:
            self._add_content(box, self._setting_within(box, setting))
        if box.style.get("break-inside") == "avoid":
            keep_together(self._blocks[first:])
        if box.style.get("break-after") == "avoid" and self._blocks[first:]:
            keep_with_next(self._blocks[-1])
        if self._blocks[first:] and isinstance(last := self._blocks[-1], Paragraph):
            last.widen_space("after", box.length("margin-bottom"))
        else:
            self._space = max(self._space, box.length("margin-bottom"))

    def _setting_within(self, box: Box, setting: Setting) -> Setting:
        is_contents = box in self._shared.contents.own_headings
        style = "TOCHeading" if is_contents else STYLE_OF_TAG.get(box.tag, setting.style)
        own = frame(box)
        # A section's border, such as the band on the cover, isn't one of each of its paragraphs.
        if "shd" not in own and any(map(_is_block, box.children)):
            own = {}
        return replace(setting, style=style, formatting=setting.formatting | own)

    def _add_content(self, box: Box, setting: Setting) -> None:
        if mathml := box.get("data-mathml"):
            content = [equation(mathml, box.font_size, setting.width, is_displayed=True)]
            self._add_paragraph(box, setting, content)
        elif box.is_picture:
            if box.style.get("margin-left") == "auto":
                self._next_formatting["jc"] = {"val": "center"}
            self._add_paragraph(box, setting, [self._shared.pictures.reserve(box, setting.width)])
        else:
            self._add_children(box, setting)

    def _add_children(self, box: Box, setting: Setting) -> None:
        style = self._styles[setting.style]
        line = Line(self._shared, style, setting.width)
        line.add_generated(box)
        for child in box.children:
            if isinstance(child, Box) and _is_block(child):
                self._add_paragraph(box, setting, line.content)
                line = Line(self._shared, style, setting.width)
                if not any(map(child.has_class, RUNNING)):
                    self._add_block(child, setting)
            else:
                line.add(child, box, {})
        self._add_paragraph(box, setting, line.content)

    def _add_paragraph(self, box: Box, setting: Setting, content: list[Element]) -> None:
        if content:
            formatting = paragraph_formatting(box) | setting.formatting
            self._append(Paragraph(self._styles[setting.style], formatting, content))

    def _append(self, paragraph: Paragraph) -> None:
        paragraph.formatting |= self._next_formatting
        if "numPr" in paragraph.formatting:
            # The list indents its item's first paragraph.
            paragraph.formatting.pop("ind", None)
        paragraph.widen_space("before", self._space)
        paragraph.content[:0] = self._bookmarks
        self._blocks.append(paragraph)
        self._space, self._next_formatting, self._bookmarks = 0, {}, []

    def _add_spacer(self) -> None:
        height, self._space = self._space, 0
        self._append(spacer(self._styles["Normal"], height))

    def _add_table(self, box: Box, setting: Setting) -> None:
        for caption in box.boxes("caption"):
            self._next_formatting["keepNext"] = {"val": 1}
            self._add_block(caption, setting)
        table = table_of(box, setting.width, self._cell)
        if table is None:
            return
        previous = self._blocks[-1] if self._blocks else None
        if isinstance(previous, Table) or self._next_formatting or self._bookmarks:
            self._add_spacer()
        elif previous:
            previous.widen_space("after", self._space)
        self._space = 0
        self._blocks.append(table)

    def _cell(self, box: Box | None, width: float) -> list[Block]:
        flow = Flow(self._shared, self._styles, self._numbering)
        return flow.blocks_of(box, Setting(width, "TableText"))

    def _add_list(self, box: Box, setting: Setting) -> None:
        level = setting.list_level
        style = "ListParagraph" if setting.style == "Normal" else setting.style
        indented = setting.formatting | {"ind": {"left": indent_of(level)}}
        inner = Setting(setting.width, style, indented, level + 1)
        marker = None
        for item in box.boxes("li"):
            if marker is None or item.get("value"):
                start = int(item.get("value") or box.get("start") or 1) if box.tag == "ol" else None
                marker = self._numbering.new_list(level, start)
            if box.style.get("list-style") != "none":
                self._next_formatting["numPr"] = marker
            self._add_block(item, inner)
            if "numPr" in self._next_formatting:
                self._append(Paragraph(self._styles[style], {}, []))


def _is_block(part: Box | str) -> bool:
    if isinstance(part, str):
        return False
    display = part.style.get("display", "inline")
    if display == "inline-block" and not part.is_picture:
        # Several lines can't stand within one line of Word's.
        return any(box.tag == "br" or _is_block(box) for box in part.boxes())
    return not display.startswith("inline")
