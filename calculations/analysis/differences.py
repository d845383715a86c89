"""Every difference between two cases, and any mixture of the two."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from calculations.analysis.readings import ReadingChange, ReadingDifferences, SeriesReadings
from calculations.analysis.stated import (
    declarations,
    describe_input,
    is_series,
    meters_of,
    parts_of,
    term_title,
    terms_of,
    with_terms,
)
from calculations.analysis.workspace import WhatIfWorkspace
from calculations.cases.case import Case
from calculations.cases.document import Document
from calculations.equations import Span
from calculations.inputs import fields as f
from calculations.inputs.adjustments import ADJUSTMENTS
from calculations.inputs.conditions import variant_of
from calculations.inputs.numbers import NOTES
from calculations.inputs.scalars import is_blank
from calculations.inputs.series_options import COMPANIONS, FACTOR, SERIES_OPTIONS
from calculations.problems import KeyPath

# Gives a raw value in which the differences with the chosen numbers are new, and the rest old.
Mixer = Callable[[frozenset[int], WhatIfWorkspace], Any]
_SERIES_FIELDS = (
    *(f.Text(key, name[0].upper() + name[1:]) for key, name in NOTES.items()),
    f.Text("name", "Name"),
    *SERIES_OPTIONS.fields,
    FACTOR,
    ADJUSTMENTS,
)


@dataclass(frozen=True)
class _InputLocation:
    # The path of a declared input or group.
    path: KeyPath = ()
    # The place within a series, in words.
    within: tuple[str, ...] = ()
    is_in_series: bool = False

    def child(self, key: str, label: str) -> "_InputLocation":
        if self.is_in_series:
            return replace(self, within=(*self.within, label) if label else self.within)
        return replace(self, path=(*self.path, key))


@dataclass(frozen=True)
class Difference:
    path: KeyPath
    within: tuple[str, ...]
    # Empty where that version doesn't have the input, and for readings.
    old: str = ""
    new: str = ""
    readings: list[ReadingChange] = field(default_factory=list)


class Differences:
    def __init__(self, old: Case, new: Case) -> None:
        self.workspace = WhatIfWorkspace()
        self.items: list[Difference] = []
        before, after = (case.span_of("monitoring_period") for case in (old, new))
        self.period = Span(min(before.start, after.start), max(before.end, after.end), after.zone)
        old_document = self.workspace.add_case(old)
        new_document = self.workspace.add_case(new)
        declared = declarations(new.document)
        self._mixer = self._compare(declared, old_document, new_document, _InputLocation())

    def mixture(self, chosen: frozenset[int]) -> tuple[WhatIfWorkspace, Document]:
        workspace = self.workspace.copy()
        return workspace, self._mixer(chosen, workspace)

    def _add_difference(
        self, place: _InputLocation, old: str = "", new: str = "", **more: Any
    ) -> int:
        self.items.append(Difference(place.path, place.within, old, new, **more))
        return len(self.items) - 1

    def _either(self, old: Any, new: Any, place: _InputLocation, texts: tuple[str, str]) -> Mixer:
        old_text, new_text = texts
        if old_text == new_text:
            return lambda chosen, workspace: old
        number = self._add_difference(place, old_text, new_text)
        return lambda chosen, workspace: new if number in chosen else old

    def _compare(self, declared: f.Field, old: Any, new: Any, place: _InputLocation) -> Mixer:
        shape, other = (
            variant_of(declared, raw) if isinstance(declared, f.Either) else declared
            for raw in (old, new)
        )
        is_list = isinstance(shape, f.Collection | f.Rows | f.Keyed)
        if shape is other and (is_list or not (is_blank(old) or is_blank(new))):
            old, new = (None if is_blank(raw) else raw for raw in (old, new))
            match shape:
                case f.Group():
                    return _merged(self._members(shape.fields, old, new, place))
                case f.Collection() | f.Keyed():
                    return self._entries(shape, old or {}, new or {}, place)
                case f.Rows():
                    return self._rows(shape, old or [], new or [], place)
                case f.Number() if _are_series_alike(shape, old, new):
                    return self._series(shape, old, new, replace(place, is_in_series=True))
        old_text = describe_input(shape, old)
        new_text = describe_input(other, new)
        if isinstance(shape, f.File) and old and new and old != new:
            # In the workspace, a file's name starts with its hash.
            old_text += f" (SHA-256 {old[:12]})"
            new_text += f" (SHA-256 {new[:12]})"
        return self._either(old, new, place, (old_text, new_text))

    def _members(
        self, fields: tuple[f.Field, ...], old: Any, new: Any, place: _InputLocation
    ) -> dict[str, Mixer]:
        return {
            member.key: self._compare(
                member,
                old.get(member.key),
                new.get(member.key),
                place.child(member.key, "" if isinstance(member, f.Rows) else member.label),
            )
            for member in fields
        }

    def _entries(
        self, shape: f.Collection | f.Keyed, old: Any, new: Any, place: _InputLocation
    ) -> Mixer:
        child = shape.item if isinstance(shape, f.Keyed) else shape.entry
        mixers = {}
        for name in old | new:
            before, after = old.get(name), new.get(name)
            entry_place = place.child(name, name)
            if name in old and name in new:
                mixers[name] = self._compare(child, before, after, entry_place)
                continue
            text = describe_input(child, before or after) or name
            mixers[name] = self._either(
                before, after, entry_place, (text, "") if name in old else ("", text)
            )

        def mix(chosen: frozenset[int], workspace: WhatIfWorkspace) -> dict[str, Any]:
            # An entry with nothing filled in is still an entry.
            mixed = {name: mixer(chosen, workspace) for name, mixer in mixers.items()}
            return {name: raw for name, raw in mixed.items() if raw is not None}

        return mix

    def _rows(self, shape: f.Rows, old: list[Any], new: list[Any], place: _InputLocation) -> Mixer:
        """Entries are matched by content, so one put in the middle doesn't change the rest."""
        texts = ([describe_input(shape.entry, entry) for entry in side] for side in (old, new))
        mixers = []
        for i, j in _matched_positions(*texts):
            number = str(next(position for position in (j, i) if position is not None) + 1)
            entry_place = place.child(number, f"{shape.entry.label.capitalize()} {number}")
            before, after = None if i is None else old[i], None if j is None else new[j]
            if place.is_in_series:
                # An adjustment's values mean nothing apart.
                words = describe_input(shape.entry, before), describe_input(shape.entry, after)
                mixers.append(self._either(before, after, entry_place, words))
            else:
                mixers.append(self._compare(shape.entry, before, after, entry_place))
        return lambda chosen, workspace: [
            raw for mixer in mixers if (raw := mixer(chosen, workspace))
        ]

    def _series(self, declared: f.Number, old: Any, new: Any, place: _InputLocation) -> Mixer:
        mixers = {
            **({} if terms_of(old) else self._own_readings(declared, old, new, place)),
            **self._members(_SERIES_FIELDS, old, new, place),
        }
        for key, label in COMPANIONS.items():
            mixers[key] = self._compare(
                declared, old.get(key), new.get(key), place.child(key, label)
            )
        new_terms = terms_of(new)
        term_mixers = {
            keys: self._compare(
                declared, term, new_terms[keys], place.child("", term_title(new_terms[keys]))
            )
            for keys, term in terms_of(old).items()
        }

        def mix(chosen: frozenset[int], workspace: WhatIfWorkspace) -> dict[str, Any]:
            mixed = with_terms(old, lambda keys, _: term_mixers[keys](chosen, workspace))
            term_lists = {key: mixed[key] for key, _ in term_mixers}
            return {**term_lists, **_merged(mixers)(chosen, workspace)}

        return mix

    def _own_readings(
        self, declared: f.Number, old: Any, new: Any, place: _InputLocation
    ) -> dict[str, Mixer]:
        old_meters, new_meters = meters_of(old), meters_of(new)
        names = ", ".join(old_meters), ", ".join(new_meters)
        return {
            "parts": self._readings(declared, old, new, place),
            "meters": self._either(old_meters, new_meters, place.child("meters", "Meter"), names),
        }

    def _readings(self, declared: f.Number, old: Any, new: Any, place: _InputLocation) -> Mixer:
        before, after = SeriesReadings(old, self.workspace), SeriesReadings(new, self.workspace)
        readings = ReadingDifferences(before, after, self.period.zone)
        batches = {
            self._add_difference(
                place.child("", batch.name), readings=readings.listed(batch)
            ): batch
            for batch in readings.batches(self._relevant_span(declared, new, after))
        }

        def mix(chosen: frozenset[int], workspace: WhatIfWorkspace) -> Any:
            taken = [batch for number, batch in batches.items() if number in chosen]
            if taken and len(taken) < len(batches):
                return readings.mixed(taken, workspace)
            return parts_of(new if taken else old)

        return mix

    def _relevant_span(
        self, declared: f.Number, series: Any, readings: SeriesReadings
    ) -> Span | None:
        if declared.reach is f.Reach.ALL:
            return None
        span = self.period.calendar_years() if declared.reach is not f.Reach.PERIOD else self.period
        if declared.reach is f.Reach.WITH_YEAR_BEFORE:
            span = span.with_year_before()
        # A counter's rise needs the reading beyond each end.
        lengths = readings.rows.ends - readings.rows.starts
        margin = int(lengths.max(initial=0)) if series.get("counter") else 0
        return replace(span, start=span.start - margin, end=span.end + margin)


def _are_series_alike(declared: f.Number, old: Any, new: Any) -> bool:
    """Whether two series can be compared term by term. Otherwise one replaces the other whole."""
    are_series = is_series(declared, old) and is_series(declared, new)
    return are_series and terms_of(old).keys() == terms_of(new).keys()


def _merged(mixers: Mapping[str, Mixer]) -> Mixer:
    def mix(chosen: frozenset[int], workspace: WhatIfWorkspace) -> dict[str, Any]:
        mixed = {key: mixer(chosen, workspace) for key, mixer in mixers.items()}
        return {key: raw for key, raw in mixed.items() if raw not in (None, [], {})}

    return mix


def _matched_positions(old: list[str], new: list[str]) -> Iterator[tuple[int | None, int | None]]:
    for _, i1, i2, j1, j2 in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        yield from zip_longest(range(i1, i2), range(j1, j2))
