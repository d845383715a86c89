"""Read a document's HTML, and give each element the style that its stylesheet gives it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
import tinyhtml5
from tinycss2.color3 import parse_color

_BROWSER_DEFAULTS = """
html, body, div, section, article, aside, header, footer, main, nav, p, h1, h2, h3, h4, h5, h6,
ul, ol, li, dl, dt, dd, table, caption, tr, th, td, figure, figcaption, blockquote, pre, hr
  { display: block }
head, style, script, template, [hidden] { display: none }
h1, h2, h3, h4, h5, h6, b, strong, th { font-weight: bold }
i, em, var, cite { font-style: italic }
code, pre { font-family: monospace }
pre { white-space: pre-line }
sub, sup { font-size: 75% }
[dir=rtl] { direction: rtl }
"""
_INHERITED = (
    *("color", "font-family", "font-weight", "font-style", "text-align", "text-transform"),
    *("white-space", "direction", "list-style", "line-height"),
)
_SIDES = ("top", "right", "bottom", "left")
_POINTS = {"pt": 1, "px": 0.75, "mm": 72 / 25.4, "cm": 72 / 2.54}
_LENGTH = re.compile(r"(-?[0-9]*\.?[0-9]+)(pt|px|mm|cm|em|%)")
_COLOUR = re.compile(r"#[0-9a-fA-F]+|rgba?\([^)]*\)")


@dataclass(eq=False)
class Box:
    element: Element
    tag: str
    style: dict[str, str]
    # In points.
    font_size: float
    children: list["Box | str"] = field(default_factory=list)
    # The style of its ::before.
    before: dict[str, str] = field(default_factory=dict)

    def get(self, attribute: str) -> str:
        return self.element.get(attribute, "")

    def has_class(self, name: str) -> bool:
        return name in self.get("class").split()

    @property
    def text(self) -> str:
        return " ".join("".join(self.element.itertext()).split())

    @property
    def is_picture(self) -> bool:
        return self.tag in ("svg", "img") or self.get("role") == "img"

    def boxes(self, *tags: str) -> list["Box"]:
        """The child elements or, if tags are given, those that have one of them."""
        boxes = (child for child in self.children if isinstance(child, Box))
        return [box for box in boxes if not tags or box.tag in tags]

    def descendants(self) -> Iterator["Box"]:
        for child in self.boxes():
            yield child
            yield from child.descendants()

    def length(self, name: str, whole: float = 0) -> float:
        """In points, and 0 if it isn't set. A percentage is one of `whole`."""
        return points(self.style.get(name, ""), self.font_size, whole)

    @property
    def line_height(self) -> float:
        """In points."""
        written = self.style.get("line-height", "")
        is_factor = written.replace(".", "", 1).isdecimal()
        return float(written) * self.font_size if is_factor else self.length("line-height")

    def colour(self, name: str) -> str:
        """As six hexadecimal digits, and empty if it isn't set."""
        written = self.style.get(name, "")
        match = _COLOUR.search(written)
        colour = parse_color(match[0] if match else written)
        if colour is None or isinstance(colour, str) or not colour.alpha:
            return ""
        # Word has no transparency, so the colour is mixed with the paper's.
        mixed = (part * colour.alpha + 1 - colour.alpha for part in colour[:3])
        return "".join(f"{round(255 * part):02X}" for part in mixed)


def points(written: str, font_size: float, whole: float) -> float:
    match = _LENGTH.search(written)
    if match is None:
        return 0
    return float(match[1]) * (_POINTS | {"em": font_size, "%": whole / 100})[match[2]]


class Source:
    """A parsed document."""

    def __init__(self, html: str) -> None:
        self._root = tinyhtml5.parse(html, namespace_html_elements=False)
        own = _rules("".join(style.text or "" for style in self._root.findall("head/style")))
        # It leaves out the rules for pages, with their headers and footers.
        self.stylesheet: str = tinycss2.serialize(own)
        self._matcher = cssselect2.Matcher()
        for origin, rules in enumerate([_rules(_BROWSER_DEFAULTS), own]):
            for rule in rules:
                declarations = _declarations(rule.content)
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    self._matcher.add_selector(selector, (origin, declarations))
        self.body = self._body_of(self._root)

    @property
    def title(self) -> str:
        return " ".join(self._root.findtext("head/title", "").split())

    def meta(self, name: str) -> str:
        element = self._root.find(f"head/meta[@name='{name}']")
        return "" if element is None else element.get("content", "")

    def sample(self, html: str) -> Box:
        """How this document would style the last element of some other HTML."""
        *_, last = self._body_of(tinyhtml5.parse(html, namespace_html_elements=False)).descendants()
        return last

    def _body_of(self, root: Element) -> Box:
        outside = Box(root, "", {}, font_size=12)
        return self._box(cssselect2.ElementWrapper.from_html_root(root), outside).boxes("body")[0]

    def _box(self, wrapper: cssselect2.ElementWrapper, parent: Box) -> Box:
        element = wrapper.etree_element
        style = {name: parent.style[name] for name in _INHERITED if name in parent.style}
        if "width" in element.attrib:
            style["width"] = element.attrib["width"]
        own: dict[str, str] = {}
        before: dict[str, str] = {}
        for *_, pseudo, (_, declarations) in sorted(self._matcher.match(wrapper), key=_origin):
            if pseudo in (None, "before"):
                (before if pseudo else own).update(declarations)
        own |= _declarations(element.get("style", ""))
        style |= {name: value for name, value in own.items() if value != "inherit"}
        size = points(style.get("font-size", ""), parent.font_size, parent.font_size)
        box = Box(element, wrapper.local_name, style, size or parent.font_size, before=before)
        if box.is_picture:
            return box
        children = {child.etree_element: child for child in wrapper.iter_children()}
        box.children.append(element.text or "")
        for child in element:
            # A comment isn't among the children, but text may follow it.
            if child in children:
                inner = self._box(children[child], box)
                if inner.style.get("display") != "none":
                    box.children.append(inner)
            box.children.append(child.tail or "")
        return box


def _origin(match: tuple[object, int, str | None, tuple[int, dict[str, str]]]) -> int:
    *_, (origin, _) = match
    return origin


def _rules(stylesheet: str) -> list[tinycss2.ast.QualifiedRule]:
    rules = tinycss2.parse_stylesheet(stylesheet, skip_comments=True, skip_whitespace=True)
    return [rule for rule in rules if rule.type == "qualified-rule"]


def _declarations(content: str | list[object]) -> dict[str, str]:
    values: dict[str, str] = {}
    for declaration in tinycss2.parse_blocks_contents(content) if content else ():
        if declaration.type == "declaration":
            value = tinycss2.serialize(declaration.value).strip()
            values |= _spelt_out(declaration.lower_name, value)
    return values


def _spelt_out(name: str, value: str) -> dict[str, str]:
    """The properties that a shorthand stands for."""
    if name in ("margin", "padding"):
        parts = value.split()
        four = [*parts, parts[1]] if len(parts) == len(_SIDES) - 1 else (parts * 4)[:4]
        return {f"{name}-{side}": part for side, part in zip(_SIDES, four, strict=True)}
    if name == "border":
        return {f"border-{side}": value for side in _SIDES}
    if name == "font":
        height = re.search("/([0-9.]+)", value)
        font = {"font-size": value, "font-family": value}
        return font | ({"line-height": height[1]} if height else {})
    return {{"background-color": "background"}.get(name, name): value}
