"""The series that are only compared with a main one: a check meter's readings, and invoices."""

from projects.access.rules import Access
from projects.audit.services import log_action
from projects.english import in_english
from projects.readings.models import Series


def companion_of(access: Access, main: Series, purpose: str) -> Series:
    """Return the companion, and add it if it is new. Use this inside `project_transaction()`."""
    defaults = {"project": access.project, "name": str(main), "kind": main.kind}
    companion, is_new = Series.objects.get_or_create(main=main, purpose=purpose, defaults=defaults)
    if is_new:
        with in_english():
            action = f"Added series: {companion.get_purpose_display()}"
        log_action(access.user, access.project, action, main)
        if purpose == Series.Purpose.CHECK_METER:
            companion.meters.set(meter for meter in main.meters.all() if meter.is_check_meter)
    return companion
