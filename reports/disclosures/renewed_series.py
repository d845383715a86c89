"""Which series of an earlier crediting period each of a project's series carries on."""

from projects.inputs.monitored import monitored_in
from projects.project.models import Project
from projects.readings.models import Series


def copies_of(earlier: Project, project: Project) -> dict[int, int]:
    """By the id of each earlier series, that of its copy. A renewal keeps no link between them."""
    old, new = (list(each.series.all()) for each in (earlier, project))
    copies: dict[int, int] = {}

    def pair_below(old_parent: int | None, new_parent: int | None) -> None:
        left, unpaired = _below(old, old_parent), _below(new, new_parent)
        for key in (_name_and_role, _role) if old_parent else (_name_and_role,):
            for series in list(left):
                if copy := next((each for each in unpaired if key(each) == key(series)), None):
                    left.remove(series)
                    unpaired.remove(copy)
                    copies[series.pk] = copy.pk
                    pair_below(series.pk, copy.pk)

    pair_below(None, None)
    # A series that was divided since is now the only part that is older than its whole.
    for original, copy in list(copies.items()):
        is_undivided = all(series.whole_id != original for series in old)
        older = [series.pk for series in new if series.whole_id == copy and series.pk < copy]
        if is_undivided and older:
            copies[original] = older[0]
    return copies


def _below(all_series: list[Series], parent_id: int | None) -> list[Series]:
    return [series for series in all_series if (series.main_id or series.whole_id) == parent_id]


def _role(series: Series) -> tuple[str, ...]:
    """This alone pairs a part that was renamed."""
    return series.kind, series.purpose


def _name_and_role(series: Series) -> tuple[str, ...]:
    return series.name, *_role(series)


def earlier_ids(earlier: Project, project: Project) -> dict[int, int]:
    """By the id of each series, in use or not, that of the earlier series in its place."""
    originals = {copy: original for original, copy in copies_of(earlier, project).items()}
    old, new = monitored_in(earlier), monitored_in(project)
    by_place = {(each.paths[0], each.series.purpose): key for key, each in old.items()}
    ids = dict(originals)
    for key, monitored in new.items():
        series = monitored.series
        original = originals.get(key)
        if original not in old:
            original = by_place.get((monitored.paths[0], series.purpose), original)
        if original is not None:
            ids[key] = original
    return ids
