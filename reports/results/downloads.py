"""The files behind a result. The caller has checked that the user may see it."""

from django.http import FileResponse, Http404

from calculations.runs.models import Run
from projects.cases.export import zipped
from projects.common.downloads import download, download_stored
from projects.grid_factors.models import GridFactor


def download_run_case(run: Run) -> FileResponse:
    return download(zipped(run.case), f"case-{run.input_hash[:12]}.zip", "application/zip")


def download_run_file(run: Run, table: str) -> FileResponse:
    """The file, as uploaded, behind one of the run's tables."""
    name = run.case.get("tables", {}).get(table, {"file": table})["file"]
    if name not in run.case["sha256"]:
        raise Http404
    return download(run.files.read(name), name.rpartition("/")[2])


def download_grid_file(factor: GridFactor, name: str) -> FileResponse:
    if name not in factor.files:
        raise Http404
    return download_stored(factor.files[name], name)
