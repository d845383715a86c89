"""A project that is running today: last month's readings are due, and so are its calibrations."""

import random
from datetime import date, timedelta
from pathlib import Path

from dateutil.relativedelta import relativedelta
from dateutil.rrule import MONTHLY, rrule

from calculations.cases.case import Case, open_case
from calculations.cases.document import CASE_FILE, as_text, dump_document, load_document
from calculations.cases.files import MemoryFiles

_DAYS_TO_CALIBRATION = (20, 75, 250)
_USUAL_MONTH = {"Kiln gas": 7_900_000, "Electricity": 2_900, "Heat": 29_000}


def running_case(today: date) -> Case:
    case = load_document(Path(__file__).with_suffix(".yaml").read_bytes())
    start = today + relativedelta(months=-9, day=1)
    case["crediting_period"] = {"start": start, "end": start + relativedelta(years=10, days=-1)}
    case["monitoring_period"] = {"start": start, "end": start + relativedelta(years=1, days=-1)}
    for meter, days in zip(case["meters"].values(), _DAYS_TO_CALIBRATION, strict=True):
        due = today + timedelta(days=days)
        meter["calibrations"] = [{"date": due - relativedelta(years=n)} for n in (2, 1)]
    # The heat meter's last calibration was late, so that the outlook has a loss to show.
    earlier, last = case["meters"]["Heat meter HM-22"]["calibrations"]
    earlier["date"] -= relativedelta(months=2)
    last["error_found"] = "0.8 %"
    scatter = random.Random(0)
    lines = [",".join(["Month", *_USUAL_MONTH])]
    for month in rrule(MONTHLY, start, until=today - relativedelta(months=2)):
        load = scatter.uniform(0.9, 1.05)
        values = (
            f"{usual * load * scatter.uniform(0.99, 1.01):.0f}" for usual in _USUAL_MONTH.values()
        )
        lines.append(",".join([f"{month:%Y-%m}", *values]))
    files = {CASE_FILE: dump_document(as_text(case)), "monthly-log.csv": "\n".join(lines).encode()}
    return open_case(MemoryFiles(files), CASE_FILE)
