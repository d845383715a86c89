"""Which series a meter measures, as the meter's own form sets it."""

from collections.abc import Collection

from django.shortcuts import get_object_or_404

from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.inputs.companions import companion_of
from projects.inputs.monitored import monitored_or_404
from projects.inputs.parts import NewPart, add_parts
from projects.plant.models import Meter
from projects.readings.models import Series

_TWO_WAYS = (NewPart("Export", Series.Operation.ADD), NewPart("Import", Series.Operation.SUBTRACT))


def set_measured(
    actor: User, meter: Meter, added: Collection[int], removed: Collection[int], reason: str = ""
) -> None:
    """Link the meter to the `added` series ids, and unlink it from the `removed` ids.

    Every other series stays as it is, even if someone has changed it meanwhile. A check meter is
    linked to the series for its own readings, which is added beside the main one.
    """
    with project_transaction(actor, meter.project_id, Right.EDIT) as access:
        project = access.project
        meter = get_object_or_404(Meter, project=project, pk=meter.pk)
        targets = [monitored_or_404(access, series_id) for series_id in added]
        added = [
            companion_of(access, target.series, Series.Purpose.CHECK_METER).pk
            if meter.is_check_meter and not target.is_cross_check
            else target.series.pk
            for target in targets
        ]
        for series in project.series.filter(pk__in=[*added, *removed]):
            ids = set(series.meter_ids) - {meter.pk}
            if series.pk in added:
                ids.add(meter.pk)
            changes = {"meter_names": [each.name for each in Meter.objects.filter(pk__in=ids)]}
            apply_edit(
                actor,
                project,
                series,
                changes,
                version=None,
                action="Changed series",
                reason=reason,
            )


def measure_both_ways(actor: User, meter: Meter, series: Series, reason: str = "") -> None:
    """Make the series from two registers of the meter: its export less its import."""
    with project_transaction(actor, meter.project_id, Right.EDIT):
        registers = add_parts(actor, series, _TWO_WAYS)
        set_measured(actor, meter, [register.pk for register in registers], [], reason)
