"""What is wrong with an input, where it is, and how to correct it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches

KeyPath = tuple[str, ...]


@dataclass(frozen=True)
class Problem:
    place: str
    message: str
    remedy: str
    # The keys that lead to the input in the case, so that a form can mark the field.
    path: KeyPath = ()
    # Nothing is wrong yet: the input is just not filled in. A form may save and leave it open.
    missing: bool = False
    # The start and end of the gap that the problem is about, in seconds since 1970.
    span: tuple[int, int] | None = None

    def __post_init__(self) -> None:
        # JSON gives tuples back as lists.
        object.__setattr__(self, "path", tuple(self.path))
        object.__setattr__(self, "span", self.span and tuple(self.span))

    @classmethod
    def at(cls, path: KeyPath, message: str, remedy: str) -> "Problem":
        return cls(".".join(path), message, remedy, path)

    @classmethod
    def lacking(cls, path: KeyPath, message: str, remedy: str) -> "Problem":
        return cls(".".join(path), message, remedy, path, missing=True)

    def __str__(self) -> str:
        return f"{self.place}: {self.message} {self.remedy}"


class InputError(Exception):
    """Input that can't be used, with every problem that was found."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = list(dict.fromkeys(problems))
        super().__init__("\n".join(map(str, self.problems)))


class BadValue(ValueError):
    """A fault seen by code that doesn't know the place. `Problems.at` adds it."""

    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(f"{message} {remedy}")
        self.message = message
        self.remedy = remedy


class Problems:
    """Collects problems, so that the user sees them all at once."""

    def __init__(self) -> None:
        self.collected: list[Problem] = []

    @property
    def found(self) -> list[Problem]:
        """The name under which release 0.1.0 offered `collected`."""
        return self.collected

    @found.setter
    def found(self, problems: list[Problem]) -> None:
        self.collected = problems

    def add(self, path: KeyPath, message: str, remedy: str) -> None:
        self.collected.append(Problem.at(path, message, remedy))

    @contextmanager
    def at(self, path: KeyPath = ()) -> Iterator[None]:
        try:
            yield
        except BadValue as fault:
            self.add(path, fault.message, fault.remedy)
        except InputError as error:
            self.collected.extend(error.problems)

    def raise_if_any(self) -> None:
        if self.collected:
            raise InputError(*self.collected)


def suggest(word: object, known: Iterable[str]) -> str:
    """A remedy that offers the nearest known word, or lists them."""
    options = list(known)
    folded = {option.casefold(): option for option in options}
    nearest = get_close_matches(str(word).casefold(), folded, n=1, cutoff=0.55)
    if nearest:
        return f"Did you mean “{folded[nearest[0]]}”?"
    if not options:
        return "There is nothing to choose from, so remove this entry."
    return "Use one of: " + ", ".join(options[:20]) + ("…" if len(options) > 20 else ".")
