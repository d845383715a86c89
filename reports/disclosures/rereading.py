"""Read a file of readings again, with other options than it was imported with."""

from copy import copy
from typing import Any

from calculations.problems import BadValue, InputError
from calculations.tables import Table
from projects.readings.models import Feed
from projects.readings.stored import table_of

# The options of a file that choose among its cells, as a column's name does.
CHOICES_OF_CELLS = ("sheet", "where", "value_column")


def with_options(feed: Feed, options: dict[str, Any]) -> Feed:
    """An unsaved copy. An option that is None is taken out."""
    feed, upload = copy(feed), copy(feed.upload)
    # Under an id of its own, since other series may read the same file as it was imported.
    upload.pk = -feed.pk
    upload.options = {key: raw for key, raw in (upload.options | options).items() if raw}
    upload.mapping = [feed.mapped(feed.series_id)]
    feed.upload = upload
    return feed


def readable_table(feed: Feed) -> Table | None:
    try:
        return table_of(feed.upload)
    except (InputError, BadValue):
        return None
