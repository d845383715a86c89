"""Each package here holds one version of one methodology, as its `METHODOLOGY`."""

import pkgutil
from functools import cache
from importlib import import_module

from calculations.inputs.starting_points import StartingPoint
from calculations.methodologies.base import Methodology
from calculations.problems import BadValue, suggest


@cache
def all_methodologies() -> dict[str, Methodology]:
    by_key: dict[str, Methodology] = {}
    for package in (module.name for module in pkgutil.iter_modules(__path__) if module.ispkg):
        methodology = import_module(f"{__name__}.{package}").METHODOLOGY
        # A copy that kept its version would silently take over that version's projects.
        if methodology.key in by_key:
            raise ImportError(
                f"{methodology.key} is declared twice. Give {package} its own version."
            )
        by_key[methodology.key] = methodology
    return by_key


def all_starting_points() -> dict[str, tuple[Methodology, StartingPoint]]:
    """If two versions of a methodology have the same starting point, the later one offers it."""
    return {
        point.key: (methodology, point)
        for methodology in all_methodologies().values()
        for point in methodology.starting_points
    }


def methodology_named(key: str) -> Methodology:
    known = all_methodologies()
    for methodology in known.values():
        if methodology.key.casefold() == " ".join(key.split()).casefold():
            return methodology
    raise BadValue(f"The methodology “{key}” isn't known.", suggest(key, known))
