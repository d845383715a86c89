from typing import TYPE_CHECKING

from django import template

from calculations.runs.models import Job

if TYPE_CHECKING:
    from projects.access.rules import Access

register = template.Library()


@register.filter
def cancellable_by(job: Job, access: "Access") -> bool:
    return access.may_cancel(job)
