import hashlib
from typing import TYPE_CHECKING, Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.periods.models import Seat

if TYPE_CHECKING:
    from projects.plant.models import Facility, Recipient


def digest_of(secret: str) -> str:
    """What is stored of an invitation's or a token's secret."""
    return hashlib.sha256(secret.encode()).hexdigest()


class Organisation(models.Model):
    class Kind(models.TextChoices):
        PROPONENT = "proponent", gettext_lazy("Project proponent")
        DOE = "doe", gettext_lazy("Designated operational entity")

    name = models.CharField(max_length=200, unique=True)
    kind = models.CharField(max_length=10, choices=Kind)
    is_example = models.BooleanField(default=False)
    requires_totp = models.BooleanField(default=False)

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name

    @property
    def is_doe(self) -> bool:
        return self.kind == self.Kind.DOE


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    class Standing(models.TextChoices):
        ADMINISTRATOR = "administrator", gettext_lazy("Administrator")
        MEMBER = "member", gettext_lazy("Member")
        # Came by an invitation to one project or team, and has no say in the organisation.
        GUEST = "guest", gettext_lazy("Guest")

    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    # One organisation each, so that nobody can be on both sides of a project.
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="users")
    standing = models.CharField(max_length=20, choices=Standing, default=Standing.MEMBER)
    is_active = models.BooleanField(default=True)
    last_deactivated_at = models.DateTimeField(null=True, editable=False)

    objects: ClassVar[UserManager] = UserManager()
    USERNAME_FIELD = "email"
    REQUIRED_FIELDS = ["name", "organisation"]

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name

    def get_session_auth_hash(self) -> str:
        """Sessions from before a deactivation stay dead, even if the account comes back."""
        ended = self.last_deactivated_at
        return super().get_session_auth_hash() + (f":{ended.timestamp()}" if ended else "")

    @property
    def is_administrator(self) -> bool:
        return self.standing == self.Standing.ADMINISTRATOR

    @property
    def is_guest(self) -> bool:
        return self.standing == self.Standing.GUEST

    @property
    def starts_projects(self) -> bool:
        return not self.is_guest and not self.organisation.is_doe

    @property
    def unread_count(self) -> int:
        return self.notifications.filter(is_read=False).count()

    @property
    def name_and_email(self) -> str:
        return f"{self.name} <{self.email}>"


class Membership(models.Model):
    """A role on the proponent's side of a project."""

    class Role(models.TextChoices):
        OWNER = "owner", gettext_lazy("Owner")
        EDITOR = "editor", gettext_lazy("Editor")
        DATA_PROVIDER = "data_provider", gettext_lazy("Data provider")
        VIEWER = "viewer", gettext_lazy("Viewer")

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)
    # A data provider serves one of these two.
    facility = models.ForeignKey("projects.Facility", models.SET_NULL, null=True, blank=True)
    recipient = models.ForeignKey("projects.Recipient", models.SET_NULL, null=True, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("project", "user"), name="one_role_each"),)

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"

    @property
    def served(self) -> "Facility | Recipient | None":
        return self.facility or self.recipient


class FormerVerifier(models.Model):
    """Someone who worked on a period's submission, and so can never be its technical reviewer."""

    period = models.ForeignKey("projects.Period", models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.user}, {self.period}"


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def pending(self) -> "InvitationQuerySet":
        return self.filter(state=Invitation.State.SENT, expires_at__gt=timezone.now())


class Invitation(models.Model):
    """To a DOE's team if it has an appointment, else to its project, else to the organisation."""

    class State(models.TextChoices):
        SENT = "sent"
        USED = "used"
        REVOKED = "revoked"

    email = models.EmailField()
    # The one that a new person joins.
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    project = models.ForeignKey("projects.Project", models.PROTECT, null=True, related_name="+")
    appointment = models.ForeignKey(
        "projects.Appointment", models.PROTECT, null=True, related_name="+"
    )
    # A Seat.Role, a Membership.Role or a User.Standing.
    role = models.CharField(max_length=20)
    facility = models.ForeignKey("projects.Facility", models.CASCADE, null=True, related_name="+")
    recipient = models.ForeignKey("projects.Recipient", models.CASCADE, null=True, related_name="+")
    # None if it was made on the server's command line.
    sender = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # SHA-256 of the link's secret, which is stored nowhere.
    digest = models.CharField(max_length=64, unique=True)
    state = models.CharField(max_length=10, choices=State, default=State.SENT)
    expires_at = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.email

    @property
    def served(self) -> "Facility | Recipient | None":
        return self.facility or self.recipient

    @property
    def role_name(self) -> str:
        labels = dict([*Seat.Role.choices, *Membership.Role.choices, *User.Standing.choices])
        return labels[self.role].lower()

    @property
    def destination(self) -> str:
        if self.appointment:
            names = {"doe": self.organisation, "project": self.project}
            return _("the team of %(doe)s that verifies %(project)s") % names
        return str(self.project or self.organisation)
