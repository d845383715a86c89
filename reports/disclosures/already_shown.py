"""How many tonnes the DOEs of earlier periods were shown for a change."""

import re
from ast import literal_eval
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf

from calculations.analysis.stated import raw_at
from calculations.problems import KeyPath
from projects.periods.models import Calculation
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.renumbering import Renumbering
from reports.disclosures.shapes import Disclosure

_LEAST_TONNES = 1
# A change is disclosed again if the tonnes shown for it so far are under this share of its gain.
_LEAST_SHARE_SHOWN = 0.25
# The subjects that are ids or paths, as in "meter 5", "link [3, 4]" or "[['cap', 'method']]".
_SUBJECT = re.compile(r"(?:(meter|first meter|link|settings|parts|history|new year) )?(\[.*\]|\d+)")
_EARLIER_EDIT = re.compile(r"^early (?:\d+ )?")
_INPUT, _METER = "input", "meter"
_CODES_OF_INPUTS = ("parameter_changed", "replaced_readings", "deduction_removed")
_CODES = (*_CODES_OF_INPUTS, "meter_changed", "mapping_changed")


@dataclass(frozen=True)
class Topic:
    """One thing whose change a disclosure tells of. A disclosure may tell of several."""

    kind: str
    # An input's path, or the id of a meter or a series.
    key: KeyPath | str


def input_topic(path: KeyPath) -> Topic:
    return Topic(_INPUT, path)


def topics_of(code: str, subject: str) -> list[Topic]:
    if code not in _CODES:
        return []
    subject = _EARLIER_EDIT.sub("", subject)
    parts = _SUBJECT.fullmatch(subject)
    if parts is None:
        return [Topic(subject, "")]
    kind, listed = parts[1], literal_eval(parts[2])
    keys = listed if isinstance(listed, list) else [listed]
    is_one_path = all(isinstance(key, str) for key in keys)
    return [
        Topic(kind or _INPUT, tuple(key))
        if isinstance(key, list)
        else Topic(kind or code, str(key))
        for key in ([keys] if is_one_path else keys)
    ]


def shown_with(inquiry: Inquiry, verified: Calculation) -> list[tuple[list[Topic], float | None]]:
    """The topics and tonnes of each disclosure of a verified period, under today's ids."""
    renumbering = inquiry.renumberings.get(verified.period.project_id)
    return [
        ([_renumbered(topic, renumbering) for topic in topics], each["tonnes"])
        for each in inquiry.shown_earlier.get(verified.pk, ())
        if (topics := topics_of(each["code"], each["subject"]))
    ]


def _renumbered(topic: Topic, renumbering: Renumbering | None) -> Topic:
    if renumbering is None or not isinstance(topic.key, str):
        return topic
    ids = renumbering.meters if topic.kind == _METER else renumbering.series
    return Topic(topic.kind, ids.get(topic.key, topic.key))


def pays_more_than_shown(inquiry: Inquiry, gain: float | None, topics: Sequence[Topic]) -> bool:
    """A change that had no figure is left to the DOE that saw it."""
    if gain is None or gain < _LEAST_TONNES:
        return False
    shown = sum(
        inf if tonnes is None else max(tonnes, 0.0)
        for verified in inquiry.all_verified
        for earlier, tonnes in shown_with(inquiry, verified)
        if share_a_topic(inquiry, earlier, topics)
    )
    return shown < _LEAST_SHARE_SHOWN * gain


def listed_about(disclosed: Iterable[Disclosure], topics: Sequence[Topic]) -> list[Disclosure]:
    """Those of this period's own disclosures that tell of any of the topics."""
    return [e for e in disclosed if set(topics_of(e["code"], e["subject"])).intersection(topics)]


def share_a_topic(inquiry: Inquiry, earlier: Iterable[Topic], topics: Sequence[Topic]) -> bool:
    return any(old == new or _is_renamed(inquiry, old, new) for old in earlier for new in topics)


def _is_renamed(inquiry: Inquiry, old: Topic, new: Topic) -> bool:
    """Whether two paths differ only in the name of an entry, and the earlier name is gone."""
    if old.kind != _INPUT or new.kind != _INPUT or len(old.key) != len(new.key):
        return False
    first, *others = (n for n, key in enumerate(old.key) if key != new.key[n])
    if others or first in (0, len(old.key) - 1):
        return False
    return raw_at(inquiry.present_inputs["inputs"], tuple(old.key[: first + 1])) is None
