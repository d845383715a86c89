"""Divide a long group of inputs into parts, each of which has a form of its own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.inputs import fields as f
from projects.templatetags.declarations import translated

# In an address, this stands for the form with all the parts.
WHOLE = "all"
# A questionnaire with more inputs than this is divided into steps.
_MOST_ON_ONE_PAGE = 27
# Short questions share a step, up to this many inputs.
_MOST_IN_A_STEP = 15
# A group with this many inputs is a step by itself.
_FEWEST_FOR_OWN_STEP = 7
_CONTAINERS = (f.Group, f.Collection, f.Rows)
_LOOSE_TITLES = {"general": gettext_lazy("General"), "options": gettext_lazy("Further options")}


@dataclass(frozen=True)
class FormPart:
    """Some of a group's own fields."""

    key: str
    title: str
    fields: tuple[f.Field, ...]

    @property
    def keys(self) -> list[str]:
        return [field.key for field in self.fields]

    @property
    def is_one_group(self) -> bool:
        """Whether the part's title is the label of its only field."""
        return len(self.fields) == 1 and self.title == translated(self.fields[0].label)

    def of(self, group: f.Group) -> f.Group:
        return replace(group, fields=self.fields)


def parts_by_subject(group: f.Group) -> list[FormPart]:
    """A part for each group or list, one for the other required inputs, and one for the rest."""
    members: dict[str, list[f.Field]] = {"general": []}
    options: list[f.Field] = []
    for field in group.fields:
        if isinstance(field, _CONTAINERS):
            members[f"in-{field.key}"] = [field]
        else:
            (members["general"] if field.required else options).append(field)
    return [
        FormPart(key, str(_LOOSE_TITLES.get(key) or translated(fields[0].label)), tuple(fields))
        for key, fields in (members | {"options": options}).items()
        if fields
    ]


def steps_of(group: f.Group) -> list[FormPart]:
    """Divide a long questionnaire, in its own order. A short one has no steps."""
    if _size(group) <= _MOST_ON_ONE_PAGE:
        return []
    runs: list[list[f.Field]] = []
    for field in group.fields:
        # A question that depends on an earlier one stays with it, so the page can show or hide it.
        if runs and (field.when or _fits(runs[-1], field)):
            runs[-1].append(field)
        else:
            runs.append([field])
    steps = []
    first = 1
    for run in runs:
        if len(run) == 1:
            title = translated(run[0].label)
        else:
            last = first + sum(not field.when for field in run) - 1
            title = _("Questions %(first)d to %(last)d") % {"first": first, "last": last}
            first = last + 1
        steps.append(FormPart(f"in-{run[0].key}", title, tuple(run)))
    return steps if len(steps) > 1 else []


def _size(field: f.Field) -> int:
    """How many inputs the form shows before anything is chosen."""
    if isinstance(field, f.Group) and field.required:
        return sum(_size(member) for member in field.fields if not member.when)
    return 1


def _fits(run: list[f.Field], field: f.Field) -> bool:
    sizes = [_size(each) for each in (*run, field) if not each.when]
    return max(sizes) < _FEWEST_FOR_OWN_STEP and sum(sizes) <= _MOST_IN_A_STEP


def requested_part(
    request: HttpRequest, name: str, group: f.Group, parts: Iterable[FormPart]
) -> FormPart | None:
    """The part that the parameter `name` asks for, or None for no part in particular."""
    key = request.POST.get(name) or request.GET.get(name)
    if not key or key == WHOLE:
        return None
    part = next((part for part in parts if part.key == key), None)
    if part is None:
        raise Http404
    # The parts may have shifted since the page was drawn. What it didn't show must not be emptied.
    if shown := request.POST.get("shown", "").split():
        return replace(part, fields=tuple(field for field in group.fields if field.key in shown))
    return part


def with_part(stored: Mapping[str, Any], raw: Mapping[str, Any], keys: Iterable[str]) -> Any:
    """The stored values, with those under `keys` replaced by what a part's form sent."""
    own = set(keys)
    merged = {**stored, **{key: value for key, value in raw.items() if key in own}}
    return {key: value for key, value in merged.items() if key in raw or key not in own}
