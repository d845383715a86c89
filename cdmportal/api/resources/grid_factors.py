from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from calculations.results.result import Result
from calculations.runs.models import stored_result
from cdmportal.api import traces
from cdmportal.api.fields import JsonObjectField, StrictSerializer, UploadListField, store_files
from cdmportal.api.resources.plant import NameQuery
from cdmportal.api.views import JSON_OR_MULTIPART, ApiView, operation
from projects.access.organisations import require_proponent_member
from projects.access.rules import Right
from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import grid_factors_for, save_grid_factor
from reports.results.downloads import download_grid_file


class GridFactorSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    version = serializers.IntegerField(read_only=True)
    name = serializers.CharField(
        help_text="Projects refer to the grid factor by its name, so the name can't change."
    )
    inputs = JsonObjectField(help_text="What a case file has under this name in `grid_factors`.")
    file = UploadListField(help_text="Each new file that `inputs` names.")
    files = JsonObjectField(read_only=True, help_text="The SHA-256 of each stored file.")
    margins = serializers.SerializerMethodField(help_text="OM, BM and CM, in tCO2/MWh.")

    def get_margins(self, factor: GridFactor) -> dict[str, float]:
        return {key: node.value for key, node in stored_result(factor.trace_digest).totals.items()}


class _GridFactorBaseView(ApiView):
    parser_classes = JSON_OR_MULTIPART

    def factor(self) -> GridFactor:
        return get_object_or_404(grid_factors_for(self.user), pk=self.kwargs["factor_id"])

    def result(self) -> Result:
        return stored_result(self.factor().trace_digest)

    def save(self, factor_id: int | None, version: int | None) -> GridFactor:
        name = self.validated_data["name"]
        inputs = self.validated_data["inputs"]
        digests = store_files(self.validated_data["file"])
        return save_grid_factor(self.user, factor_id, name, inputs, digests, version=version)

    def check_access(self, right: Right) -> None:
        super().check_access(right)
        # The services check this too, but only after the request's files are stored.
        require_proponent_member(self.user)


class GridFactorsView(_GridFactorBaseView):
    @operation(query=NameQuery, list_of=GridFactorSerializer)
    def get(self) -> Any:
        """List your organisation's grid factors."""
        return grid_factors_for(self.user)

    @operation(request=GridFactorSerializer, response=GridFactorSerializer, status=201)
    def post(self) -> Any:
        """Add a grid factor. It is saved only if it can be calculated."""
        return self.save(factor_id=None, version=None)


class GridFactorView(_GridFactorBaseView):
    @operation(response=GridFactorSerializer)
    def get(self, factor_id: int) -> Any:
        """Get a grid factor."""
        return self.factor()

    @operation(request=GridFactorSerializer, response=GridFactorSerializer)
    def put(self, factor_id: int) -> Any:
        """Replace a grid factor's inputs."""
        return self.save(self.factor().pk, self.expected_version())


class GridFileView(_GridFactorBaseView):
    @operation(query=traces.TableQuery, download_type="application/octet-stream")
    def get(self, factor_id: int) -> Any:
        """Download one of a grid factor's files."""
        return download_grid_file(self.factor(), self.validated_query["table"])


_DETAIL = "grid-factors/<int:factor_id>/"
urlpatterns = [
    path("grid-factors/", GridFactorsView.as_view(), name="api-grid-factors"),
    path(_DETAIL, GridFactorView.as_view(), name="api-grid-factor"),
    path(f"{_DETAIL}file/", GridFileView.as_view(), name="api-grid-file"),
    *traces.routes(_DETAIL, _GridFactorBaseView, "grid"),
]
