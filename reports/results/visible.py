"""Which results a user sees."""

from django.shortcuts import get_object_or_404

from calculations.runs.models import Job
from projects.access.rules import Access
from projects.periods.models import Calculation


def done_or_404(access: Access, calculation_id: int) -> Calculation:
    return get_object_or_404(access.calculations(), pk=calculation_id, job__state=Job.State.DONE)
