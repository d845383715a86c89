"""The report's chapters and sections, each with the proponent's text and its template."""

import re
from typing import Any

from reports.documents.content import Material
from reports.documents.images import media_type
from reports.documents.monitoring_report.remarks import ABNORMAL_OPERATION
from reports.documents.outlines import outline_of
from reports.documents.pdf import data_url
from reports.documents.prose import as_html
from reports.documents.unwritten import unwritten_sections

# These hold only what the proponent writes. Each other section has a template, named by its key.
_TEXT_ONLY = (
    "description",
    "double_counting",
    "implementation",
    "monitoring",
    "impacts",
    "audits",
    "stakeholders",
    "grievances",
    "risks",
    "rights",
)
_SAYS_NONE = re.compile(
    r"\W*(none|nil|n/?a|not applicable|nothing( to report)?"
    r"|(there (are|were|have been) )?no (change|event|deviation)s?)\W*",
    re.IGNORECASE,
)


def outline_context(material: Material) -> dict[str, Any]:
    outline = outline_of(material.result.rules)
    unwritten = unwritten_sections(material.content, outline)
    with_lists = _sections_with_lists(material)
    sections = {
        key: {
            "key": key,
            "title": title,
            "number": title.partition(" ")[0],
            "is_unwritten": key in unwritten,
            "template": _template_of(key),
            **_writing(material, key, has_list=key in with_lists),
        }
        for titles in outline.chapters.values()
        for key, title in titles.items()
    }
    chapters = [
        {
            "key": f"section-{title.partition(' ')[0].rstrip('.')}",
            "title": title,
            "sections": [sections[key] for key in titles],
        }
        for title, titles in outline.chapters.items()
    ]
    return {"sections": sections, "chapters": chapters}


def _template_of(key: str) -> str:
    return "" if key in _TEXT_ONLY else f"reports/documents/monitoring_report/sections/{key}.html"


def _sections_with_lists(material: Material) -> set[str]:
    result = material.result
    codes = {remark.code for remark in result.remarks}
    lists = {
        "events": result.shutdowns or ABNORMAL_OPERATION in codes,
        "deviations": result.adjustments or codes & {"calculated_series", "late_calibration"},
        "changes": material.content.get("changes"),
    }
    return {key for key, listed in lists.items() if listed}


def _writing(material: Material, key: str, has_list: bool) -> dict[str, Any]:
    writing = material.content.get("narrative", {}).get(key)
    if writing is None:
        return {}
    pictures = [(material.load(image["digest"]), image) for image in writing["images"]]
    # "None." means that the proponent adds nothing. Above a list it would deny the list.
    denies_list = has_list and _SAYS_NONE.fullmatch(writing["text"])
    is_plain = key in material.content.get("plain_sections", ())
    return {
        "html": "" if denies_list else as_html(writing["text"], is_plain),
        "images": [image | {"url": data_url(data, media_type(data))} for data, image in pictures],
    }
