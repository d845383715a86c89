"""A project's inputs as one document, put together from its records."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import Leaf, Scope, leaves, named_items, prune
from calculations.inputs.kinds import FUEL
from calculations.inputs.parse import parse
from calculations.inputs.series_forms import series_form
from calculations.inputs.values import Values
from calculations.metering.calibration import METER
from calculations.problems import Problem, Problems
from projects.inputs.factors import factor_in, readings_unit
from projects.plant.models import ENTRY_MODELS, Entry, Meter
from projects.project.models import Project

INPUTS = ("inputs",)
# The keys that a monitored input keeps for itself. Its series has the others.
INPUT_KEYS = ("source", "basis", "reason", "times", "name")


def collections_of(project: Project) -> dict[str, f.Collection]:
    """Return the methodology's collections whose entries are records of their own."""
    fields = project.methodology.inputs.fields
    return {
        field.key: field
        for field in fields
        if isinstance(field, f.Collection) and field.key in ENTRY_MODELS
    }


def parameter_group(project: Project) -> f.Group:
    """Return the inputs that are stored on the project itself."""
    group = project.methodology.inputs
    collections = collections_of(project)
    fields = tuple(field for field in group.fields if field.key not in collections)
    return f.Group(group.key, group.label, fields)


def entry_group(project: Project, key: str) -> f.Group | None:
    if key == Meter.KEY:
        return METER
    collection = collections_of(project).get(key)
    return collection.entry if collection and isinstance(collection.entry, f.Group) else None


def entries_of(project: Project, key: str) -> list[Entry]:
    return list(ENTRY_MODELS[key].objects.filter(project=project))


def stored_inputs(project: Project) -> dict[str, Any]:
    collections = {
        key: {entry.name: entry.inputs for entry in entries_of(project, key)}
        for key in collections_of(project)
    }
    inputs: dict[str, Any] = deepcopy(project.inputs)
    return inputs | {key: entries for key, entries in collections.items() if entries}


def top_scope(project: Project, raw: Mapping[str, Any] | None = None) -> Scope:
    return Scope(project.methodology.inputs, stored_inputs(project) if raw is None else raw, INPUTS)


def needed_inputs(project: Project) -> dict[str, Any]:
    """Return the inputs that apply, without those kept from another scenario or option."""
    return prune(top_scope(project))


def numbers_with(key: str, scope: Scope) -> Iterator[Leaf]:
    """Yield the Number inputs whose raw value holds `key`, such as "series"."""
    for leaf in leaves(scope):
        if isinstance(leaf.field, f.Number) and isinstance(leaf.raw, dict) and key in leaf.raw:
            yield leaf


def series_in_tables(scope: Scope) -> list[Leaf]:
    """Return the Number inputs that hold a series as a case file writes it."""
    return [
        leaf
        for leaf in leaves(scope)
        if isinstance(leaf.field, f.Number) and isinstance(leaf.raw, dict) and series_form(leaf.raw)
    ]


def problems_in(project: Project, raw: Mapping[str, Any]) -> list[Problem]:
    """List what is wrong or missing, whether the readings will come as mass, volume or energy."""
    _values, problems = _parsed_on_basis(project, raw, 0)
    for basis in range(1, len(FUEL.units)):
        if problems:
            _values, others = _parsed_on_basis(project, raw, basis)
            problems = [problem for problem in problems if problem in others]
    return problems


def parsed_inputs(project: Project) -> Values:
    """Return the inputs that apply and can be read. Their series name no readings."""
    return _parsed_on_basis(project, needed_inputs(project), 0)[0]


def _parsed_on_basis(
    project: Project, raw: Mapping[str, Any], basis: int
) -> tuple[Values, list[Problem]]:
    scope = top_scope(project, deepcopy(raw))
    problems = Problems()
    for leaf in series_in_tables(scope):
        remedy = _('Send {"series": "new"}, and upload a file for that series.')
        problems.add(leaf.path, _("A project's input can't name a table."), remedy)
    for leaf in numbers_with("series", scope):
        assert isinstance(leaf.field, f.Number)
        for key in leaf.raw.keys() - {"series", *INPUT_KEYS}:
            problems.add(
                leaf.path,
                _("The key “%(key)s” isn't known here.") % {"key": key},
                _("Remove the key, or set it in the series' settings."),
            )
        del leaf.raw["series"]
        units = leaf.field.kind.units
        with problems.at(leaf.path):
            factor = factor_in(leaf.raw)
            stated = leaf.raw.pop("times", None)
            if factor:
                units = (readings_unit(leaf.field, factor).text,)
            if stated is not None:
                leaf.raw["times"] = stated
        leaf.raw.update(table="-", column="-", unit=units[basis % len(units)] or "fraction")
    return parse(scope.group, scope.raw, INPUTS, problems), problems.collected


def keyed_by(names: str, field: f.Field, raw: Any) -> Iterator[dict[str, Any]]:
    """Yield the mappings below `raw` whose keys are the entries of the collection `names`."""
    if isinstance(field, f.Keyed) and field.names == names and isinstance(raw, dict):
        yield raw
    elif isinstance(field, f.Either):
        for variant in field.variants:
            yield from keyed_by(names, variant, raw)
    elif isinstance(field, f.Collection | f.Rows):
        for _name, item in named_items(raw):
            yield from keyed_by(names, field.entry, item)
    elif isinstance(field, f.Group) and isinstance(raw, dict):
        for member in field.fields:
            yield from keyed_by(names, member, raw.get(member.key))
