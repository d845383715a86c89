"""What a monitoring report must say that only the proponent can write, and hasn't."""

from django.utils.translation import gettext as _

from calculations.programmes import programme_named
from reports.documents.content import Content
from reports.documents.outlines import Outline, outline_of


def unwritten_sections(content: Content, outline: Outline) -> list[str]:
    narrative = content.get("narrative", {})
    written = {key for key, writing in narrative.items() if writing["text"] or writing["images"]}
    return [
        key
        for key, prompt in outline.narrative.items()
        if prompt.is_required and key not in written
    ]


def unwritten_in(content: Content, *, has_estimate: bool) -> list[str]:
    """Name each missing detail, section and parameter's text, for the proponent and the DOE."""
    details = {
        "reference_number": _("Cover: the project's reference number"),
        "pdd_version": _("Cover: the version of the design document"),
        "host_party": _("Cover: the host Party"),
    }
    stated = content.get("details", {})
    missing = [name for key, name in details.items() if not stated.get(key, "").strip()]
    outline = outline_of(programme_named(content.get("programme")))
    missing += [outline.titles[key] for key in unwritten_sections(content, outline)]
    if not has_estimate:
        missing.append(_("The ex ante estimate for the period"))
    return missing + unwritten_parameter_texts(content)


def unwritten_parameter_texts(content: Content) -> list[str]:
    missing = []
    for text in content.get("parameter_texts", ()):
        parts = ((_("measurement"), text["measurement"]), (_("QA/QC"), text["quality"]))
        if lacking := [name for name, written in parts if not written]:
            missing.append(f"{text['name']} ({', '.join(lacking)})")
    return missing
