"""What a design document must say that only the proponent can write, and hasn't."""

from django.utils.translation import gettext as _

from calculations.analysis.input_names import InputNames
from calculations.cases.case import read_declared
from calculations.problems import Problems
from calculations.runs.models import Run
from projects.design.document import OPTIONAL_SECTIONS
from projects.design.particulars import unwritten_answers
from reports.documents.content import Content
from reports.documents.monitoring_report.parameters import parameters_of
from reports.documents.unwritten import unwritten_parameter_texts


def unwritten_in_design(content: Content, estimate: Run | None) -> list[str]:
    """The estimate decides which parameters are fixed, so until there is one none is listed."""
    missing = [] if content["details"]["host_party"].strip() else [_("The host Party")]
    answers = content["design"]["document"]["answers"]
    for section in OPTIONAL_SECTIONS:
        if labels := unwritten_answers(section, answers):
            missing.append(f"{section.title} ({'; '.join(labels)})")
    return [
        *missing,
        *(_unstated_sources(estimate) if estimate else ()),
        *unwritten_parameter_texts(content),
    ]


def _unstated_sources(estimate: Run) -> list[str]:
    _methodology, frame, inputs = read_declared(estimate.case, Problems())
    fixed, _monitored = parameters_of(estimate.result, frame, inputs)
    names = InputNames(estimate.case)
    lacking = dict.fromkeys(names.of(each.path) for each in fixed if each.lacks_source)
    return [_("%(name)s (source)") % {"name": name} for name in lacking]
