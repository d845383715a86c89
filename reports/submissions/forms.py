from typing import Any

from django import forms

from projects.web.forms import DayInput, version_field
from reports.submissions.models import Opinion

LONGEST_TEXT = 20_000


def prose(label: str, help_text: str = "", *, required: bool = True) -> forms.CharField:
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
    note = prose("Note to the DOE", "Optional. Say what has changed, if anything.", required=False)
    calculation = version_field()


class SendBackForm(StepForm):
    reason = prose("What must change", "The proponent reads this.")


class ReturnForm(StepForm):
    reason = prose("What the verifiers must look at again", "Only your team reads this.")


class ProposalForm(StepForm):
    opinion = forms.ChoiceField(
        label="Proposed opinion",
        widget=forms.RadioSelect,
        choices=[("positive", "Positive: certify the claim"), ("negative", "Negative: reject it")],
    )
    statement = prose("Statement", "The grounds. The proponent reads them once they are approved.")


class ValidationForm(ProposalForm):
    opinion = forms.ChoiceField(
        label="Proposed opinion",
        widget=forms.RadioSelect,
        choices=[
            ("positive", "Positive: validate the design"),
            ("negative", "Negative: reject it"),
        ],
    )


class IssuanceForm(StepForm):
    issued_on = forms.DateField(label="Date of issuance", widget=DayInput)
    reference = forms.CharField(label="Registry reference", max_length=200, required=False)

    def __init__(self, opinion: Opinion, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.years = list(opinion.vintages)
        former = opinion.issuances.first()
        for year, verified in opinion.vintages.items():
            self.fields[year] = forms.IntegerField(
                label=f"Tonnes issued for {year}",
                help_text=f"Before the share of proceeds. {verified:,} t were verified.",
                initial=former.vintages[year] if former else verified,
                min_value=0,
            )
        if former:
            self.initial.update(issued_on=former.issued_on, reference=former.reference)
            self.fields["reason"] = prose("Reason for the correction")

    @property
    def vintages(self) -> dict[str, int]:
        return {year: self.cleaned_data[year] for year in self.years}
