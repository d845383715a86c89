from dataclasses import dataclass
from urllib.parse import urlsplit


@dataclass(frozen=True)
class Step:
    title: str
    url: str
    is_done: bool = False
    is_optional: bool = False
    # Other pages on which it is done, by the start of their paths.
    pages: tuple[str, ...] = ()

    def is_at(self, path: str) -> bool:
        return path == urlsplit(self.url).path or path.startswith(self.pages)


def step_after(steps: list[Step], path: str) -> Step | None:
    """The first that is left to do. A required one that is unfinished may be at `path` itself.

    An optional step counts as skipped once the user is at it or a later one, or has done one.
    """
    reached = max((n for n, s in enumerate(steps) if s.is_done or s.is_at(path)), default=-1)
    left = (s for n, s in enumerate(steps) if not s.is_done and (n > reached or not s.is_optional))
    return next(left, None)
