"""Which series a meter measures, as the meter's own form sets it."""

from collections.abc import Collection

from django.shortcuts import get_object_or_404

from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.plant.models import Meter


def set_measured(
    actor: User, meter: Meter, added: Collection[int], removed: Collection[int], reason: str = ""
) -> None:
    """Link the meter to the `added` series ids, and unlink it from the `removed` ids.

    Every other series stays as it is, even if someone has changed it meanwhile.
    """
    with project_transaction(actor, meter.project_id, Right.EDIT) as access:
        project = access.project
        meter = get_object_or_404(Meter, project=project, pk=meter.pk)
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
