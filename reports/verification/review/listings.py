"""The tables of the Desk tab."""

from operator import attrgetter, itemgetter

from django.http import HttpRequest
from django.utils.translation import gettext as _

from projects.common.listing import Column, Listing
from projects.input_forms.stored_texts import with_figures
from reports.verification.review.data_sources import import_history
from reports.verification.review.forms import input_key
from reports.verification.review.models import Analysis
from reports.verification.review.shapes import RankingAnswer
from reports.verification.review.source_checks import sample_lines
from reports.verification.submissions.models import Submission


def ranking_listing(request: HttpRequest, ranking: RankingAnswer) -> Listing:
    error = {"error": f"{ranking['error_percent']:g}"}
    columns = (
        Column("input", _("Input"), itemgetter("name")),
        Column("stated", _("As stated"), itemgetter("stated"), has_heading=False),
        Column("higher", _("%(error)s%% higher, t") % error, itemgetter("if_higher"), True),
        Column("lower", _("%(error)s%% lower, t") % error, itemgetter("if_lower"), True),
        Column(
            "material", _("Material from an error of about"), itemgetter("material_error"), True
        ),
    )
    rows = [
        {**row, "key": input_key(tuple(row["path"])), "shown_value": with_figures(row["stated"])}
        for row in ranking["rows"]
    ]
    return Listing(request, "ranking", rows, columns, size=50)


def sample_listing(request: HttpRequest, sample: Analysis) -> Listing:
    """Its file has the values found so far, and can be taken on site for the rest."""
    version = sample.submission.version
    seed = sample.question["seed"]
    columns = (
        Column("input", _("Input"), itemgetter("name")),
        Column("time", _("Time"), itemgetter("time")),
        Column("value", _("Value"), itemgetter("value"), True),
        Column("unit", _("Unit"), itemgetter("unit")),
        Column("meter", _("Meter"), itemgetter("meter"), has_heading=False),
        Column("file", _("File"), itemgetter("file")),
        Column("sheet", _("Sheet"), itemgetter("sheet"), has_heading=False),
        Column("cell", _("Cell"), itemgetter("cell")),
        Column("version", _("Version"), lambda row: version, has_heading=False),
        Column("seed", _("Seed"), lambda row: seed, has_heading=False),
        Column("found", _("Value at source"), lambda row: row["line"].value.found, True),
        Column("remark", _("Remark"), lambda row: row["line"].value.source),
    )
    name = f"sample-period-{sample.submission.period.number}-version-{version}"
    rows = [{**line.reading, "line": line} for line in sample_lines(sample)]
    return Listing(request, name, rows, columns, size=200)


def import_listing(request: HttpRequest, submission: Submission) -> Listing:
    columns = (
        Column("file", _("File"), attrgetter("file_name")),
        Column("digest", "SHA-256", attrgetter("digest"), has_heading=False),
        Column("series", _("Series"), lambda file: "; ".join(file.series)),
        Column("from", _("Readings from"), attrgetter("first_day")),
        Column("to", _("Readings to"), attrgetter("last_day")),
        Column("uploaded", _("Uploaded"), attrgetter("uploaded_at")),
        Column("by", _("Uploaded by"), attrgetter("uploaded_by"), has_heading=False),
        Column("used", _("In this version"), lambda file: _("Yes") if file.table else _("No")),
        Column(
            "reason", _("Reason for withdrawal"), attrgetter("withdrawal_reason"), has_heading=False
        ),
    )
    name = f"imports-period-{submission.period.number}-version-{submission.version}"
    return Listing(request, name, list(import_history(submission)), columns, key="imports")
