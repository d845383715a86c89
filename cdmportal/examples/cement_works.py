"""A finished crediting period: a CDM history, and then two periods under Article 6.4."""

from datetime import date
from pathlib import Path

from django.utils import timezone

from calculations.cases.case import Case, load_case
from cdmportal.examples.registering import register_example
from cdmportal.examples.report_texts import write_report_texts
from cdmportal.examples.verifying import People, verify
from projects.periods.services import open_period
from projects.project.models import Project
from projects.registry.services import import_history
from reports.verification.issuance import record_issuance

_FOLDER = Path(__file__).with_name("cement")


def cement_case() -> Case:
    return load_case(_FOLDER / "plant.yaml")


def create_history(people: People, project: Project) -> None:
    register_example(people.owner, project)
    period = project.periods.get()
    table = _FOLDER / "registry.csv"
    import_history(people.owner, project, table.name, table.read_bytes())
    open_period(
        people.owner, project, date(2021, 1, 1), date(2024, 12, 31), 204_650, period.programme
    )
    period.refresh_from_db()
    write_report_texts(people.editor, [period], _FOLDER / "narrative.yaml")
    opinion = verify(people, period, _FOLDER / "audit.yaml")
    record_issuance(
        people.owner, period, timezone.localdate(), opinion.vintages, "0026-01 (invented)"
    )
