"""An input's place in the words of its form, not the keys of a case file."""

from dataclasses import dataclass

from calculations.inputs import fields as f
from calculations.problems import KeyPath


@dataclass(frozen=True)
class Place:
    words: list[str]
    # What may be declared there. A key alone doesn't tell an Either's variants apart.
    shapes: list[f.Field]
    # The end of the path that nothing declares, such as a number's "source".
    rest: KeyPath


def follow(group: f.Group, path: KeyPath, *, in_full: bool = False) -> Place:
    """With `in_full`, a row such as "Estimate 1" keeps the label that says what is estimated."""
    words: list[str] = []
    shapes: list[f.Field] = [group]
    for position, key in enumerate(path):
        members = [m for s in shapes if isinstance(s, f.Group) for m in s.fields if m.key == key]
        holder = shapes[0]
        if members:
            candidates = members
            words.append(members[0].label)
        elif isinstance(holder, f.Collection | f.Rows):
            candidates = [holder.entry]
            is_named = isinstance(holder, f.Collection)
            if in_full and not is_named and holder.entry.label.lower() not in holder.label.lower():
                words.append("")
            words[-1:] = [key if is_named else f"{holder.entry.label.capitalize()} {key}"]
        elif isinstance(holder, f.Keyed):
            candidates = [holder.item]
            words.append(key)
        else:
            return Place(words, shapes, path[position:])
        shapes = [v for c in candidates for v in (c.variants if isinstance(c, f.Either) else [c])]
    return Place(words, shapes, ())


def place_words(group: f.Group, path: KeyPath, *, in_full: bool = False) -> list[str]:
    return follow(group, path, in_full=in_full).words
