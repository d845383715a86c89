from dataclasses import dataclass
from urllib.parse import urlsplit


@dataclass(frozen=True)
class GuideStep:
    title: str
    url: str
    is_done: bool = False
    is_optional: bool = False
    # The paths of other pages on which the step is done start with one of these.
    pages: tuple[str, ...] = ()

    def is_at(self, path: str) -> bool:
        return path == urlsplit(self.url).path or path.startswith(self.pages)


def step_after(steps: list[GuideStep], path: str) -> GuideStep | None:
    """The first step that is left to do. An unfinished required step may be at `path` itself.

    An optional step counts as skipped once the user has reached it or a later step.
    """
    reached = max(
        (position for position, step in enumerate(steps) if step.is_done or step.is_at(path)),
        default=-1,
    )
    remaining = (
        step
        for position, step in enumerate(steps)
        if not step.is_done and (position > reached or not step.is_optional)
    )
    return next(remaining, None)
