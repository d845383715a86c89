"""How many recipients, facilities and other named entries a project's inputs may have."""

from calculations.problems import BadValue

MAX_ENTRIES = 1000


def check_entry_count(label: str, count: int) -> None:
    if count > MAX_ENTRIES:
        raise BadValue(
            f"“{label}” would have {count:,} entries, and the limit is {MAX_ENTRIES:,}.",
            "Combine entries that share a meter and a baseline, or split the project.",
        )
