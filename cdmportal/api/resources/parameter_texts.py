"""How each monitored parameter is measured and checked, as the documents print it."""

from typing import Any

from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import StrictSerializer
from cdmportal.api.views import PeriodOrDesignView, operation
from reports.documents.parameter_texts import parameters_in, write_parameter_text


class ParameterTextSerializer(StrictSerializer):
    parameter = serializers.CharField(help_text="The parameter's key, as the list gives it.")
    name = serializers.CharField(read_only=True)
    version = serializers.IntegerField(
        read_only=True, help_text="0 until the parameter has a text for this period."
    )
    measurement = serializers.CharField(
        allow_blank=True, help_text="The measurement methods and procedures."
    )
    quality = serializers.CharField(allow_blank=True, help_text="The QA/QC procedures.")


class ParameterTextsView(PeriodOrDesignView):
    @operation(list_of=ParameterTextSerializer)
    def get(self) -> Any:
        """List the monitored parameters with their texts. A text may be an earlier period's."""
        return list(parameters_in(self.period).values())

    @operation(request=ParameterTextSerializer, response=ParameterTextSerializer)
    def put(self) -> Any:
        """Write one parameter's measurement and QA/QC texts."""
        data = self.validated_data
        write_parameter_text(
            self.user,
            self.period,
            data["parameter"],
            data["measurement"],
            data["quality"],
            version=self.expected_version(),
        )
        return parameters_in(self.period)[data["parameter"]]


period_urlpatterns = [
    path("parameter-texts/", ParameterTextsView.as_view(), name="api-parameter-texts"),
]
