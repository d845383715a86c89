from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from calculations.results.result import Result
from calculations.runs.models import stored_result
from cdmportal.api import traces
from cdmportal.api.fields import Document, Files, StrictSerializer, stored_files
from cdmportal.api.resources.plant import NameQuery
from cdmportal.api.views import MAYBE_WITH_FILES, ApiView, operation
from projects.access.rules import Right, require_proponent
from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import grid_factors_for, save_grid_factor
from reports.results.downloads import download_grid_file


class GridFactorSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    version = serializers.IntegerField(read_only=True)
    name = serializers.CharField(help_text="Projects refer to it by this, so it never changes.")
    inputs = Document(help_text="What a case file has under this name in `grid_factors`.")
    file = Files(help_text="Each new file that `inputs` names.")
    files = Document(read_only=True, help_text="The SHA-256 of each stored file.")
    margins = serializers.SerializerMethodField(help_text="OM, BM and CM, in tCO2/MWh.")

    def get_margins(self, factor: GridFactor) -> dict[str, float]:
        return {key: node.value for key, node in stored_result(factor.trace_digest).totals.items()}


class _OfGridFactor(ApiView):
    parser_classes = MAYBE_WITH_FILES

    def factor(self) -> GridFactor:
        return get_object_or_404(grid_factors_for(self.user), pk=self.kwargs["factor_id"])

    def result(self) -> Result:
        return stored_result(self.factor().trace_digest)

    def save(self, factor_id: int | None, version: int | None) -> GridFactor:
        name, inputs, files = (self.given[key] for key in ("name", "inputs", "file"))
        digests = stored_files(files)
        return save_grid_factor(self.user, factor_id, name, inputs, digests, version=version)

    def admit(self, right: Right) -> None:
        super().admit(right)
        # Before any file is read or stored.
        require_proponent(self.user)


class GridFactorsView(_OfGridFactor):
    @operation(query=NameQuery, lists=GridFactorSerializer)
    def get(self) -> Any:
        """List your organisation's grid factors."""
        return grid_factors_for(self.user)

    @operation(takes=GridFactorSerializer, gives=GridFactorSerializer, status=201)
    def post(self) -> Any:
        """Add a grid factor. It is saved only if it calculates."""
        return self.save(None, None)


class GridFactorView(_OfGridFactor):
    @operation(gives=GridFactorSerializer)
    def get(self, factor_id: int) -> Any:
        """Get a grid factor."""
        return self.factor()

    @operation(takes=GridFactorSerializer, gives=GridFactorSerializer)
    def put(self, factor_id: int) -> Any:
        """Replace a grid factor's inputs."""
        return self.save(self.factor().pk, self.version())


class GridFileView(_OfGridFactor):
    @operation(query=traces.TableQuery, sends="application/octet-stream")
    def get(self, factor_id: int) -> Any:
        """Download one of a grid factor's files."""
        return download_grid_file(self.factor(), self.query["table"])


_ONE = "grid-factors/<int:factor_id>/"
urlpatterns = [
    path("grid-factors/", GridFactorsView.as_view(), name="api-grid-factors"),
    path(_ONE, GridFactorView.as_view(), name="api-grid-factor"),
    path(f"{_ONE}file/", GridFileView.as_view(), name="api-grid-file"),
    *traces.routes(_ONE, _OfGridFactor, "grid"),
]
