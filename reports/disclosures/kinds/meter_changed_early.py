"""A meter's edit that is older than the changes that count, and that raises this claim.

It was made before the first readings, or during an earlier period that it didn't bear on.
"""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import Any

from reports.disclosures.already_shown import listed_about, pays_more_than_shown, topics_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.meter_changed import (
    CODE,
    gain_over_meter,
    meter_differences,
    meter_in,
    meters_in_use,
)
from reports.disclosures.routine_calibrations import day_of
from reports.disclosures.shapes import Disclosure
from reports.disclosures.timeline import Timeline
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

_LIMITS = ("max_error", "calibration_interval")


def find(inquiry: Inquiry, what_if: WhatIf, disclosed: list[Disclosure]) -> Iterator[Disclosure]:
    whole, recent = Timeline.of_whole_history(inquiry), Timeline(inquiry)
    first = inquiry.reopening(inquiry.ever_verified[0]) if inquiry.ever_verified else inquiry
    before_renewal = Timeline(first) if first.reopened else None
    early = [
        *(state.content for states in inquiry.states_before_renewal.values() for state in states),
        *(state.content for state in inquiry.input_states if state.at < inquiry.since),
    ]
    for key in meters_in_use(inquiry, recent) if early else ():
        now = recent.present["meters"][key]
        # What has changed since is another disclosure.
        later = recent.first(partial(meter_in, key))["inputs"]
        variants: list[dict[str, Any]] = []
        for meter in filter(None, (meter_in(key, state) for state in early)):
            undone = now["inputs"] | _lost_values(inquiry, meter["inputs"], later, now["inputs"])
            if undone not in (now["inputs"], *variants):
                variants.append(undone)
        gains = [gain_over_meter(what_if, now["name"], each) or 0.0 for each in variants]
        topics = topics_of(CODE, f"meter {key}")
        listed = sum(max(each["tonnes"] or 0.0, 0.0) for each in listed_about(disclosed, topics))
        tonnes = max(gains, default=0.0) - listed
        if pays_more_than_shown(inquiry, tonnes, topics):
            lines = [
                *meter_differences(variants[gains.index(max(gains))], now["inputs"]),
                *(before_renewal or whole).edits(partial(meter_in, key)),
            ]
            is_first = not inquiry.ever_verified
            when = "before the readings were loaded" if is_first else "in an earlier period"
            title = f"Meter “{now['name']}” changed {when}"
            yield disclosure(CODE, f"early meter {key}", title, lines, tonnes)


def _lost_values(
    inquiry: Inquiry, old: dict[str, Any], later: dict[str, Any], now: dict[str, Any]
) -> dict[str, Any]:
    """An earlier DOE was shown all but the calibrations that are dated after its period."""
    verified_until = inquiry.ever_verified[-1].period.end if inquiry.ever_verified else None
    values = {key: old[key] for key in _LIMITS if old.get(key) and old[key] != later.get(key)}
    values = {} if verified_until else values
    rows = old.get("calibrations") or []
    kept = [*(later.get("calibrations") or ()), *(now.get("calibrations") or ())]
    if any(row not in kept and day_of(row) > (verified_until or date.min) for row in rows):
        last_day = max(map(day_of, rows))
        added = (row for row in now.get("calibrations") or () if day_of(row) > last_day)
        values["calibrations"] = [*rows, *added]
    return values
