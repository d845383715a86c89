"""From a new project to its registration."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.problems import KeyPath
from projects.access.rules import Access
from projects.design.document import design_period
from projects.inputs.monitored import monitored_in
from projects.inputs.stored import collections_of, entries_of, needed_inputs, problems_in
from projects.periods.models import Period
from projects.plant.models import Meter
from projects.project.models import Project
from projects.registration.changes import registration_of
from projects.registration.fixed_values import baselines_of
from projects.templatetags.declarations import translated
from reports.next_steps.steps import Step


def setting_up_steps(access: Access) -> Iterator[Step]:
    project = access.project
    faults = [problem.path[1:] for problem in problems_in(project, needed_inputs(project))]
    collections = collections_of(project)
    is_done = all(path and path[0] in collections for path in faults)
    yield Step(_("Fill in the parameters"), reverse("parameters", args=[project.pk]), is_done)
    for key, collection in collections.items():
        own = [path[1:] for path in faults if path[:1] == (key,)]
        if collection.required or own:
            yield _entries(project, key, collection.entry.label, own)
    meters, has_any = reverse("meters", args=[project.pk]), bool(entries_of(project, Meter.KEY))
    new = reverse("new_entry", args=[project.pk, Meter.KEY])
    unmetered = project.series.filter(pk__in=monitored_in(project), main=None, meters=None)
    is_done = has_any and not unmetered.exists()
    yield Step(_("Register the meters"), meters if has_any else new, is_done, True, (meters, new))
    if baselines := baselines_of(project):
        url = reverse("readings", args=[project.pk])
        yield Step(_("Load the baseline's readings"), url, all(baselines.values()))
    yield from _registration(project)


def _entries(project: Project, key: str, noun: str, faults: list[KeyPath]) -> Step:
    title = _("Describe each %(noun)s") % {"noun": translated(noun)}
    if not faults:
        return Step(title, reverse("plant", args=[project.pk]), is_done=True)
    unfinished = (e for e in entries_of(project, key) if (e.name,) in {path[:1] for path in faults})
    entry = next(unfinished, None)
    new = reverse("new_entry", args=[project.pk, key])
    return Step(title, entry.get_absolute_url() if entry else new)


def _registration(project: Project) -> Iterator[Step]:
    design, is_registered = design_period(project), registration_of(project) is not None
    is_planned = design is not None or project.crediting_start > timezone.localdate()
    if is_planned and not is_registered and not project.periods.exists():
        url, is_validated = (
            reverse("design", args=[project.pk]),
            design is not None and design.state == Period.State.VERIFIED,
        )
        yield Step(_("Finish the design and have it validated"), url, is_validated, pages=(url,))
    url = reverse("registration", args=[project.pk])
    yield Step(_("Record the registration"), url, is_registered, is_optional=True)
