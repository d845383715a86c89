"""What a design document must say that only the proponent can write, and hasn't."""

from django.utils.translation import gettext as _

from projects.design.document import OPTIONAL_SECTIONS
from projects.design.particulars import unwritten_answers
from reports.documents.content import Content
from reports.documents.unwritten import unwritten_parameter_texts


def unwritten_in_design(content: Content) -> list[str]:
    missing = [] if content["details"]["host_party"].strip() else [_("The host Party")]
    answers = content["design"]["document"]["answers"]
    for section in OPTIONAL_SECTIONS:
        if labels := unwritten_answers(section, answers):
            missing.append(f"{section.title} ({'; '.join(labels)})")
    return missing + unwritten_parameter_texts(content)
