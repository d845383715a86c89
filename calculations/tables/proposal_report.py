"""A proposal as plain data, which `cdmportal inspect --json` and the API both give."""

from dataclasses import asdict
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from calculations.tables.proposal import Proposal

# While one of these keys is an open question, the rows' times are not known.
_TIME_KEYS = ("date_order", "every", "timezone")


def proposal_report(proposal: Proposal, file_name: str, timezone: str = "UTC") -> dict[str, Any]:
    """`timezone` is the clock of a file that names none."""
    table = proposal.table
    zone = ZoneInfo(proposal.options.get("timezone", timezone))

    def clock_time(seconds: int) -> str:
        return datetime.fromtimestamp(seconds, zone).strftime("%Y-%m-%d %H:%M:%S")

    start = end = None
    is_time_open = any(question.key in _TIME_KEYS for question in proposal.questions)
    if table and len(table.starts) and not is_time_open:
        start = clock_time(int(table.starts[0]))
        end = clock_time(int(table.ends.max()))
    return {
        "table": {"file": file_name} | proposal.options,
        "columns": [asdict(column) for column in proposal.columns],
        "questions": [asdict(question) for question in proposal.questions],
        "shape": proposal.preview.shape,
        "header_row": proposal.header_row,
        "start": start,
        "end": end,
        "notes": list(table.notes) if table else [],
        "warnings": [warning.text for warning in table.warnings] if table else [],
        "problems": [str(problem) for problem in proposal.problems],
    }
