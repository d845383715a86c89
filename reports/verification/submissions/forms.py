from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.programmes.claim_split import part_label
from projects.common.forms import DayInput, version_field
from projects.periods.models import Period
from reports.verification.submissions.models import Issuance, Opinion

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

LONGEST_TEXT = 20_000


def long_text_field(
    label: "StrOrPromise", help_text: "StrOrPromise", *, required: bool = True
) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=required,
        widget=forms.Textarea,
        max_length=LONGEST_TEXT,
    )


class StepForm(forms.Form):
    # The last transition that the page showed.
    seen = version_field()


class SubmitForm(forms.Form):
    note = long_text_field(
        _("Note to the DOE"), _("Optional. Say what has changed, if anything."), required=False
    )
    calculation = version_field()


class SendBackForm(StepForm):
    reason = long_text_field(_("What must change"), _("The proponent reads this."))


class WithdrawalForm(StepForm):
    reason = long_text_field(
        _("Reason for the withdrawal"),
        _("The DOE's review has stopped, so you may reopen the period and appoint another DOE."),
    )


class ReturnForm(StepForm):
    reason = long_text_field(
        _("What the verifiers must look at again"), _("Only your team reads this.")
    )


def _opinion(positive: "StrOrPromise") -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Proposed opinion"),
        help_text=_("The opinion becomes final when the technical reviewer approves it."),
        widget=forms.RadioSelect,
        choices=[("positive", positive), ("negative", _("Negative: reject the submission"))],
    )


class ProposalForm(StepForm):
    opinion = _opinion(_("Positive: certify the claim"))
    statement = long_text_field(
        _("Statement"),
        _("The reasons for your opinion. The proponent reads them once the opinion is approved."),
    )


class ValidationForm(ProposalForm):
    opinion = _opinion(_("Positive: validate the design"))


class IssuanceForm(StepForm):
    issued_on = forms.DateField(
        label=_("Date of issuance"),
        widget=DayInput,
        help_text=_("The date on the registry's notice."),
    )
    reference = forms.CharField(
        label=_("Registry reference"),
        max_length=200,
        required=False,
        help_text=_("Optional: the notice's number, or the credits' serial numbers."),
    )

    def __init__(self, opinion: Opinion, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.years = list(opinion.vintages)
        former = opinion.issuances.first()
        for year, verified in opinion.vintages.items():
            self.fields[year] = forms.IntegerField(
                label=_("Tonnes issued for %(year)s") % {"year": part_label(year)},
                help_text=_("Gross, before any deduction. %(tonnes)s t were verified.")
                % {"tonnes": f"{verified:,}"},
                initial=former.vintages[year] if former else verified,
                min_value=0,
            )
        self._ask_host_choices(opinion.period, former)
        if former:
            self.initial.update(issued_on=former.issued_on, reference=former.reference)
            self.fields["reason"] = long_text_field(
                _("Reason for the correction"),
                _("The reason goes in the period's history, which the DOE reads too."),
            )

    def _ask_host_choices(self, period: Period, former: Issuance | None) -> None:
        if units := period.rules.unit_if_authorised:
            self.fields["is_authorised"] = forms.BooleanField(
                label=_("The host has authorised these units"),
                help_text=_("Authorised units are issued as AERs, and the others as MCUs."),
                required=False,
                initial=former is not None and former.unit == units[True],
            )
        if period.may_use_exemption:
            self.fields["uses_exemption"] = forms.BooleanField(
                label=_("The host uses its exemption from the share of proceeds"),
                help_text=_("The host says so in its approval of the project."),
                required=False,
                initial=former is not None and not former.share_percent,
            )

    @property
    def vintages(self) -> dict[str, int]:
        return {year: self.cleaned_data[year] for year in self.years}
