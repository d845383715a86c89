from dataclasses import dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone

from calculations.cases.case import Case, load_case
from calculations.cases.document import CASE_FILE, load_document
from cdmportal.examples import cement_works, coke_works, redating
from cdmportal.examples.queued_jobs import run_job_now
from cdmportal.examples.registering import register_example
from cdmportal.examples.report_texts import write_report_texts
from cdmportal.examples.running import running_case
from cdmportal.examples.verifying import People
from projects.accounts.models import User
from projects.cases.calculating import request_calculation
from projects.cases.estimates import request_estimate
from projects.cases.importing import import_case
from projects.design.services import store_design
from projects.organisations.models import Organisation
from projects.plant.models import Recipient
from projects.project.models import Project
from projects.project.services import update_project
from projects.teams.models import Membership
from projects.teams.services import set_role
from reports.outlook.jobs import request_outlook

PASSWORD = "demo-password"
_EXAMPLES = Path(__file__).parent
_ORGANISATIONS = {
    Organisation.Kind.PROPONENT: "Example Proponent (invented)",
    Organisation.Kind.DOE: "Example DOE (invented)",
    Organisation.Kind.OPERATOR: "Example Operators (invented)",
}


@dataclass(frozen=True)
class Account:
    email: str
    name: str
    side: Organisation.Kind
    standing: User.Standing = User.Standing.MEMBER


_PROPONENT = Organisation.Kind.PROPONENT
_DOE = Organisation.Kind.DOE
_OPERATOR = Organisation.Kind.OPERATOR
ACCOUNTS = (
    Account("owner@proponent.example", "Project owner", _PROPONENT, User.Standing.ADMINISTRATOR),
    Account("editor@proponent.example", "Project editor", _PROPONENT),
    Account("operator@proponent.example", "Plant operator", _PROPONENT, User.Standing.GUEST),
    Account("lead@doe.example", "Lead verifier", _DOE, User.Standing.ADMINISTRATOR),
    Account("reviewer@doe.example", "Technical reviewer", _DOE),
    Account("console@portal.example", "Portal operator", _OPERATOR, User.Standing.ADMINISTRATOR),
)


def is_loaded() -> bool:
    return Organisation.objects.filter(is_example=True).exists()


@transaction.atomic
def load(with_history: bool = True) -> None:
    if not settings.DEMO:
        raise RuntimeError("The examples are for demo mode only.")
    *project_people, _portal_operator = _create_accounts()
    people = People(*project_people)
    today = timezone.localdate()
    with TemporaryDirectory() as scratch:
        for path in sorted(_EXAMPLES.glob(f"*/{CASE_FILE}")):
            folder = Path(scratch, path.parent.name)
            is_coke_works = folder.name == coke_works.FOLDER_NAME
            add = _add_coke_works if is_coke_works else _add_designed_example
            add(people, folder, today, with_history)
    _add_running_example(people, today, with_history)
    if with_history:
        project = _import(people, cement_works.cement_case())
        cement_works.create_history(people, _with_details(people, project, "cement"))


def _add_coke_works(people: People, folder: Path, today: date, with_history: bool) -> None:
    redating.copy_with_three_years(_EXAMPLES / folder.name, folder, today)
    if with_history:
        coke_works.remove_a_diesel_reading(folder, today)
    project = _import(people, load_case(folder / CASE_FILE))
    if with_history:
        project = _with_details(people, project, folder.name)
        coke_works.create_history(people, project, folder, today)


def _add_designed_example(people: People, folder: Path, today: date, with_history: bool) -> None:
    """An example whose design is in the portal, and whose first period has just ended."""
    redating.copy_up_to_last_month(_EXAMPLES / folder.name, folder, today)
    project = _import(people, load_case(folder / CASE_FILE))
    if with_history:
        project = _with_details(people, project, folder.name)
        store_design(people.owner, project, folder / "design.yaml")
        run_job_now(request_estimate(people.owner, project).job)
        write_report_texts(people.editor, [project.periods.get()], folder / "narrative.yaml")
        register_example(people.owner, project)
        request_calculation(people.owner, project.periods.get())


def _add_running_example(people: People, today: date, with_history: bool) -> None:
    project = _import(people, running_case(today))
    mill = Recipient.objects.get(project=project)
    set_role(people.owner, project, people.operator, Membership.Role.DATA_PROVIDER, mill)
    if with_history:
        project = _with_details(people, project, "running")
        register_example(people.owner, project)
        period = project.periods.get()
        write_report_texts(people.editor, [period], _EXAMPLES / "running-narrative.yaml")
        request_outlook(people.editor, period)


def _import(people: People, case: Case) -> Project:
    project = import_case(people.owner, case)
    Membership.objects.create(project=project, user=people.editor, role=Membership.Role.EDITOR)
    return project


def _with_details(people: People, project: Project, name: str) -> Project:
    details = load_document((_EXAMPLES / "details.yaml").read_bytes())
    return update_project(people.owner, project, details[name])


def _create_accounts() -> list[User]:
    organisations = {
        kind: Organisation.objects.create(name=name, kind=kind, is_example=True)
        for kind, name in _ORGANISATIONS.items()
    }
    # Hashing is slow by design, and this password is public, so the accounts share one hash.
    password = make_password(PASSWORD)
    return [
        User.objects.create(
            email=account.email,
            password=password,
            name=account.name,
            organisation=organisations[account.side],
            standing=account.standing,
        )
        for account in ACCOUNTS
    ]
