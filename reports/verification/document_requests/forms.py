from django import forms
from django.utils.translation import gettext_lazy as _

from projects.common.forms import DayInput, ManyFilesField
from reports.verification.submissions.forms import long_text_field


class RequestForm(forms.Form):
    title = forms.CharField(
        label=_("Document"),
        max_length=200,
        help_text=_("Name it in one line, such as “Export invoices for March to May”."),
    )
    text = long_text_field(_("Details"), _("Optional: what it must show."), required=False)
    due = forms.DateField(
        label=_("Due date"),
        required=False,
        widget=DayInput,
        help_text=_("Optional. The request appears on the proponent's home page with this date."),
    )


class ReplyForm(forms.Form):
    text = long_text_field(
        _("Message"),
        _("The proponent and the DOE read this message, and the DOE's report prints it."),
        required=False,
    )


class AnswerForm(ReplyForm):
    documents = ManyFilesField(
        label=_("Documents"), required=False, help_text=_("One or more files, each up to 200 MB.")
    )
