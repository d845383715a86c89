"""Narrowing a log down."""

import json
from datetime import UTC, datetime, time
from typing import Any

from django import forms
from django.db.models import Q, QuerySet, TextField
from django.db.models.functions import Cast
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.audit.models import LogEntry
from projects.web.forms import DayInput

_MOST_WORDS = 10


class LogFilter(forms.Form):
    q = forms.CharField(
        label=gettext_lazy("Search"),
        help_text=gettext_lazy("Finds entries with all these words."),
        required=False,
        widget=forms.SearchInput,
    )
    actor = forms.ChoiceField(
        label=gettext_lazy("Who"), help_text=gettext_lazy("The person who acted."), required=False
    )
    action = forms.ChoiceField(
        label=gettext_lazy("What"), help_text=gettext_lazy("The kind of action."), required=False
    )
    first = forms.DateField(
        label=gettext_lazy("From"),
        help_text=gettext_lazy("The first day, in UTC."),
        required=False,
        widget=DayInput,
    )
    last = forms.DateField(
        label=gettext_lazy("To"),
        help_text=gettext_lazy("The last day, in UTC."),
        required=False,
        widget=DayInput,
    )

    def __init__(self, chain: str, *args: Any) -> None:
        super().__init__(*args)
        self.log = LogEntry.objects.filter(chain=chain)
        for name, anything in (("actor", _("Anyone")), ("action", _("Anything"))):
            used = self.log.order_by(name).values_list(name, flat=True).distinct()
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [("", anything), *((value, value) for value in used)]

    def entries(self) -> QuerySet[LogEntry]:
        if not self.is_valid():
            return self.log.none()
        chosen = self.cleaned_data
        found = self.log.filter(**{key: chosen[key] for key in ("actor", "action") if chosen[key]})
        if chosen["first"]:
            found = found.filter(at__gte=datetime.combine(chosen["first"], time.min, UTC))
        if chosen["last"]:
            found = found.filter(at__lte=datetime.combine(chosen["last"], time.max, UTC))
        found = found.alias(old=Cast("before", TextField()), new=Cast("after", TextField()))
        return found.filter(*map(_holding, chosen["q"].split()[:_MOST_WORDS]))


def _holding(word: str) -> Q:
    condition = Q()
    # Neither SQLite nor JSON's escapes know the case of letters beyond ASCII.
    for form in {word} if word.isascii() else {word, word.lower(), word.upper(), word.title()}:
        escaped = json.dumps(form)[1:-1]
        condition |= Q(old__icontains=escaped) | Q(new__icontains=escaped)
        for field in ("actor", "action", "subject", "reason"):
            condition |= Q((f"{field}__icontains", form))
    return condition
