"""The people of the portal's tests, named by role."""

from projects.accounts.models import User
from projects.organisations.models import Organisation

PASSWORD = "a test password"


def user(role, organisation):
    email = f"{role}@{organisation.name.replace(' ', '-')}.example"
    return User.objects.create_user(email, PASSWORD, name=role, organisation=organisation)


class Cast:
    """Two proponents and two DOEs. Nobody has a role on a project until a test gives one."""

    def __init__(self):
        self.proponent, self.other_proponent, self.doe, self.other_doe = (
            Organisation.objects.create(name=name, kind=name.split()[-1])
            for name in ("first proponent", "second proponent", "first doe", "second doe")
        )
        self.owner, self.editor, self.provider, self.viewer, self.colleague = (
            user(role, self.proponent)
            for role in ("owner", "editor", "provider", "viewer", "colleague")
        )
        self.lead, self.verifier, self.reviewer = (
            user(role, self.doe) for role in ("lead", "verifier", "reviewer")
        )
        self.stranger = user("stranger", self.other_proponent)
        self.other_lead = user("other-lead", self.other_doe)
