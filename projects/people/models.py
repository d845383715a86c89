from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models


class Organisation(models.Model):
    class Kind(models.TextChoices):
        PROPONENT = "proponent", "Project proponent"
        DOE = "doe", "Designated operational entity"

    name = models.CharField(max_length=200, unique=True)
    kind = models.CharField(max_length=10, choices=Kind)
    is_example = models.BooleanField(default=False)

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
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    # One organisation each, so that nobody can be on both sides of a project.
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="users")
    is_active = models.BooleanField(default=True)

    objects: ClassVar[UserManager] = UserManager()
    USERNAME_FIELD = "email"
    REQUIRED_FIELDS = ["name", "organisation"]

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    """A role on the proponent's side of a project."""

    class Role(models.TextChoices):
        OWNER = "owner", "Owner"
        EDITOR = "editor", "Editor"
        DATA_PROVIDER = "data_provider", "Data provider"
        VIEWER = "viewer", "Viewer"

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
