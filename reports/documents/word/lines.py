"""The runs of one paragraph: its text with its formatting, links, equations and pictures."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace

from reports.documents.prose import reads_from_right
from reports.documents.word.boxes import Box
from reports.documents.word.contents import Contents
from reports.documents.word.equations import equation
from reports.documents.word.markup import Element, Properties, run, w
from reports.documents.word.markup import field as word_field
from reports.documents.word.pictures import Pictures
from reports.documents.word.styles import Style, beyond, run_formatting, shading

_SPACES = re.compile("[ \t\r\n]+")
_SCRIPTS = {"sub": "subscript", "sup": "superscript"}
_SCRIPT_SIZE = 0.65
# In the `content` of a ::before: a quoted text, or the name of a counter.
_GENERATED = re.compile(r'"([^"]*)"|counter\(([a-z]+)\)')


@dataclass
class Shared:
    """What all the paragraphs of a document draw on."""

    contents: Contents
    pictures: Pictures
    counters: Counter[str] = field(default_factory=Counter)


class Line:
    """It collapses white space as HTML does."""

    def __init__(self, shared: Shared, style: Style, width: float) -> None:
        self._shared = shared
        self._style = style
        self._width = width
        self.content: list[Element] = []
        self._is_at_start = True
        # A space or a new line is written only once something follows it.
        self._waiting: list[Element] = []

    def add(self, part: Box | str, parent: Box, added: Properties) -> None:
        """`added` is the formatting from the elements around, beyond what CSS inherits."""
        if isinstance(part, str):
            self._add_text(part, parent, added)
        elif part.tag == "br":
            self._add_break()
        elif mathml := part.get("data-mathml"):
            self._append([equation(mathml, part.font_size, self._width, is_displayed=False)])
        elif part.is_picture:
            self._append([self._shared.pictures.reserve(part, self._width)])
        else:
            self._add_span(part, added)

    def add_generated(self, box: Box) -> None:
        """What the stylesheet prints before the box, such as "Figure 2. "."""
        styled = replace(box, style=box.style | box.before)
        for text, counter in _GENERATED.findall(box.before.get("content", "")):
            if counter:
                self._shared.counters[counter] += 1
                number = str(self._shared.counters[counter])
                formatting = self._formatting(styled, {})
                self._append(word_field(rf"SEQ {counter.title()} \* ARABIC", number, formatting))
            else:
                self._add_text(text, styled, {})

    def _add_span(self, box: Box, added: Properties) -> None:
        added = added | shading(box.colour("background"))
        if box.tag in _SCRIPTS:
            # Word makes a subscript smaller by itself.
            size = {"val": round(2 * box.font_size / _SCRIPT_SIZE)}
            added |= {"sz": size, "szCs": size, "vertAlign": {"val": _SCRIPTS[box.tag]}}
        self.content += self._shared.contents.bookmark(box)
        start = len(self.content)
        # Word can't give a badge a width, and its number would read as a factor of what follows.
        is_badge = box.style.get("display") == "inline-block" and box.length("border-left")
        padding = ["\N{NO-BREAK SPACE}"] if is_badge else []
        if is_badge:
            added |= {"bdr": {"val": "single", "sz": 4, "color": box.colour("border-left")}}
        for child in (*padding, *box.children, *padding):
            self.add(child, box, added)
        if box.tag == "a":
            self.content[start:] = self._shared.contents.linked(
                box.get("href"), self.content[start:]
            )

    def _add_text(self, text: str, box: Box, added: Properties) -> None:
        keeps_lines = box.style.get("white-space", "").startswith("pre")
        for number, line in enumerate(text.split("\n") if keeps_lines else [text]):
            if number:
                self._add_break()
            spaced = _SPACES.sub(" ", line)
            words = spaced.strip(" ")
            if spaced.startswith(" "):
                self._add_space(box, added)
            if words:
                direction: Properties = {"rtl": {}} if reads_from_right(words) else {}
                self._append([run(words, self._formatting(box, added | direction))])
                if spaced.endswith(" "):
                    self._add_space(box, added)

    def _add_space(self, box: Box, added: Properties) -> None:
        if not self._is_at_start and not self._waiting:
            self._waiting = [run(" ", self._formatting(box, added))]

    def _add_break(self) -> None:
        if not self._is_at_start:
            self._waiting = []
        if self.content:
            self._waiting.append(run(w("br")))
        self._is_at_start = True

    def _append(self, elements: list[Element]) -> None:
        self.content += [*self._waiting, *elements]
        self._waiting = []
        self._is_at_start = False

    def _formatting(self, box: Box, added: Properties) -> Properties:
        return beyond(run_formatting(box) | added, self._style.run)
