"""The things in a project that evidence can be attached to."""

import re

from django.utils.translation import gettext as _

from calculations.equations.axis import local_time
from calculations.inputs import fields as f
from calculations.inputs.conditions import leaves
from calculations.inputs.places import place_words
from projects.adjustments.models import Adjustment
from projects.design.document import sections_of
from projects.design.subjects import subjects_of
from projects.inputs.monitored import monitored_in
from projects.inputs.stored import top_scope
from projects.plant.models import Meter
from projects.project.models import Project


def subjects_in(project: Project) -> dict[str, dict[str, str]]:
    """Return each subject's key and name, grouped by heading."""
    group = project.methodology.inputs
    parameters: dict[str, str] = {}
    events: dict[str, str] = {}
    for leaf in leaves(top_scope(project)):
        if isinstance(leaf.field, f.Number | f.NumberList | f.Points | f.Day):
            name = " › ".join(place_words(group, leaf.path[1:]))
            parameters["input:" + ".".join(leaf.path[1:])] = name
        elif isinstance(leaf.field, f.Moment):
            name = " › ".join(place_words(group, leaf.path[1:-1]))
            events.setdefault("input:" + ".".join(leaf.path[1:-1]), f"{name}, {leaf.raw}")
    adjustments = Adjustment.objects.filter(series__project=project).select_related("series")
    meters = Meter.objects.filter(project=project)
    return {
        _("General"): {"project": _("The project as a whole")},
        _("Parameters"): parameters,
        _("Design"): {
            key: name
            for section in sections_of(project).values()
            for key, name in subjects_of(section).items()
        },
        _("Series"): {
            f"series:{key}": monitored.name
            for key, monitored in monitored_in(project, with_wholes=True).items()
        },
        _("Meters"): {
            f"meter:{meter.pk}": _("Meter: %(name)s") % {"name": meter} for meter in meters
        },
        _("Totals verified outside the portal"): {
            f"period:{period.pk}": f"{period}, {period.span}"
            for period in project.periods.filter(recorded_reductions__isnull=False)
        },
        _("Events"): events
        | {f"adjustment:{adjustment.pk}": str(adjustment) for adjustment in adjustments}
        | {f"shutdown:{shutdown.pk}": str(shutdown) for shutdown in project.shutdowns.all()},
    }


def subject_name(project: Project, subject: str) -> str | None:
    """A single reading is "reading:SERIES:START", with its start in seconds since 1970."""
    names = {key: name for group in subjects_in(project).values() for key, name in group.items()}
    reading = re.fullmatch(r"reading:([0-9]+):(-?[0-9]{1,10})", subject)
    if reading and (series := names.get(f"series:{reading[1]}")):
        start = f"{local_time(int(reading[2]), project.timezone):%d/%m/%Y %H:%M}"
        return _("%(series)s, reading of %(start)s") % {"series": series, "start": start}
    return names.get(subject)
