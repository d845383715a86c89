"""Narrowing a log down."""

from datetime import UTC, datetime, time
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.audit.models import LogEntry
from projects.common.forms import DayInput
from projects.common.word_search import containing_words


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
        entries = self.log.filter(
            **{key: chosen[key] for key in ("actor", "action") if chosen[key]}
        )
        if chosen["first"]:
            entries = entries.filter(at__gte=datetime.combine(chosen["first"], time.min, UTC))
        if chosen["last"]:
            entries = entries.filter(at__lte=datetime.combine(chosen["last"], time.max, UTC))
        fields = ("actor", "action", "subject", "reason", "before", "after")
        return containing_words(entries, chosen["q"], *fields)
