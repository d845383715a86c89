"""The tables of the desk's analyses."""

from operator import itemgetter

from django.http import HttpRequest
from django.utils.translation import gettext as _

from projects.common.listing import Column, Listing
from reports.verification.review.forms import input_key
from reports.verification.review.models import Analysis
from reports.verification.review.shapes import RankingAnswer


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
    rows = [{**row, "key": input_key(tuple(row["path"]))} for row in ranking["rows"]]
    return Listing(request, "ranking", rows, columns, size=50)


def sample_listing(request: HttpRequest, sample: Analysis) -> Listing:
    """Its file has two empty columns, to fill in on site."""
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
        Column("found", _("Value at source"), lambda row: "", has_heading=False),
        Column("remark", _("Remark"), lambda row: "", has_heading=False),
    )
    name = f"sample-period-{sample.submission.period.number}-version-{version}"
    return Listing(request, name, sample.outcome.content["rows"], columns, size=200)
