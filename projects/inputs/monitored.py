"""Which series a project's inputs use, and as what."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from dataclasses import field as dataclass_field

from django.http import Http404
from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import Leaf
from calculations.inputs.places import place_words
from calculations.inputs.series_kinds import term_field
from calculations.inputs.values import Series as CaseSeries
from calculations.inputs.values import Term
from calculations.problems import InputError, KeyPath, Problem
from projects.access.rules import Access
from projects.input_forms.numbers import NEW_SERIES
from projects.inputs.factors import factor_in, field_before
from projects.inputs.stored import numbers_with, top_scope
from projects.project.models import Project
from projects.readings.models import Series


@dataclass(frozen=True)
class MonitoredSeries:
    series: Series
    # The input's declaration as it holds for the readings, before any factor.
    field: f.Number
    name: str
    # The path of each input that uses the series. A part's paths end like ("subtract", "1").
    paths: list[KeyPath]
    # The stated factor that the series is multiplied by, such as "0.62 GJ/t".
    factor: str = ""
    whole: "MonitoredSeries | None" = dataclass_field(default=None, repr=False, compare=False)
    parts: "list[MonitoredSeries]" = dataclass_field(default_factory=list)

    @property
    def is_amount(self) -> bool:
        return self.field.role is f.Role.AMOUNT

    @property
    def units(self) -> list[str]:
        return self.field.kind.offered(self.is_amount)

    @property
    def part_ids(self) -> list[int]:
        return [part.series.pk for part in self.parts]

    @property
    def depth(self) -> int:
        return self.whole.depth + 1 if self.whole else 0

    @property
    def is_cross_check(self) -> bool:
        """Whether the readings are only compared with others, as a check meter's are."""
        return bool(self.series.purpose) or bool(self.whole and self.whole.is_cross_check)

    @property
    def is_calculated(self) -> bool:
        return bool(self.factor) or any(part.is_calculated for part in self.parts)

    @property
    def can_have_parts(self) -> bool:
        return bool(self.parts) or not self.is_cross_check

    @property
    def formula(self) -> str:
        """How the series is made, such as "Export − Import". Empty if it is only its readings."""
        if not self.parts:
            return f"{_('Readings')} × {self.factor}" if self.factor else ""
        text = self._formula_of_parts()
        return f"({text}) × {self.factor}" if self.factor else text

    def _formula_of_parts(self) -> str:
        titles = [
            f"{part.series.name} × {part.factor}" if part.factor else part.series.name
            for part in self.parts
        ]
        operations = [part.series.operation for part in self.parts]
        if operations[0] == Series.Operation.LOWEST:
            return _("The lowest of %(parts)s") % {"parts": ", ".join(titles)}
        if operations[0] == Series.Operation.HIGHEST:
            return _("The highest of %(parts)s") % {"parts": ", ".join(titles)}
        signed = (
            f"{'+' if operation == Series.Operation.ADD else '−'} {title}"
            for operation, title in zip(operations, titles, strict=True)
        )
        return " ".join(signed).removeprefix("+ ")


class SeriesTree:
    """A project's series, with the parts and companions of each."""

    def __init__(self, all_series: Iterable[Series]) -> None:
        self.by_id = {series.pk: series for series in all_series}
        self.companions: dict[int | None, list[Series]] = defaultdict(list)
        self._parts: dict[int | None, list[Series]] = defaultdict(list)
        for series in self.by_id.values():
            self.companions[series.main_id].append(series)
            if series.operation:
                self._parts[series.whole_id].append(series)

    def parts(self, whole: Series) -> Iterator[tuple[KeyPath, Series]]:
        """Yield each part with its keys in a case, such as ("subtract", "1")."""
        for operation in Series.Operation.values:
            listed = (part for part in self._parts[whole.pk] if part.operation == operation)
            for position, part in enumerate(listed, 1):
                yield (operation, str(position)), part

    def with_parts(self, whole: Series) -> Iterator[Series]:
        yield whole
        for _keys, part in self.parts(whole):
            yield from self.with_parts(part)


