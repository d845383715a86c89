from datetime import timedelta
from pathlib import Path
from string import Template

from calculations.runs.filters import day
from projects.accounts.models import User
from projects.project.models import Project
from projects.registration.models import RegisteredDocument
from reports.design.registered_documents import add_document
from reports.design.registration import register

_DESIGN = Path(__file__).with_name("registered-design.txt")


def register_example(owner: User, project: Project) -> None:
    """Record a registration from just before the crediting period, with its design document."""
    registered_on = project.crediting_start - timedelta(days=18)
    register(owner, project, project.reference_number, registered_on, project.pdd_version)
    text = Template(_DESIGN.read_text()).substitute(
        title=project.title,
        reference=project.reference_number,
        version=project.pdd_version,
        methodology=project.methodology_key,
        start=day(project.crediting_start),
        end=day(project.crediting_end),
    )
    kind = RegisteredDocument.Kind.DESIGN
    add_document(owner, project, kind, _DESIGN.name, text.encode(), "An invented extract")
