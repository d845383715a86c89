from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts.models import User


def email_field() -> forms.EmailField:
    return forms.EmailField(
        label=gettext_lazy("E-mail address"),
        help_text=gettext_lazy("The invitation works only for this address, once, for 7 days."),
        max_length=254,
    )


class PersonField(forms.ModelChoiceField):
    def __init__(self, people: QuerySet[User], **options: Any) -> None:
        super().__init__(people.filter(is_active=True), **{"empty_label": _("Choose…"), **options})

    def label_from_instance(self, obj: Any) -> str:
        return obj.name_and_email
