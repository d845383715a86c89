"""A design's answers and evidence follow a facility, recipient or process that is renamed."""

from collections.abc import Iterator
from typing import Any

from calculations.design.draft_inputs import as_mapping, rename_entry
from calculations.inputs import fields as f
from projects.common.differences import flatten
from projects.design.models import Questionnaire
from projects.project.models import Project

SUBJECT = "design:"


def follow_rename(project: Project, collection: str, old: str, new: str) -> None:
    def key_after(key: str) -> str:
        return str(next(iter(rename_entry({key: ""}, collection, old, new))))

    saved = Questionnaire.objects.filter(period__project=project)
    for questionnaire in list(saved):
        key = key_after(questionnaire.key)
        answers = rename_entry(questionnaire.answers, collection, old, new)
        if (key, answers) != (questionnaire.key, questionnaire.answers):
            # A removed entry of the new name may have left its answers behind.
            saved.filter(period=questionnaire.period_id, key=key).exclude(
                pk=questionnaire.pk
            ).delete()
            questionnaire.key = key
            questionnaire.answers = answers
            questionnaire.version += 1
            questionnaire.save()
    for evidence in project.evidence.filter(subject__startswith=SUBJECT):
        evidence.subject = SUBJECT + key_after(evidence.subject.removeprefix(SUBJECT))
        evidence.save(update_fields=["subject"])


def follow_renames_in(project: Project, group: f.Group, before: Any, after: Any) -> None:
    """Entries of the parameters page have no ids: one is known by its content or its series."""
    pairs = list(_collections(group, before, after))
    for key, old_entries, new_entries in pairs:
        for old, new in _renames(old_entries, new_entries):
            # The design's keys don't say whose load mode it is, so a namesake would be hit too.
            if not any(key == other and old in entries for other, _, entries in pairs):
                follow_rename(project, key, old, new)


def _renames(before: Any, after: Any) -> Iterator[tuple[str, str]]:
    added_names = [name for name in after if name not in before]
    for old in (name for name in before if name not in after):
        for new in added_names:
            if before[old] == after[new] or _series_in(before[old]) & _series_in(after[new]):
                added_names.remove(new)
                yield old, new
                break


def _series_in(raw: Any) -> set[tuple[str, str]]:
    return {(place, text) for place, text in flatten(raw).items() if place.endswith(".series")}


def _collections(field: f.Field, before: Any, after: Any) -> Iterator[tuple[str, Any, Any]]:
    before, after = as_mapping(before), as_mapping(after)
    if isinstance(field, f.Group):
        for member in field.fields:
            yield from _collections(member, before.get(member.key), after.get(member.key))
    elif isinstance(field, f.Collection):
        yield field.key, before, after
        earlier = {new: old for old, new in _renames(before, after)}
        for name, entry in after.items():
            yield from _collections(field.entry, before.get(earlier.get(name, name)), entry)
