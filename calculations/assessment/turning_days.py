"""The days on which a project's inputs change what it earns."""

import re
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from calculations.design.plan_years import Period
from calculations.inputs.parse import parse
from calculations.methodologies.base import Methodology
from calculations.problems import Problems
from calculations.tools.lifetime import LIFETIME, last_day_of_life

_DAY = timedelta(days=1)
_LAST_DAY_KEY = re.compile("until|last|end$")


def turning_days(methodology: Methodology, inputs_raw: Any, crediting: Period) -> list[date]:
    """The first day of each new state, such as the day after credit ends, in order."""
    days = set()
    # The inputs may be unfinished. Their problems are reported when the estimate is calculated.
    for group in parse(methodology.inputs, inputs_raw, ("inputs",), Problems()).walk():
        if LIFETIME.key in group.path[-2:-1]:
            with suppress(KeyError):
                days.add(last_day_of_life(group) + _DAY)
            continue
        for key, item in group.items.items():
            if type(item) is date:
                days.add(item + _DAY if _LAST_DAY_KEY.search(key) else item)
    start, end = crediting
    return sorted(day for day in days if start < day <= end)
