"""An invented plant whose cap never binds, so ER = 0.9 × power − 1.3 × own use, in MWh."""

from calendar import monthrange
from copy import deepcopy
from datetime import date
from statistics import fmean

from django.urls import reverse

from calculations.cases.case import read_case
from calculations.cases.files import MemoryFiles
from projects.cases.importing import import_case
from projects.plant.models import Meter, Recipient
from projects.plant.services import save_entry
from projects.project.models import Project
from projects.readings import services as readings
from projects.readings.pushed.services import push
from projects.teams.models import Membership
from reports.design.registration import register
from tests.helpers.pdf_text import pages_of
from tests.helpers.portal import client_of, examined, series_named
from tests.helpers.workflow import page, ready
from tests.support import yaml

POWER = [9287, 9358, 9247, 9335, 9229, 8904, 9619, 8978, 8862, 9532, 9427, 8981]
GAS = [20079, 20255, 19591, 19325, 19775, 19014, 19985, 19183, 18620, 19823, 19560, 18960]
OWN_USE = [105, 107, 118, 102, 119, 109, 108, 110, 107, 102, 106, 107]
COLUMNS = {"power": ("EG", "MWh"), "gas": ("Q_WG", "Nm3"), "own_use": ("EC_PJ", "MWh")}
_CASE = """
format: 1
title: %(title)s
methodology: ACM0012 v02
crediting_period: {start: %(crediting_start)s, end: %(crediting_end)s}
monitoring_period: {start: %(start)s, end: %(end)s}
tables:
  monthly: {file: monthly.csv, time: start, every: month}
meters:
  main:
    serial_number: "%(serial)s"
    max_error: 2 %%
    calibration_interval: 12 months
    calibrations: [%(calibrations)s]
  other: {max_error: 1 %%, calibration_interval: 5 years, calibrations: [{date: 2011-12-01}]}
inputs:
  scenario: 1
  Q_WG: {table: monthly, column: gas, unit: Nm3, meter: other}
  f_wg: {method: waste_only}
  cap: {method: history, Q_WG_history: [900000000 Nm3, 900000000 Nm3, 900000000 Nm3]}
  recipients:
    mill:
      EG: {table: monthly, column: power, unit: MWh, meter: main}
      sources:
        grid: {share: 1, EF_Elec: %(factor)s}
      %(mill)s
    %(second)s
  gas_cleaning:
    EC_PJ: {table: monthly, column: own_use, unit: MWh, meter: other}
    EF_CO2_EL: 1.3 tCO2/MWh
"""
# The calibration fell due on 1 July 2012, and was done on 1 October.
LATE = "{date: 2011-07-01}, {date: 2012-10-01}"


def reductions(power=POWER, own_use=OWN_USE):
    return 0.9 * sum(power) - 1.3 * sum(own_use)


def daily_average(months):
    """The mean of the daily rates of the first months of 2012."""
    return fmean(total / monthrange(2012, n)[1] for n, total in enumerate(months, 1))


def table(first_month=1, **columns):
    rows = zip(*columns.values(), strict=True)
    lines = (",".join([f"2012-{n:02}", *map(str, row)]) for n, row in enumerate(rows, first_month))
    return "\n".join([",".join(["start", *columns]), *lines])


def period_of(cast, *, owner=None, reference="1234", text=None, **changed):
    """The only period of a metered project, which is registered unless `reference` is None."""
    owner = owner or cast.owner
    words = {"title": "Plant", "start": "2012-01-01", "end": "2012-12-31", "serial": ""}
    words |= {"crediting_start": "2012-01-01", "crediting_end": "2019-12-31"}
    words |= {"factor": "0.9 tCO2/MWh", "mill": "", "second": ""}
    columns = {"power": POWER, "gas": [1000 * gas for gas in GAS], "own_use": OWN_USE}
    text = text or table(**{name: changed.get(name, own) for name, own in columns.items()})
    document = yaml(_CASE % (words | {"calibrations": "{date: 2012-01-01}"} | changed))
    project = import_case(owner, read_case(document, MemoryFiles({"monthly.csv": text.encode()})))
    if owner == cast.owner:
        Membership.objects.create(project=project, user=cast.editor, role="editor")
    if reference:
        register(owner, project, reference, date(2011, 6, 1), "1.0")
    return Project.objects.get(pk=project.pk).periods.get()


def present(period):
    """The project as it is now. Services edit a copy of their own."""
    return Project.objects.get(pk=period.project_id)


def loaded(cast, period, first_month=1, name="new.csv", **columns):
    mapping = {column: COLUMNS[column] for column in columns}
    upload = examined(cast.editor, present(period), table(first_month, **columns), mapping, name)
    return readings.confirm(cast.editor, upload, "replace")


def pushed(cast, period, column, month, value, **more):
    words, unit = COLUMNS[column]
    times = {"start": f"2012-{month:02}-01T00:00:00Z", "end": f"2012-{month + 1:02}-01T00:00:00Z"}
    batch = {
        "columns": [{"series": series_named(period.project, words).pk, "unit": unit}],
        "rows": [times | {"values": [value]}],
    }
    push(cast.editor, period.project, f"{column} {month} {value}", batch | more)


def calibrated(cast, period, *days, reason=""):
    meter = Meter.objects.get(project=period.project, name="main")
    raw = meter.inputs | {"calibrations": [{"date": day} for day in days]}
    save_entry(cast.editor, period.project, "meters", meter.pk, "main", raw, reason=reason)


def mill_of(period):
    mill = Recipient.objects.get(project=period.project)
    return mill, deepcopy(mill.inputs)


def with_grid_factor(cast, period, value, **edit):
    mill, raw = mill_of(period)
    raw["sources"]["grid"]["EF_Elec"] = f"{value} tCO2/MWh"
    save_entry(cast.editor, period.project, "recipients", mill.pk, mill.name, raw, **edit)


def listed(user, period):
    response = client_of(user).get(reverse("api-disclosures", args=[period.project_id, period.pk]))
    assert response.status_code == 200, response.content
    return response.json()["results"]


def with_code(code, disclosures):
    chosen = [each for each in disclosures if each["code"] == code]
    assert len(chosen) == 1, disclosures
    return chosen[0]


def calculated_list(cast, period):
    ready(cast, period)
    return listed(cast.owner, period)


def text_of(pdf):
    return " ".join(" ".join(pages_of(pdf)).split())


def doe_pages(cast, period):
    """The Verification tab and the checklist, as the lead verifier sees them."""
    return [page(cast.lead, name, period).content.decode() for name in ("verification", "desk")]


def assert_doe_sees(cast, period, code, tonnes):
    disclosure = with_code(code, listed(cast.lead, period))
    assert abs(disclosure["tonnes"] - tonnes) < 1e-3, disclosure
    is_whole_claim = code in ("unregistered", "design_rejected", "earlier_project")
    figure = f"{tonnes:,.0f}" if is_whole_claim else f"{tonnes:+,.1f}".replace("-", "−")
    for html in doe_pages(cast, period):
        assert figure in html
        assert not is_whole_claim or "is at stake" in html
    return disclosure
