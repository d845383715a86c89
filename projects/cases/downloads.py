"""The download of a period's case."""

from django.http import FileResponse

from projects.cases.build import case_for
from projects.cases.export import zipped
from projects.common.downloads import download
from projects.periods.models import Period


def download_case(period: Period) -> FileResponse:
    """Download the period's current inputs. A run's own case is on its page."""
    return download(zipped(case_for(period)), f"period-{period.number}-case.zip", "application/zip")
