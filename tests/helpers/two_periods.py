"""A plant at 1 tCO2/MWh, whose first quarter of 2012 is one period and whose second is the next."""

from datetime import date

from calculations.cases.case import read_case
from calculations.cases.document import as_text
from calculations.cases.files import MemoryFiles
from projects.cases.importing import import_case
from projects.periods.models import Period
from projects.periods.services import open_period
from tests.calculations.metering.plant import plant, table
from tests.cdmportal.api.support import api_of
from tests.helpers import workflow as flow
from tests.helpers.portal import calculated, work

MONTHS = [f"2012-{month:02}-01" for month in range(1, 8)]
MONTHLY = {"time": "start", "every": "month"}
BILLED = {"time": "start", "end": "end"}
AMOUNTS = [1000, 1100, 1200, 1300, 1400, 1500, 1600]
# It closes the first quarter at 13,300, and the second at 17,500.
REGISTER = [10_000, 11_000, 12_100, 13_300, 14_600, 16_000, 17_500]
COUNTER = {"counter": {"cumulative": "true"}}


def months(values, first=1):
    return table(MONTHS[first - 1 :][: len(values)], power=values)


def bills(values):
    """The second of three bills has 31 days in the first quarter, and 30 in the second."""
    ends = ["2012-03-01 00:00", "2012-05-01 00:00", "2012-07-01 00:00"]
    return table(["2012-01-01 00:00", *ends[:-1]], end=ends, power=values)


class TwoPeriods:
    def __init__(self, cast, text=None, layout=MONTHLY, state=flow.State.VERIFIED, **options):
        gas = table(MONTHS, gas=[value * 9 for value in AMOUNTS])
        files = {"gas.csv": gas.encode(), "power.csv": (text or months(AMOUNTS)).encode()}
        document = {
            "format": 1,
            "methodology": "ACM0012 v02",
            "crediting_period": {"start": "2012-01-01", "end": "2018-12-31"},
            "monitoring_period": {"start": "2012-01-01", "end": "2012-03-31"},
            "tables": {"t": {"file": "gas.csv", **MONTHLY}, "p": {"file": "power.csv", **layout}},
            "inputs": plant({"table": "p", **options}),
        }
        self.cast, self.layout = cast, layout
        self.project = import_case(cast.owner, read_case(as_text(document), MemoryFiles(files)))
        self.first = flow.brought_to(cast, self.project.periods.get(), state)
        self.second = open_period(cast.owner, self.project, date(2012, 4, 1), date(2012, 6, 30))
        self.api = api_of(cast.owner, self.project)
        self.series = self.api.series_id("recipients", "mill", "EG")
        self.file = self.project.uploads.get(file_name="power.csv")

    def checked(self, text, series=None, unit="MWh", layout=None):
        """The API's path of a draft that a worker has checked."""
        path = f"imports/{self.api.upload('imports/', {'new.csv': text.encode()}).json()['id']}/"
        mapping = [{"column": "power", "series": series or self.series, "unit": unit}]
        self.api.post(f"{path}describe/", {"options": layout or self.layout, "mapping": mapping})
        work()
        return path

    def replace_with(self, text, **reading):
        path = self.checked(text, **reading)
        return self.api.send("POST", f"{path}confirm/", {"on_overlap": "replace"})

    def edit(self, path, change, **more):
        """The API's answer to a record that is sent back with `change` made to it."""
        shown = self.api.send("GET", path)
        return self.api.send("PUT", path, change(shown.json()) | more, If_Match=shown["ETag"])

    def claim(self, period=None):
        period = Period.objects.get(pk=(period or self.second).pk)
        return calculated(self.cast.owner, period).run.summary["claim"]
