"""The worked case acm0012-power in other years and programmes, and an invented CDM history."""

import shutil

from tests.support import CASES

# From the case's expected.json. Every leap year gives the same.
CLAIM = 134_955
# Project 9001 has days that no row covers, and two issuances for its second period.
REGISTRY_TABLE = b"""\
methodology,cdm_ref,project,period_start,period_end,cers_issued,issued_on,process_id
ACM0012,9001,Invented coke works,2016-01-01,2017-12-31,250001,2018-06-15,A-1
ACM0012,9002,Invented cement works,2016-01-01,2016-12-31,40000,2017-06-15,B-1
ACM0012,9001,Invented coke works,2019-01-01,2020-12-31,200000,2021-06-15,A-2
ACM0012,9001,Invented coke works,2019-01-01,2020-12-31,350,2021-09-15,A-3
"""


def moved_case(folder, year, programme, title="Moved (invented readings)"):
    """A copy for a leap year from 2016 to 2024."""
    shutil.copytree(CASES / "acm0012-power", folder)
    case, readings = folder / "case.yaml", folder / "monthly.csv"
    inputs = case.read_text().partition("tables:")[2]
    case.write_text(
        f"format: 1\ntitle: {title}\nmethodology: ACM0012 v02\nprogramme: {programme}\n"
        "crediting_period: {start: 2016-01-01, end: 2025-12-31}\n"
        f"monitoring_period: {{start: {year}-01-01, end: {year}-12-31}}\ntables:{inputs}"
    )
    readings.write_text(readings.read_text().replace("2012-", f"{year}-"))
    return folder
