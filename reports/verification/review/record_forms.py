"""The forms of the team's audit plan and records."""

from django.utils.translation import gettext_lazy as _

from projects.common.forms import DayInput, RecordForm
from reports.verification.review.models import (
    AuditPlan,
    Competence,
    Interview,
    Risk,
    SiteDocument,
    Visit,
)


class VisitForm(RecordForm):
    class Meta:
        model = Visit
        fields = ("start", "end", "place", "is_remote", "team", "activities")
        widgets = {"start": DayInput, "end": DayInput}
        help_texts = {
            "start": _("The day on which the inspection began."),
            "end": _("The same as the first day, for a visit of one day."),
            "place": _("The plant's name and town."),
            "is_remote": _("Tick this box if nobody from the team was on site."),
            "team": _("Who took part for the DOE."),
            "activities": _(
                "The equipment, meters and records that you saw. The report prints this text."
            ),
        }


class InterviewForm(RecordForm):
    class Meta:
        model = Interview
        fields = ("day", "person", "affiliation", "team", "topics")
        widgets = {"day": DayInput}
        labels = {"topics": _("Topics")}
        help_texts = {
            "day": _("For talks on several days, record one interview for each."),
            "person": _("Their name, as the report should print it."),
            "affiliation": _("Such as shift engineer, and the company's name."),
            "team": _("Who took part for the DOE."),
            "topics": _("What you asked about. The report prints this text."),
        }


class SiteDocumentForm(RecordForm):
    class Meta:
        model = SiteDocument
        fields = ("title", "reference", "provider", "day", "remarks")
        widgets = {"day": DayInput}
        help_texts = {
            "title": _("Such as the control room's log book."),
            "reference": _("Optional: what would let someone else find the same document."),
            "provider": _("Who wrote it or showed it to you."),
            "day": _("The day on which the team read it."),
            "remarks": _("Optional: what you compared it with, and the result."),
        }


class RiskForm(RecordForm):
    class Meta:
        model = Risk
        fields = ("title", "level", "grounds", "response")
        help_texts = {
            "title": _("What could cause a material error, omission or misstatement."),
            "level": _("Weigh how likely the error is, and how many tonnes it would move."),
            "grounds": _("The page “What matters” gives each input's effect in tonnes."),
            "response": _("What the audit plan and the sampling plan do about this risk."),
        }


class CompetenceForm(RecordForm):
    class Meta:
        model = Competence
        fields = ("person", "role", "qualifications")
        help_texts = {
            "person": _("For a member of the team, use the name of their account."),
            "role": _("Such as lead verifier, technical expert or interpreter."),
            "qualifications": _(
                "Qualified sectoral scopes, experience, and knowledge of the host country."
            ),
        }


class AuditPlanForm(RecordForm):
    class Meta:
        model = AuditPlan
        fields = (
            "scope",
            "activities",
            "sampling",
            "alternative_means",
            "revisions",
            "quality_control",
            "submission_day",
        )
        widgets = {"submission_day": DayInput}
        help_texts = {
            "scope": _("The sites, sources and data that you cover, and the standards you apply."),
            "activities": _("What the team does and when, from desk review to technical review."),
            "sampling": _("How the sample's size was set, and how it is checked in the field."),
            "alternative_means": _(
                "Without an on-site inspection: what you do, and why it suffices."
            ),
            "revisions": _("How the errors that you found changed the plan or the samples."),
            "quality_control": _("Your checks within the team, beyond the technical review."),
            "submission_day": _("Optional: the day on which your report is to be submitted."),
        }
