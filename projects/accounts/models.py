import hashlib
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy

from projects.organisations.models import Organisation


def digest_of(secret: str) -> str:
    """What is stored of an invitation's or a token's secret."""
    return hashlib.sha256(secret.encode()).hexdigest()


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
        return not self.is_guest and self.organisation.kind == Organisation.Kind.PROPONENT

    @property
    def unread_count(self) -> int:
        return self.notifications.filter(is_read=False).count()

    @property
    def name_and_email(self) -> str:
        return f"{self.name} <{self.email}>"
