"""The lists that a DOE's team keeps, as pages and routes offer them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.forms import ModelForm
from django.utils.translation import gettext_lazy as _

from reports.verification.review import record_forms
from reports.verification.review.fieldwork import Kind

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class RecordKind:
    form: type[ModelForm]
    # The name of the page that lists these records.
    page: str
    # The field that names a record. In the list, it links to the record's form.
    title_field: str
    heading: "StrOrPromise"
    name: "StrOrPromise"
    button: "StrOrPromise"
    when_empty: "StrOrPromise"

    @property
    def model(self) -> Kind:
        model: Kind = self.form._meta.model
        return model

    @property
    def fields(self) -> tuple[str, ...]:
        return tuple(self.form.base_fields)


RECORD_KINDS = {
    "visit": RecordKind(
        form=record_forms.VisitForm,
        page="desk_records",
        title_field="place",
        heading=_("Site visits"),
        name=_("Site visit"),
        button=_("Record a site visit"),
        when_empty=_("No site visit is on record. A verifier records each visit here."),
    ),
    "interview": RecordKind(
        form=record_forms.InterviewForm,
        page="desk_records",
        title_field="person",
        heading=_("Interviews"),
        name=_("Interview"),
        button=_("Record an interview"),
        when_empty=_("No interview is on record. A verifier records each interview here."),
    ),
    "site_document": RecordKind(
        form=record_forms.SiteDocumentForm,
        page="desk_records",
        title_field="title",
        heading=_("Documents seen on site"),
        name=_("Document seen on site"),
        button=_("Record a document"),
        when_empty=_("No document is on record. List those of which the portal has no copy."),
    ),
    "risk": RecordKind(
        form=record_forms.RiskForm,
        page="desk_plan",
        title_field="title",
        heading=_("Risk assessment"),
        name=_("Risk"),
        button=_("Record a risk"),
        when_empty=_("No risk is on record. Record each risk with the plan's response to it."),
    ),
    "competence": RecordKind(
        form=record_forms.CompetenceForm,
        page="desk_plan",
        title_field="person",
        heading=_("The team's competence"),
        name=_("Competence"),
        button=_("Record a person's competence"),
        when_empty=_("No competence is on record. Record that of each member and expert."),
    ),
}
