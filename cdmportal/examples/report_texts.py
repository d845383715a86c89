"""The text of an example's monitoring report, from its `narrative.yaml`."""

from pathlib import Path

from calculations.cases.document import load_document
from projects.accounts.models import User
from projects.design.document import design_period
from projects.periods.models import Period
from reports.documents.narrative import write_section
from reports.documents.parameter_texts import parameters_in, write_parameter_text
from reports.documents.sections import NARRATIVE

_FOR_ALL = Path(__file__).parent / "narrative.yaml"


def write_report_texts(author: User, periods: list[Period], path: Path) -> None:
    """The first period gets all of it, and the others what doesn't carry over."""
    texts = load_document(_FOR_ALL.read_bytes()) | load_document(path.read_bytes())
    procedures = texts.pop("parameters")
    for section, text in texts.items():
        for period in periods[:1] if NARRATIVE[section].carries_over else periods:
            write_section(author, period, section, text)
    # A design's texts carry over to its monitoring periods.
    first = design_period(periods[0].project) or periods[0]
    first = first if first.is_open else periods[0]
    for key, parameter in parameters_in(first).items():
        # A parameter's text is under the last key of its input's path that has one.
        name = next(name for name in reversed(parameter.paths[0]) if name in procedures)
        write_parameter_text(author, first, key, *procedures[name])
