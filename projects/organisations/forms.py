"""Forms for an organisation's administrators."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts.forms import PersonField, email_field
from projects.accounts.models import User


class OrganisationRoleForm(forms.Form):
    standing = forms.ChoiceField(
        label=gettext_lazy("Organisation role"),
        help_text=gettext_lazy(
            "Administrators manage people. Guests have only their roles on projects."
        ),
        choices=User.Standing.choices,
        initial=User.Standing.MEMBER,
    )


class OrganisationInvitationForm(OrganisationRoleForm):
    email = email_field()
    field_order = ("email",)


class DeactivationForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        max_length=2000,
        required=False,
        help_text=gettext_lazy("Optional. The organisation's log records this reason."),
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["successor"] = PersonField(
            user.organisation.users.exclude(pk=user.pk),
            label=_("Successor"),
            required=False,
            empty_label=_("Nobody"),
            help_text=_(
                "The successor takes over wherever this person is the only owner or lead verifier."
            ),
        )
