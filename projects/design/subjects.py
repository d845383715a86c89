"""The parts of a design that evidence can be attached to."""

from calculations.design.draft_inputs import join_keys
from calculations.design.results import DesignSection
from calculations.inputs import fields as f
from projects.design.renaming import SUBJECT


def subjects_of(section: DesignSection) -> dict[str, str]:
    """Return the key and name of the section, and of each of its conditions."""
    conditions = {
        SUBJECT + join_keys(section.key, field.key): f"{section.title} › {field.label}"
        for field in section.group.fields
        if isinstance(field, f.Group)
    }
    return {SUBJECT + section.key: section.title} | conditions
