"""Word's own equations (OMML), from the MathML that the expression graph writes."""

from collections.abc import Iterator

from lxml import etree

from reports.documents.word.markup import Element, Properties, properties, text_element, w

_FONT = {"ascii": "Cambria Math", "hAnsi": "Cambria Math"}
# For each element of MathML: the one of OMML, and the names of its parts.
_STRUCTURES = {
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
    "munder": ("limLow", "e", "lim"),
}
# In points, at the one size in which LibreOffice sets every equation.
_CHARACTER_WIDTH = 7
_SCRIPT_SIZE = 0.7
_BRACKETS = {("(", ")"), ("[", "]"), ("{", "}"), ("|", "|")}


def equation(mathml: str, font_size: float, width: float, *, is_displayed: bool) -> Element:
    """`width` is the room that it has, in points."""
    parsed = etree.fromstring(mathml, etree.XMLParser(resolve_entities=False))
    writer = _Writer(font_size)
    lines = [writer.parts(line) for line in _lines(parsed, width / _CHARACTER_WIDTH)]
    if len(lines) > 1:
        lines = [[w("m:eqArr", *(w("m:e", *line) for line in lines))]]
    math = w("m:oMath", *lines[0])
    if not is_displayed:
        return math
    return w("m:oMathPara", w("m:oMathParaPr", w("m:jc", val="left")), math)


class _Writer:
    def __init__(self, font_size: float) -> None:
        self._size = {"val": round(2 * font_size)}

    def row(self, parts: list[Element]) -> list[Element]:
        if len(parts) > 1 and _is_sum(parts[0]):
            return [self._sum(parts[0][1], parts[1:])]
        if [part.tag for part in parts] == ["mo", "mtable"]:
            return [self._cases(parts[1])]
        ends = tuple(part.text for part in (*parts[:1], *parts[-1:]) if part.tag == "mo")
        if len(parts) > 1 and ends in _BRACKETS:
            signs = w("m:dPr", w("m:begChr", val=ends[0]), w("m:endChr", val=ends[1]))
            return [w("m:d", signs, w("m:e", *self.row(parts[1:-1])))]
        return self.parts(parts)

    def parts(self, parts: list[Element]) -> list[Element]:
        return [element for part in parts for element in self._part(part)]

    def _part(self, part: Element) -> list[Element]:
        if part.tag in ("mi", "mn", "mo", "mtext"):
            return [self._run(part)]
        if part.tag == "msqrt":
            no_degree = w("m:radPr", w("m:degHide", val=1))
            return [w("m:rad", no_degree, w("m:deg"), w("m:e", *self.row(list(part))))]
        if part.tag == "mfrac":
            # LibreOffice sets a numerator or denominator flush left if it starts with plain text.
            above, below = (
                [w("m:r", text_element("\N{ZERO WIDTH SPACE}", "m:t")), *self._part(child)]
                for child in part
            )
            return [w("m:f", w("m:num", *above), w("m:den", *below))]
        if part.tag in _STRUCTURES:
            tag, *names = _STRUCTURES[part.tag]
            pairs = zip(names, part, strict=True)
            return [w(f"m:{tag}", *(w(f"m:{name}", *self._part(child)) for name, child in pairs))]
        return self.row(list(part))

    def _sum(self, index: Element, terms: list[Element]) -> Element:
        sign = w(
            "m:naryPr", w("m:chr", val="∑"), w("m:limLoc", val="undOvr"), w("m:supHide", val=1)
        )
        below = w("m:sub", *self._part(index))
        return w("m:nary", sign, below, w("m:sup"), w("m:e", *self.row(terms)))

    def _cases(self, table: Element) -> Element:
        columns = w("m:mcPr", w("m:count", val=len(table[0])), w("m:mcJc", val="left"))
        rows = (w("m:mr", *(w("m:e", *self.row(list(cell))) for cell in row)) for row in table)
        matrix = w("m:m", w("m:mPr", w("m:mcs", w("m:mc", columns))), *rows)
        brace = w("m:dPr", w("m:begChr", val="{"), w("m:endChr", val=""))
        return w("m:d", brace, w("m:e", matrix))

    def _run(self, part: Element) -> Element:
        # As plain text, a number gets no space after the comma between its thousands.
        # Nor does LibreOffice then take a symbol such as LE for an operator of its own.
        kind = [] if part.tag == "mo" else [w("m:rPr", w("m:nor"))]
        slant: Properties = {"i": {}} if part.tag == "mi" else {}
        font = properties("rPr", {"rFonts": _FONT, "sz": self._size, **slant})
        return w("m:r", *kind, font, text_element(part.text or "", "m:t"))


def _lines(math: Element, room: float) -> list[list[Element]]:
    """Break a long equation after a sign. LibreOffice would let it run off the page."""
    lines: list[list[Element]] = [[]]
    used = 0.0
    for piece in _pieces(math, room):
        if used and used + _length(piece) > room and piece.tag != "mo":
            if lines[-1][-1].tag == "mo":
                _as_text(lines[-1][-1])
            lines.append([])
            used = 0
        lines[-1].append(piece)
        used += _length(piece)
    return lines


def _pieces(part: Element, room: float) -> Iterator[Element]:
    has_cases = part.find("mtable") is not None
    if part.tag not in ("math", "mrow") or has_cases or _length(part) <= room:
        yield part
        return
    for child in part:
        if _is_sum(child):
            _as_text(child[0])
        elif child.tag == "mo" and child.text in "()":
            _as_text(child)
        yield from _pieces(child, room)


def _as_text(sign: Element) -> None:
    """For a sign whose operand or closing bracket is on another line."""
    sign.tag = "mtext"


def _length(part: Element) -> float:
    """Roughly, in characters."""
    lengths = [_length(child) for child in part]
    if part.tag in ("mfrac", "munder", "mtable"):
        return max(lengths) + 1
    if part.tag in ("msub", "msup"):
        return lengths[0] + _SCRIPT_SIZE * lengths[1]
    return sum(lengths) + len(part.text or "") * (1.4 if part.tag in ("mi", "mo") else 1)


def _is_sum(part: Element) -> bool:
    return bool(part.tag == "munder" and part[0].text == "∑")
