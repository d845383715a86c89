"""What a period puts before its DOE."""

from typing import Any

from django.urls import path
from django.utils.translation import gettext as _
from rest_framework import serializers

from cdmportal.api.views import PeriodView, operation
from projects.access.rules import Right
from projects.cases.calculating import is_current
from projects.common.errors import input_error
from reports.disclosures.lists import complete_disclosures, wait_for_worker
from reports.verification.submissions.disclosed import shown_to


class DisclosureSerializer(serializers.Serializer):
    code = serializers.CharField(help_text="The kind of disclosure, such as `replaced_readings`.")
    title = serializers.CharField()
    text = serializers.CharField()
    tonnes = serializers.FloatField(
        allow_null=True,
        help_text="What it adds to the claim, in tCO2e. It is null if no figure was found.",
    )


class DisclosuresView(PeriodView):
    read_right = Right.VIEW_RESULTS

    @operation(list_of=DisclosureSerializer)
    def get(self) -> Any:
        """List the disclosures, largest first.

        While the period is open, the proponent gets those of its latest result, and the request
        waits some seconds for a calculation that is running. Otherwise the list is that of the
        latest version that you may see.
        """
        if self.access.is_proponent and self.period.is_open:
            wait_for_worker(self.period)
            latest = self.period.calculations.select_related("job").first()
            if latest and latest.job.is_active:
                message = _("The period is still being calculated.")
                raise input_error(str(self.period), message, _("Ask again when its job has ended."))
        shown = shown_to(self.access, self.period)
        if shown and not shown.version and is_current(shown.calculation):
            return complete_disclosures(shown.calculation)
        return shown.disclosures if shown else []


period_urlpatterns = [path("disclosures/", DisclosuresView.as_view(), name="api-disclosures")]
