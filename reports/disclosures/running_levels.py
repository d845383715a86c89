"""Allow for recorded shutdowns when months are compared with the verified ones."""

from statistics import fmean

from projects.shutdowns.models import shutdowns_of
from reports.disclosures.levels import Levels
from reports.disclosures.what_if import WhatIf

# A recorded shutdown explains a low month only if no credited amount is this far above its range
# in the days that are left.
_RUNNING_MARGIN = 0.05
_FEWEST_RUNNING_DAYS = 3


def allowing_for_shutdowns(what_if: WhatIf, every: list[Levels]) -> list[Levels]:
    inquiry = what_if.inquiry
    shutdowns = [shutdown.span for shutdown in shutdowns_of(inquiry.project)]
    for span in inquiry.span.months().spans() if shutdowns else ():
        month = f"{span.first_day:%Y-%m}"
        stops = (shutdown & span for shutdown in shutdowns)
        stopped = sum(max(stop.end - stop.start, 0) for stop in stops) / (span.end - span.start)
        if not stopped or any(_earns_in_shutdown(what_if, each, month, stopped) for each in every):
            continue
        running_days = (1 - stopped) * span.day_count
        for levels in every:
            if running_days < _FEWEST_RUNNING_DAYS:
                levels.claimed.pop(month, None)
            elif levels.totals and levels.verified and month in levels.claimed:
                # Some amounts stop with the plant, and others run on in part or in full.
                level, usual = levels.claimed[month], fmean(levels.verified.values())
                levels.claimed[month] = max(level, min(level / (1 - stopped), usual))
    return every


def _earns_in_shutdown(what_if: WhatIf, levels: Levels, month: str, stopped: float) -> bool:
    """Otherwise a false shutdown would hide missing emissions, while the power is still claimed."""
    if not (levels.totals and levels.verified and month in levels.claimed):
        return False
    possible = levels.highest * (1 + _RUNNING_MARGIN) * (1 - stopped)
    if round(levels.claimed[month] - possible, 6) <= 0:
        return False
    gain = what_if.gain_over_scaled(levels.paths[0], 0.99)
    return gain is None or round(gain, 6) > 0
