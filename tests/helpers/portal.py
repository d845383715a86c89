"""Projects for the portal's tests, made through its own services."""

import csv
import io
from html.parser import HTMLParser

from dateutil.relativedelta import relativedelta
from django.test import Client
from django.utils import timezone

from calculations.cases.case import load_case
from calculations.runs import jobs
from calculations.runs.models import Job
from projects.cases.calculating import request_calculation
from projects.cases.importing import import_case
from projects.inputs.monitored import monitored_in
from projects.periods.models import Calculation
from projects.project.services import create_project
from projects.readings import services as readings
from tests.support import CASES


def work():
    """Do what a worker would, in this process. The tests in tests/browser use a real one."""
    while job := Job.objects.filter(state=Job.State.QUEUED).order_by("created_at").first():
        jobs.perform(jobs.claim(job.pk))


def imported(owner, case="acm0012-power"):
    """A project with one period, from a folder of tests/cases or any other."""
    return import_case(owner, load_case(CASES / case / "case.yaml"))


def calculated(owner, period):
    calculation = request_calculation(owner, period)
    work()
    calculation = Calculation.objects.get(pk=calculation.pk)
    assert calculation.job.state == Job.State.DONE, calculation.job.failure
    return calculation


def series_named(project, words):
    (found,) = (m.series for m in monitored_in(project).values() if words in m.name)
    return found


def examined(actor, project, text, mapping, name="new.csv", **options):
    """An upload that a worker has checked. `mapping` is {column: (words of a series, unit)}."""
    columns = [
        {"column": column, "series": series_named(project, words).pk, "unit": unit}
        for column, (words, unit) in mapping.items()
    ]
    options = {"time": "start", "every": "month"} | options
    upload = readings.receive(actor, project, name, text.encode(), options, columns)
    work()
    upload.refresh_from_db()
    return upload


def client_of(user):
    client = Client()
    client.force_login(user)
    return client


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open, self.option = {}, None, None

    def handle_starttag(self, tag, attributes):
        attrs = dict(attributes)
        if tag == "input" and "name" in attrs and attrs.get("type") != "file":
            if attrs.get("type") not in ("checkbox", "radio") or "checked" in attrs:
                self.values[attrs["name"]] = attrs.get("value") or ""
        elif tag in ("select", "textarea"):
            self.open = (tag, attrs["name"])
            if tag == "textarea":
                self.values[attrs["name"]] = ""
        elif (
            tag == "option"
            and self.open
            and (self.open[1] not in self.values or "selected" in attrs)
        ):
            self.values[self.open[1]] = attrs.get("value", "")
            self.option = "value" not in attrs

    def handle_data(self, text):
        if self.open and (self.open[0] == "textarea" or self.option):
            self.values[self.open[1]] += text

    def handle_endtag(self, tag):
        self.option = None
        if tag in ("select", "textarea"):
            self.open = None


def fields_of(response):
    """What a browser would send if the page's forms were submitted untouched."""
    parser = _Fields()
    parser.feed(response.content.decode())
    return parser.values


def exported(client, url, key="", **query):
    """The rows of one of a page's tables, each by its headings."""
    prefix = f"{key}-" if key else ""
    response = client.get(url, {prefix + name: v for name, v in {"export": "csv", **query}.items()})
    return list(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


def running_project(owner, years_ago):
    start = timezone.localdate() - relativedelta(years=years_ago)
    days = {"crediting_start": start, "crediting_end": start + relativedelta(years=7, days=-1)}
    about = {"title": "Running", "methodology_key": "ACM0012 v02", "timezone": "UTC"}
    return create_project(owner, about | days)
