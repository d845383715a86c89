from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.common.forms import DayInput, LimitedFileField, ReasonForm, version_field
from projects.project.models import Project
from projects.registration import changes
from projects.registration.models import ChangeApproval, RegisteredDocument
from reports.design.registration import validated_version


class RegistrationForm(forms.Form):
    reference_number = forms.CharField(
        label=gettext_lazy("Reference number"),
        max_length=40,
        help_text=gettext_lazy("The number that the UNFCCC gave the project."),
    )
    registered_on = forms.DateField(
        label=gettext_lazy("Date of registration"),
        widget=DayInput,
        help_text=gettext_lazy("Enter the date that the project's page at the UNFCCC shows."),
    )
    pdd_version = forms.CharField(
        label=gettext_lazy("PDD version"),
        max_length=60,
        help_text=gettext_lazy(
            "The version of the registered design document. Monitoring reports cite it."
        ),
    )
    version = version_field()

    def __init__(self, project: Project, request: HttpRequest | None = None) -> None:
        initial = {key: getattr(project, key) for key in ("reference_number", "pdd_version")}
        super().__init__(request.POST if request else None, initial=initial)
        if registration := changes.registration_of(project):
            self.initial.update(
                registered_on=registration.registered_on, version=registration.version
            )
            self.fields["reason"] = forms.CharField(
                label=_("Reason for the correction"),
                max_length=2000,
                help_text=_("The reason is written to the project's log."),
            )
        elif "estimate" not in project.frame and validated_version(project) is None:
            self.fields["estimate"] = forms.DecimalField(
                label=_("Estimated reductions a year, in tCO₂e"),
                min_value=0,
                max_digits=15,
                required=False,
                help_text=_(
                    "Copy the estimate from the design document. "
                    "To enter a different figure for each year, use Overview › Estimate."
                ),
            )


class ChangeForm(ReasonForm):
    changed_on = forms.DateField(
        label=gettext_lazy("Date of the change"),
        widget=DayInput,
        help_text=gettext_lazy("The change applies from the period that includes this date."),
    )
    field_order = ("changed_on", "reason")


class RegisteredDocumentForm(forms.Form):
    kind = forms.ChoiceField(
        label=gettext_lazy("Kind of document"),
        choices=RegisteredDocument.Kind,
        help_text=gettext_lazy("Add the monitoring plan only if the design document lacks it."),
    )
    file = LimitedFileField(label=gettext_lazy("File"), help_text=gettext_lazy("Up to 200 MB."))
    description = forms.CharField(
        label=gettext_lazy("Description"),
        max_length=300,
        required=False,
        help_text=gettext_lazy("Optional: the document's version and date."),
    )


class ApprovalForm(forms.Form):
    status = forms.ChoiceField(
        label=gettext_lazy("Status"),
        choices=ChangeApproval.Status,
        help_text=gettext_lazy("The DOE's report states this for each change."),
    )
    day = forms.DateField(
        label=gettext_lazy("Date"),
        widget=DayInput,
        required=False,
        help_text=gettext_lazy("The day of the request for approval, or of the decision on it."),
    )
    reference = forms.CharField(
        label=gettext_lazy("Reference"),
        max_length=200,
        required=False,
        help_text=gettext_lazy("The registry's number for the change. An approval needs it."),
    )
