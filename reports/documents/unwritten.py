"""What a monitoring report must say that only the proponent can write, and hasn't."""

from django.utils.translation import gettext as _

from reports.documents.content import Content
from reports.documents.sections import NARRATIVE, SECTIONS


def unwritten_sections(content: Content) -> list[str]:
    narrative = content.get("narrative", {})
    written = {key for key, writing in narrative.items() if writing["text"] or writing["images"]}
    return [key for key, prompt in NARRATIVE.items() if prompt.is_required and key not in written]


def unwritten_in(content: Content) -> list[str]:
    """Name each missing detail, section and parameter's text, for the proponent and the DOE."""
    details = {
        "reference_number": _("Cover: the project's reference number"),
        "pdd_version": _("Cover: the version of the design document"),
        "host_party": _("Cover: the host Party"),
    }
    stated = content.get("details", {})
    missing = [name for key, name in details.items() if not stated.get(key, "").strip()]
    missing += [SECTIONS[key] for key in unwritten_sections(content)]
    for text in content.get("parameter_texts", ()):
        parts = ((_("measurement"), text["measurement"]), (_("QA/QC"), text["quality"]))
        if lacking := [name for name, written in parts if not written]:
            missing.append(f"{text['name']} ({', '.join(lacking)})")
    return missing
