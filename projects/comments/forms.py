from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.comments import services as comments


class CommentForm(forms.Form):
    text = forms.CharField(
        label=gettext_lazy("Comment"),
        widget=forms.Textarea,
        max_length=10_000,
        help_text=gettext_lazy(
            "Write @ and a reader's name to notify them. A comment can't be changed later."
        ),
    )

    def __init__(self, audiences: list[comments.Audience], *args: Any) -> None:
        super().__init__(*args)
        self.fields["audience"] = forms.ChoiceField(
            label=_("Who can read it"),
            help_text=_(
                "Nobody else ever sees the comment, not even a DOE that is appointed later."
            ),
            choices=[(audience.value, audience.label) for audience in audiences],
        )
