"""Add and withdraw adjustments, and change the settings of a series."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.inputs.adjustments import ADJUSTMENT
from calculations.inputs.scalars import read_quantity
from calculations.inputs.series_options import SERIES_OPTIONS
from calculations.problems import Problems
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.adjustments.models import Adjustment
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.errors import input_error, require_reason
from projects.evidence.services import attach
from projects.inputs.companions import companion_of
from projects.inputs.monitored import monitored_or_404
from projects.inputs.validation import validated_inputs
from projects.plant.models import Meter
from projects.readings.models import Series
from projects.readings.pushed.rollup import roll_up
from projects.readings.verified import keeping_verified_readings

# The portal knows the author, and its evidence is files.
ADJUSTMENT_FORM = replace(
    ADJUSTMENT,
    fields=tuple(field for field in ADJUSTMENT.fields if field.key not in ("author", "evidence")),
)
# The counter's group is shown open. Otherwise, ticking the group would seem to make the series a
# counter.
SERIES_FORM = replace(
    SERIES_OPTIONS,
    required=True,
    fields=tuple(
        replace(field, required=True) if field.key == "counter" else field
        for field in SERIES_OPTIONS.fields
    ),
)


def add_adjustment(
    actor: User,
    series: Series,
    raw: dict[str, Any],
    evidence: tuple[str, bytes] | None = None,
    *,
    drop_unneeded: bool = False,
) -> Adjustment:
    """`evidence` is a file's name and content. More can be attached later."""
    with project_transaction(actor, series.project_id, Right.EDIT) as access:
        monitored = monitored_or_404(access, series.pk)
        if monitored.is_cross_check:
            raise input_error(
                monitored.name,
                _("A check meter's readings and invoices can't be adjusted."),
                _("Adjust the main series instead."),
            )
        raw = validated_inputs(ADJUSTMENT_FORM, raw, (), drop_unneeded=drop_unneeded)
        raw = {key: value for key, value in raw.items() if value}
        if monitored.parts and raw["kind"] != "exclusion":
            raise input_error(
                monitored.name,
                _("This series is made from parts, so it has no readings of its own."),
                _("Open the part whose readings you want to change, and adjust it there."),
                "kind",
            )
        problems = Problems()
        for key in raw.keys() & {"value", "capacity"}:
            with problems.at((key,)):
                monitored.field.kind.check(*read_quantity(raw[key]), monitored.is_amount)
        problems.raise_if_any()
        # The files' dates then tell which readings came after this adjustment.
        roll_up(access.project.pk)
        inputs = raw | {"author": actor.name}
        with keeping_verified_readings(access.project, [series.pk]):
            adjustment = Adjustment.objects.create(series=series, inputs=inputs, author=actor)
        log_action(
            actor, access.project, "Adjusted readings", adjustment, after=raw, reason=raw["reason"]
        )
        if evidence:
            attach(actor, access.project, f"adjustment:{adjustment.pk}", *evidence)
        return adjustment


def withdraw_adjustment(actor: User, adjustment: Adjustment, reason: str) -> None:
    with project_transaction(actor, adjustment.series.project_id, Right.EDIT) as access:
        require_reason(reason)
        adjustment = get_object_or_404(Adjustment, pk=adjustment.pk, withdrawal_reason="")
        with keeping_verified_readings(access.project, [adjustment.series_id]):
            adjustment.withdrawal_reason = reason
            adjustment.save()
        before = adjustment.inputs
        log_action(
            actor, access.project, "Withdrew adjustment", adjustment, before=before, reason=reason
        )


def configure_series(
    actor: User,
    series: Series,
    options: dict[str, Any],
    meter_ids: Iterable[int],
    *,
    version: int | None = None,
    reason: str = "",
    drop_unneeded: bool = False,
) -> Series:
    with project_transaction(actor, series.project_id, Right.EDIT) as access:
        project = access.project
        monitored = monitored_or_404(access, series.pk)
        series = monitored.series
        wanted = set(meter_ids)
        if monitored.parts and (wanted or options):
            raise input_error(
                monitored.name,
                _("This series is made from parts, which have their own meters and settings."),
                _("Open each part, and change its settings there."),
            )
        meters = list(Meter.objects.filter(project=project, pk__in=wanted))
        if len(meters) != len(wanted):
            raise input_error(
                _("Meters"),
                _("The project has no such meter."),
                _("Add the meter on the Meters tab first."),
            )
        changes = {
            "options": validated_inputs(SERIES_OPTIONS, options, (), drop_unneeded=drop_unneeded),
            "meter_names": [meter.name for meter in meters],
        }
        with keeping_verified_readings(project, [series.pk]):
            apply_edit(
                actor,
                project,
                series,
                changes,
                version=version,
                action="Changed series",
                reason=reason,
            )
        return series


def add_companion(actor: User, series: Series, purpose: str) -> Series:
    """Add a series for the check meter's readings, or for invoices."""
    with project_transaction(actor, series.project_id, Right.EDIT) as access:
        monitored = monitored_or_404(access, series.pk)
        main = monitored.series
        if monitored.is_cross_check or purpose not in filter(None, Series.Purpose.values):
            raise Http404
        return companion_of(access, main, purpose)
