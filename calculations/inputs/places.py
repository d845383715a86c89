"""An input's place in the words of its form, not the keys of a case file."""

from calculations.inputs import fields as f
from calculations.problems import KeyPath


def place_words(group: f.Group, path: KeyPath, *, in_full: bool = False) -> list[str]:
    """With `in_full`, a row such as "Estimate 1" keeps the label that says what is estimated."""
    words: list[str] = []
    candidates: list[f.Field] = [group]
    for key in path:
        shapes = [v for c in candidates for v in (c.variants if isinstance(c, f.Either) else [c])]
        members = [m for s in shapes if isinstance(s, f.Group) for m in s.fields if m.key == key]
        holder = shapes[0] if shapes else None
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
            break
    return words
