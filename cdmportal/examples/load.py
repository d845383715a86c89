import re
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from calculations.cases.case import Case, open_case
from calculations.cases.document import CASE_FILE, load_document
from calculations.cases.files import MemoryFiles
from cdmportal.examples import history
from cdmportal.examples.queued_jobs import run_job_now
from cdmportal.examples.report_texts import write_report_texts
from cdmportal.examples.running import running_case
from projects.accounts.models import User
from projects.cases.calculating import request_calculation
from projects.cases.estimates import request_estimate
from projects.cases.importing import import_case
from projects.design.services import store_design
from projects.organisations.models import Organisation
from projects.plant.models import Recipient
from projects.project.services import update_project
from projects.teams.models import Membership
from projects.teams.services import set_role

PASSWORD = "demo-password"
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
    people = history.People(*project_people)
    details = load_document(Path(__file__).with_name("details.yaml").read_bytes())
    for path in sorted(Path(__file__).parent.glob(f"*/{CASE_FILE}")):
        has_history = with_history and path.parent == history.NARRATIVE.parent
        project = import_case(people.owner, _case(path.parent, with_gap=has_history))
        Membership.objects.create(project=project, user=people.editor, role=Membership.Role.EDITOR)
        if with_history:
            project = update_project(people.owner, project, details[path.parent.name])
        if has_history:
            history.create_history(people, project)
        elif with_history:
            store_design(people.owner, project, path.with_name("design.yaml"))
            run_job_now(request_estimate(people.owner, project).job)
            write_report_texts(
                people.editor, [project.periods.get()], path.with_name("narrative.yaml")
            )
            request_calculation(people.owner, project.periods.get())
    project = import_case(people.owner, running_case(timezone.localdate()))
    set_role(people.owner, project, people.editor, Membership.Role.EDITOR)
    mill = Recipient.objects.get(project=project)
    set_role(people.owner, project, people.operator, Membership.Role.DATA_PROVIDER, mill)
    if with_history:
        request_calculation(people.owner, project.periods.get())


def _create_accounts() -> list[User]:
    organisations = {
        kind: Organisation.objects.create(name=name, kind=kind, is_example=True)
        for kind, name in _ORGANISATIONS.items()
    }
    return [
        User.objects.create_user(
            account.email,
            PASSWORD,
            name=account.name,
            organisation=organisations[account.side],
            standing=account.standing,
        )
        for account in ACCOUNTS
    ]


def _case(folder: Path, with_gap: bool) -> Case:
    files = {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}
    if with_gap:
        # Remove the diesel reading of August 2019. The history then treats that gap.
        files["fuel-monthly.csv"] = re.sub(
            rb"(2019-08,[\d.]+,)[\d.]+", rb"\1", files["fuel-monthly.csv"]
        )
    return open_case(MemoryFiles(files), CASE_FILE)
