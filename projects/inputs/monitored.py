"""Which series a project's inputs use, and as what."""

from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import Leaf
from calculations.inputs.places import place_words
from calculations.problems import InputError, KeyPath, Problem
from projects.access.rules import Access
from projects.input_forms.numbers import NEW_SERIES
from projects.inputs.stored import numbers_with, top_scope
from projects.project.models import Project
from projects.readings.models import Series


@dataclass(frozen=True)
class MonitoredSeries:
    series: Series
    field: f.Number
    name: str
    # The path of each input that uses the series.
    paths: list[KeyPath]

    @property
    def is_amount(self) -> bool:
        return self.field.role is f.Role.AMOUNT

    @property
    def units(self) -> list[str]:
        return self.field.kind.offered(self.is_amount)


def _name(project: Project, leaf: Leaf, in_full: bool = False) -> str:
    """Name a series by its owners' names. With `in_full`, add the form's headings too."""
    assert isinstance(leaf.field, f.Number)
    *above, last = place_words(project.methodology.inputs, leaf.path[1:])
    owners = [word for word in above if in_full or word in leaf.owners]
    owners += [last] if last in leaf.owners else []
    name = f"{leaf.field.label}, {leaf.field.symbol}"
    return f"{' › '.join(owners)}: {name}" if owners else name


def link_series(project: Project, leaf: Leaf) -> None:
    """Give a monitored input a new series, or check the one that it names."""
    assert isinstance(leaf.field, f.Number)
    named = str(leaf.raw["series"])
    kind = leaf.field.kind.name
    if named == NEW_SERIES:
        series = Series.objects.create(project=project, name=_name(project, leaf), kind=kind)
        leaf.raw["series"] = str(series.pk)
        return
    fitting = project.series.filter(kind=kind, main=None).values_list("pk", flat=True)
    if named not in map(str, fitting):
        message = _("The project has no series “%(series)s” of %(kind)s.") % {
            "series": named,
            "kind": kind,
        }
        raise InputError(
            Problem.at(leaf.path, message, _("Choose another series, or a new series."))
        )


def monitored_in(project: Project) -> dict[int, MonitoredSeries]:
    """Return the series in use by id, in the order of the inputs.

    Each main series is followed by its check meter's series and its invoices.
    """
    series_by_id = {series.pk: series for series in project.series.all()}
    monitored: dict[int, MonitoredSeries] = {}
    leaves = list(numbers_with("series", top_scope(project)))
    short_names = [_name(project, leaf) for leaf in leaves]
    name_counts = Counter(short_names)
    for leaf, short_name in zip(leaves, short_names, strict=True):
        assert isinstance(leaf.field, f.Number)
        main = series_by_id[int(leaf.raw["series"])]
        for series in (
            main,
            *(other for other in series_by_id.values() if other.main_id == main.pk),
        ):
            name = _name(project, leaf, in_full=True) if name_counts[short_name] > 1 else short_name
            # The name heads columns in files, so it can't use the purpose's translated label.
            name += f" [{series.purpose.replace('_', ' ')}]" if series.purpose else ""
            monitored.setdefault(series.pk, MonitoredSeries(series, leaf.field, name, []))
            monitored[series.pk].paths.append(leaf.path)
    return monitored


def monitored_for(access: Access) -> dict[int, MonitoredSeries]:
    """Return the series that this user may see.

    A data provider sees a series only if every input that uses it is theirs.
    """
    return {
        series_id: monitored
        for series_id, monitored in monitored_in(access.project).items()
        if all(map(access.may_see_readings_at, monitored.paths))
    }


def series_by_kind(project: Project) -> dict[str, list[tuple[str, str]]]:
    """Return the series that a form can offer, including unused series that have readings."""
    in_use = monitored_in(project)
    offered: dict[str, list[tuple[str, str]]] = {}
    with_readings = set(project.series.filter(feeds__isnull=False).values_list("pk", flat=True))
    for series in project.series.filter(main=None):
        if series.pk in in_use or series.pk in with_readings:
            unused = _("%(series)s (not in use)") % {"series": series}
            name = in_use[series.pk].name if series.pk in in_use else unused
            offered.setdefault(series.kind, []).append((str(series.pk), name))
    return offered