def series_name(project: Project, leaf: Leaf, in_full: bool = False) -> str:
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
    kind = field_before(leaf.field, factor_in(leaf.raw)).kind.name
    if named == NEW_SERIES:
        series = Series.objects.create(project=project, name=series_name(project, leaf), kind=kind)
        leaf.raw["series"] = str(series.pk)
        return
    fitting = project.series.filter(kind=kind, main=None, whole=None).values_list("pk", flat=True)
    if named not in map(str, fitting):
        message = _("The project has no series “%(series)s” of %(kind)s.") % {
            "series": named,
            "kind": kind,
        }
        remedy = _("Choose another series, or a new series.")
        if factor_in(leaf.raw):
            message = _(
                "This factor needs readings of %(kind)s, which the series doesn't hold."
            ) % {"kind": kind}
            remedy = _("Check the factor's unit, or choose a new series.")
        raise InputError(Problem.at(leaf.path, message, remedy))


def monitored_in(project: Project, *, with_wholes: bool = False) -> dict[int, MonitoredSeries]:
    """Return the series that take readings, by id, in the order of the inputs.

    Each main series is followed by its parts, its check meter's series and its invoices. A series
    that is made from parts takes no readings, and is listed only `with_wholes`.
    """
    tree = SeriesTree(project.series.all())
    listed: dict[int, MonitoredSeries] = {}

    def add(monitored: MonitoredSeries, path: KeyPath) -> None:
        series = monitored.series
        if series.pk not in listed and monitored.whole:
            monitored.whole.parts.append(monitored)
        monitored = listed.setdefault(series.pk, monitored)
        monitored.paths.append(path)
        own_path = (*path, series.purpose) if series.purpose else path
        for keys, part in tree.parts(series):
            factor = factor_in(part.stated)
            field = field_before(monitored.field, factor)
            if part.operation == Series.Operation.SUBTRACT:
                field = term_field(field, Term(keys, CaseSeries(())))
            name = f"{monitored.name} › {part.name}"
            add(MonitoredSeries(part, field, name, [], factor, monitored), (*own_path, *keys))
        for companion in tree.companions[series.pk]:
            # The name heads columns in files, so it can't use the purpose's translated label.
            name = f"{monitored.name} [{companion.purpose.replace('_', ' ')}]"
            add(MonitoredSeries(companion, monitored.field, name, []), path)

    leaves = list(numbers_with("series", top_scope(project)))
    short_names = [series_name(project, leaf) for leaf in leaves]
    name_counts = Counter(short_names)
    for leaf, short_name in zip(leaves, short_names, strict=True):
        assert isinstance(leaf.field, f.Number)
        main = tree.by_id[int(leaf.raw["series"])]
        name = (
            series_name(project, leaf, in_full=True) if name_counts[short_name] > 1 else short_name
        )
        if leaf.raw.get("name"):
            name += f" › {leaf.raw['name']}"
        factor = factor_in(leaf.raw)
        add(MonitoredSeries(main, field_before(leaf.field, factor), name, [], factor), leaf.path)
    return {key: each for key, each in listed.items() if with_wholes or not each.parts}


def monitored_for(access: Access, *, with_wholes: bool = False) -> dict[int, MonitoredSeries]:
    """Return the series that this user may see.

    A data provider sees a series only if every input that uses it is theirs.
    """
    return {
        series_id: monitored
        for series_id, monitored in monitored_in(access.project, with_wholes=with_wholes).items()
        if all(map(access.may_see_readings_at, monitored.paths))
    }


def monitored_or_404(access: Access, series_id: int) -> MonitoredSeries:
    monitored = monitored_for(access, with_wholes=True).get(series_id)
    if monitored is None:
        raise Http404
    return monitored


def series_by_kind(project: Project) -> dict[str, list[tuple[str, str]]]:
    """Return the series that a form can offer, including unused series that have readings."""
    in_use = monitored_in(project, with_wholes=True)
    offered: dict[str, list[tuple[str, str]]] = {}
    with_readings = set(project.series.filter(feeds__isnull=False).values_list("pk", flat=True))
    tree = SeriesTree(project.series.all())
    for series in tree.by_id.values():
        if series.main_id or series.whole_id:
            continue
        has_readings = any(each.pk in with_readings for each in tree.with_parts(series))
        if series.pk in in_use or has_readings:
            unused = _("%(series)s (not in use)") % {"series": series}
            name = in_use[series.pk].name if series.pk in in_use else unused
            offered.setdefault(series.kind, []).append((str(series.pk), name))
    return offered
