"""Make a series from parts: a signed sum, or the lowest or highest of several records."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from calculations.inputs.series_forms import TERM_LISTS
from calculations.problems import BadValue, InputError, Problem
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import Conflict, input_error
from projects.inputs.factors import factor_in, field_before
from projects.inputs.monitored import MonitoredSeries, monitored_or_404
from projects.inputs.stored import collections_of, entries_of, numbers_with, top_scope
from projects.plant.models import Entry, Meter
from projects.project.models import Project
from projects.readings.models import Series, Upload
from projects.readings.pushed.models import Waiting

MOST_PARTS = 50
_DEEPEST = 5


@dataclass(frozen=True)
class NewPart:
    name: str
    # A value of `Series.Operation`.
    operation: str
    # The id of a present part. The series' own id stands for the readings that it has so far.
    id: int | None = None
    # None keeps a present part's meters, and gives a new part those of the undivided series.
    meter_ids: Sequence[int] | None = None
    factor: str = ""
    source: str = ""

    @classmethod
    def of(cls, part: Series) -> "NewPart":
        factor = factor_in(part.stated)
        source = part.stated.get("source", "")
        return cls(part.name, part.operation, part.pk, factor=factor, source=source)


def has_own_readings(series: Series) -> bool:
    """Whether readings, or adjustments that stand for readings, would be lost by dividing it."""
    if series.feeds.filter(upload__state=Upload.State.IMPORTED).exists():
        return True
    waiting = Waiting.objects.filter(project=series.project_id).values_list("mapping", flat=True)
    if any(entry["series"] == series.pk for mapping in waiting for entry in mapping):
        return True
    adjustments = series.adjustments.filter(withdrawal_reason="")
    return any(adjustment.inputs["kind"] != "exclusion" for adjustment in adjustments)


def add_parts(
    actor: User, series: Series, parts: Sequence[NewPart], own_name: str = ""
) -> list[Series]:
    """Add the parts that the series lacks, and return the series of each of `parts`.

    With `own_name`, the readings that the series has so far become an added part of that name.
    """
    with project_transaction(actor, series.project_id, Right.EDIT):
        present = [NewPart.of(part) for part in series.parts.exclude(operation="")]
        if own_name and has_own_readings(series):
            present = [NewPart(own_name, Series.Operation.ADD, series.pk)]
        known = {(_plain(part.name), part.operation) for part in present}
        new = [part for part in parts if (_plain(part.name), part.operation) not in known]
        whole = set_parts(actor, series, [*present, *new])
        by_name = {part.name: part for part in whole.parts.exclude(operation="")}
        return [by_name[_plain(part.name)] for part in parts]


def set_parts(
    actor: User,
    series: Series,
    parts: Sequence[NewPart],
    *,
    version: int | None = None,
    reason: str = "",
) -> Series:
    """Replace the list of a series' parts, and return the series that they make.

    That is a new series if the given one has readings, which then stay with it as a part. A part
    that is left out keeps its readings, and gets them back when its name is listed again.
    """
    with project_transaction(actor, series.project_id, Right.EDIT) as access:
        monitored = monitored_or_404(access, series.pk)
        series = monitored.series
        before = _described(series)
        if version is not None and version != series.version:
            wanted = {part.name: {"operation": part.operation} for part in parts}
            raise Conflict(series.version, before, wanted)
        _check_list(monitored, parts)
        is_kept_as_part = any(part.id == series.pk for part in parts)
        whole = _put_new_whole_above(access.project, series) if is_kept_as_part else series
        saved = [
            _save_part(access, monitored, whole, part, position)
            for position, part in enumerate(parts, 1)
        ]
        for removed in whole.parts.exclude(Q(operation="") | Q(pk__in=[p.pk for p in saved])):
            removed.operation = ""
            removed.save()
            removed.meters.clear()
        if saved:
            whole.options = {}
            whole.meters.clear()
        if (after := _described(whole)) != before:
            whole.version += 1
            whole.save()
            action = "Changed parts of series"
            log_action(
                actor, access.project, action, whole, before=before, after=after, reason=reason
            )
        return whole


def _plain(name: str) -> str:
    return " ".join(name.split())


def _described(whole: Series) -> dict[str, Any]:
    """Return the parts as the log shows them."""
    return {
        part.name: {"operation": part.operation, "meters": part.meter_names, **part.stated}
        for part in whole.parts.exclude(operation="")
    }


def _check_list(monitored: MonitoredSeries, parts: Sequence[NewPart]) -> None:
    if not parts:
        return
    series = monitored.series
    operations = [part.operation for part in parts]
    methods = {TERM_LISTS.get(operation) for operation in operations}
    names = [_plain(part.name).casefold() for part in parts]
    ids = [part.id for part in parts if part.id]
    if not monitored.can_have_parts or monitored.depth >= _DEEPEST:
        message = _("This series can't be divided into parts.")
        remedy = _("List the meters side by side, as parts of the main series.")
    elif len(parts) > MOST_PARTS:
        message = _("A series can have at most %(count)d parts.") % {"count": MOST_PARTS}
        remedy = _("Put some of the meters into a part of their own.")
    elif len(methods) > 1 or None in methods:
        message = _("Parts are either added and subtracted, or compared.")
        remedy = _("Choose one way for this series. A part can then have parts of its own.")
    elif methods == {"sum"} and not monitored.is_amount:
        message = _("Only amounts, such as gas or electricity, can be added or subtracted.")
        remedy = _("Choose the lowest or the highest of the records.")
    elif methods == {"sum"} and Series.Operation.ADD not in operations:
        message = _("Every part is subtracted.")
        remedy = _("Add the part from which the others are subtracted.")
    elif methods != {"sum"} and len(parts) < 2:
        message = _("A comparison needs at least two records.")
        remedy = _("Enter the name of the second record.")
    elif len(set(names)) < len(names) or not all(0 < len(name) <= 200 for name in names):
        message = _("Each part needs a name of its own, of up to 200 characters.")
        remedy = _("Name each part after its meter or register, such as Export.")
    elif len(set(ids)) < len(ids):
        message = _("One part is listed twice.")
        remedy = _("List each part once.")
    elif series.pk not in ids and has_own_readings(series):
        message = _("The series already has readings of its own.")
        remedy = _("Keep those readings as one of the parts, or withdraw their files first.")
    else:
        return
    raise input_error(monitored.name, message, remedy, "parts")


def _put_new_whole_above(project: Project, series: Series) -> Series:
    """A feed can't move to another series, so a new series takes this one's place."""
    if series.parts.exclude(operation="").exists():
        message = _("A series can't be one of its own parts.")
        raise input_error(series.name, message, _("Remove it from the list."), "parts")
    whole = Series.objects.create(
        project=project,
        name=series.name,
        kind=series.kind,
        whole=series.whole,
        operation=series.operation,
        stated=series.stated,
    )
    series.whole = whole
    series.stated = {}
    series.save()
    entries = {key: entries_of(project, key) for key in collections_of(project)}
    holders: list[Project | Entry] = [project]
    holders += [entry for own in entries.values() for entry in own]
    before = [deepcopy(holder.inputs) for holder in holders]
    raw = {key: {entry.name: entry.inputs for entry in own} for key, own in entries.items()}
    for leaf in numbers_with("series", top_scope(project, raw | project.inputs)):
        if leaf.raw["series"] == str(series.pk):
            leaf.raw["series"] = str(whole.pk)
    for holder, old_inputs in zip(holders, before, strict=True):
        if holder.inputs != old_inputs:
            holder.version += 1
            holder.save()
    return whole


def _save_part(
    access: Access, monitored: MonitoredSeries, whole: Series, wanted: NewPart, position: int
) -> Series:
    name = _plain(wanted.name)
    factor = _plain(wanted.factor)
    try:
        part = _find_part(whole, wanted)
        kind = field_before(monitored.field, factor).kind.name
        if part.pk and kind != part.kind and (has_own_readings(part) or part.parts.exists()):
            message = _("The factor needs readings of %(new)s, but the part holds %(old)s.")
            remedy = _("Check the factor's unit, or remove the part and add one of another name.")
            raise BadValue(message % {"new": kind, "old": part.kind}, remedy)
        meters = _meters(access.project, wanted, part if part.operation else whole)
    except BadValue as fault:
        place = _("Part “%(name)s”") % {"name": name}
        path = ("parts", str(position))
        raise InputError(Problem(place, fault.message, fault.remedy, path)) from None
    if factor != factor_in(part.stated):
        part.stated["times"] = factor
    part.stated["source"] = wanted.source.strip()
    part.stated = {key: value for key, value in part.stated.items() if value}
    part.name = name
    part.kind = kind
    part.operation = wanted.operation
    part.save()
    if part.pk != monitored.series.pk or wanted.meter_ids is not None:
        part.meters.set([] if part.parts.exclude(operation="").exists() else meters)
    return part


def _find_part(whole: Series, wanted: NewPart) -> Series:
    if wanted.id is None:
        removed = whole.parts.filter(operation="", name=_plain(wanted.name)).last()
        return removed or Series(project=whole.project, whole=whole, options=whole.options)
    part = whole.parts.filter(pk=wanted.id).first()
    if part is None:
        raise BadValue(_("The series has no such part."), _("Open the list of parts again."))
    return part


def _meters(project: Project, wanted: NewPart, otherwise: Series) -> list[Meter]:
    if wanted.meter_ids is None:
        return list(otherwise.meters.all())
    meters = list(Meter.objects.filter(project=project, pk__in=wanted.meter_ids))
    if len(meters) != len(set(wanted.meter_ids)):
        raise BadValue(
            _("The project has no such meter."), _("Add the meter on the Meters tab first.")
        )
    return meters
