"""From a new project to its registration."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.problems import KeyPath
from projects.design.document import design_period
from projects.inputs.monitored import monitored_in
from projects.inputs.stored import collections_of, entries_of, needed_inputs, problems_in
from projects.periods.models import Period
from projects.plant.models import Meter
from projects.project.models import Project
from projects.registration.changes import registration_of
from projects.registration.fixed_values import baselines_of
from projects.templatetags.declarations import translated
from reports.next_steps.steps import GuideStep


def setting_up_steps(project: Project) -> Iterator[GuideStep]:
    problem_paths = [problem.path[1:] for problem in problems_in(project, needed_inputs(project))]
    collections = collections_of(project)
    is_done = all(path and path[0] in collections for path in problem_paths)
    yield GuideStep(_("Fill in the parameters"), reverse("parameters", args=[project.pk]), is_done)
    for key, collection in collections.items():
        own_paths = [path[1:] for path in problem_paths if path[:1] == (key,)]
        if collection.required or own_paths:
            yield _collection_step(project, key, collection.entry.label, own_paths)
    meters = reverse("meters", args=[project.pk])
    has_meters = bool(entries_of(project, Meter.KEY))
    new_url = reverse("new_entry", args=[project.pk, Meter.KEY])
    unmetered = project.series.filter(pk__in=monitored_in(project), main=None, meters=None)
    is_done = has_meters and not unmetered.exists()
    yield GuideStep(
        _("Give each series its meter") if has_meters and not is_done else _("Register the meters"),
        meters if has_meters else new_url,
        is_done,
        is_optional=True,
        pages=(meters, new_url),
    )
    if baselines := baselines_of(project):
        url = reverse("readings", args=[project.pk])
        yield GuideStep(_("Load the baseline's readings"), url, all(baselines.values()))
    yield from _registration_steps(project)


def _collection_step(
    project: Project, key: str, noun: str, problem_paths: list[KeyPath]
) -> GuideStep:
    title = _("Describe each %(noun)s") % {"noun": translated(noun)}
    if not problem_paths:
        return GuideStep(title, reverse("plant", args=[project.pk]), is_done=True)
    unfinished = (
        entry
        for entry in entries_of(project, key)
        if (entry.name,) in {path[:1] for path in problem_paths}
    )
    entry = next(unfinished, None)
    new_url = reverse("new_entry", args=[project.pk, key])
    return GuideStep(title, entry.get_absolute_url() if entry else new_url)


def _registration_steps(project: Project) -> Iterator[GuideStep]:
    design = design_period(project)
    is_registered = registration_of(project) is not None
    is_planned = design is not None or project.crediting_start > timezone.localdate()
    if is_planned and not is_registered and not project.periods.exists():
        url = reverse("design", args=[project.pk])
        is_validated = design is not None and design.state == Period.State.VERIFIED
        yield GuideStep(
            _("Finish the design and have it validated"), url, is_validated, pages=(url,)
        )
    url = reverse("registration", args=[project.pk])
    yield GuideStep(_("Record the registration"), url, is_registered, is_optional=True)
