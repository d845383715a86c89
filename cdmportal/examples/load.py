from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.db import transaction

from calculations.cases.case import load_case
from projects.cases.importing import import_case
from projects.people.models import Membership, Organisation, User
from projects.periods.services import request_calculation

PASSWORD = "demo-password"
_PROPONENT, _DOE = "Example Proponent (invented)", "Example DOE (invented)"


@dataclass(frozen=True)
class Account:
    email: str
    name: str
    organisation: str


ACCOUNTS = (
    Account("owner@proponent.example", "Project owner", _PROPONENT),
    Account("editor@proponent.example", "Project editor", _PROPONENT),
    Account("lead@doe.example", "Lead verifier", _DOE),
    Account("reviewer@doe.example", "Technical reviewer", _DOE),
)


@transaction.atomic
def load_once() -> None:
    if not settings.DEMO:
        raise RuntimeError("The examples are for demo mode only.")
    if Organisation.objects.filter(is_example=True).exists():
        return
    organisations = {
        name: Organisation.objects.create(name=name, kind=kind, is_example=True)
        for name, kind in ((_PROPONENT, Organisation.Kind.PROPONENT), (_DOE, Organisation.Kind.DOE))
    }
    owner, editor, *_ = (
        User.objects.create_user(
            a.email, PASSWORD, name=a.name, organisation=organisations[a.organisation]
        )
        for a in ACCOUNTS
    )
    for path in sorted(Path(__file__).parent.glob("*/case.yaml")):
        project = import_case(owner, load_case(path))
        Membership.objects.create(project=project, user=editor, role=Membership.Role.EDITOR)
        request_calculation(owner, project.periods.get())
