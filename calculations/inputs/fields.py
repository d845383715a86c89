"""Declarations of inputs. Validation, forms, report tables and the reference follow from them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum
from typing import TYPE_CHECKING, TypeVar, cast

from calculations.defaults import Default
from calculations.defaults.ipcc import Ipcc
from calculations.inputs.kinds import Kind
from calculations.problems import Problem

if TYPE_CHECKING:
    from calculations.inputs.values import Values

# A rule across several inputs. It runs once they are all filled in and valid.
Check = Callable[["Values"], Iterable[Problem]]

# Sources of a value. An input prefers one of them. The others, and a default, rank equally.
SOURCE_RANKS = {
    "invoice": "Supplier's invoice",
    "measured": "Measured for the project",
    "national": "National or regional value",
}


class Role(Enum):
    FIXED = "fixed"  # One number, set before monitoring starts.
    YEARLY = "yearly"  # One number, or one for each calendar year.
    PROPERTY = "property"  # The same, or readings that are averaged: a pressure, an NCV.
    AMOUNT = "amount"  # Readings that are added up: gas, steam, electricity.


class Reach(Enum):
    """Which readings of a series can bear on a period's result."""

    PERIOD = "period"
    CALENDAR_YEARS = "calendar years"
    # The same, and the project's days in the calendar year before them.
    WITH_YEAR_BEFORE = "calendar years and the year before"
    ALL = "all"


class Effect(Enum):
    """What a higher reading does to ER. The conservative treatment of a gap follows from it."""

    # ER never falls. A gap is filled low.
    EARNS = "earns"
    # Baseline emissions never rise. A gap is filled high.
    LIMITS = "limits"
    # Project emissions or leakage rise. A gap is filled high.
    EMITS = "emits"
    # ER can go either way. A gap holds zeros, and the equations put a bound in their place.
    MIXED = "mixed"

    @property
    def opposite(self) -> "Effect":
        """The effect of a series that is subtracted, or that divides."""
        if self is Effect.MIXED:
            return self
        return Effect.LIMITS if self is Effect.EARNS else Effect.EARNS


class Credited(Enum):
    """What an amount is credited as. A reading counts once among all the inputs of one kind."""

    ENERGY_SUPPLIED = "energy supplied"
    GAS_BURNT = "gas burnt"
    WASTE_GAS_USED = "waste gas used"
    WASTE_GAS_NOT_FLARED = "waste gas that is no longer flared"
    STEAM_RAISED = "steam raised"


class InShutdown(Enum):
    """What an amount does while the plant stands still."""

    # A missing reading is zero, and a reading above zero gets a warning.
    STOPS = "stops"
    # A missing reading is zero, and any reading is accepted.
    MAY_RUN = "may run"
    # It is not the plant's own, so a missing reading is a gap.
    RUNS_ON = "runs on"


@dataclass(frozen=True)
class When:
    """Holds if another input has one of `values` or, with none listed, is filled in.

    `key` is a sibling's key. "../key" looks one group up, "/key" starts at the top, and
    "a/b" goes into a group. A Flag's values are "true" and "false"; an Either's are its
    variants' keys.
    """

    key: str
    values: tuple[str, ...] = ()
    is_negated: bool = False

    def holds_for(self, state: str | None) -> bool:
        matches = state in self.values if self.values else state is not None
        return matches != self.is_negated


def when(key: str, *values: str) -> tuple[When, ...]:
    """Conditions join with +, and all must hold."""
    return (When(key, values),)


def unless(key: str, *values: str) -> tuple[When, ...]:
    return (When(key, values, is_negated=True),)


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    _: KW_ONLY
    help: str = ""
    required: bool = True
    when: tuple[When, ...] = ()


@dataclass(frozen=True)
class Text(Field):
    pass


@dataclass(frozen=True)
class File(Field):
    """The name of a file in the case's folder."""


@dataclass(frozen=True)
class Day(Field):
    pass


@dataclass(frozen=True)
class Moment(Field):
    """A date and a time of day, on the case's clock."""


@dataclass(frozen=True, kw_only=True)
class Integer(Field):
    symbol: str = ""
    lowest: int = 1
    highest: int = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Flag(Field):
    required: bool = False


@dataclass(frozen=True)
class Choice(Field):
    options: Mapping[str, str]
    _: KW_ONLY
    # The option that applies if the key is left out.
    assumed: str = ""


@dataclass(frozen=True)
class Number(Field):
    symbol: str
    kind: Kind
    role: Role = Role.FIXED
    _: KW_ONLY
    # How often the methodology wants it monitored, in words.
    frequency: str = ""
    # Lets the user write {ipcc: FUEL}.
    ipcc: Ipcc | None = None
    # Lets the user write "default". A missing input never takes it.
    default: Default | None = None
    # Words that stand in for a number, such as "saturated", with their labels.
    words: Mapping[str, str] | None = None
    # Keys of SOURCE_RANKS that it may come from. Any but the first needs a reason.
    sources: tuple[str, ...] = ()
    # Lets the user write {grid_factor: NAME}.
    takes_grid_factor: bool = False
    reach: Reach = Reach.PERIOD
    # A function gets the input's group. With None, the engine reads the effect off the equations.
    effect: "Effect | Callable[[Values], Effect] | None" = None
    # Whether an exclusion takes only this amount's credit, and not the whole project's.
    is_excluded_alone: bool = False
    in_shutdown: InShutdown = InShutdown.STOPS
    # Readings of a property that no running line gives: zero, or any below this value.
    zero_is_idle: bool = True
    idle_below: float | None = None
    # True for a property that is seldom read, so that one stated value may serve any period.
    is_usually_stated: bool = False
    # Set for an amount that is added up with the same amount of other recipients, sites or streams.
    credited_as: Credited | None = None
    # True if another input of its group asks for its source, so that a form needn't ask again.
    has_source_beside: bool = False

    def effect_in(self, group: "Values") -> Effect | None:
        return self.effect(group) if callable(self.effect) else self.effect

    @property
    def takes_series(self) -> bool:
        return self.role in (Role.AMOUNT, Role.PROPERTY)

    @property
    def takes_years(self) -> bool:
        return self.role in (Role.YEARLY, Role.PROPERTY)

    def needs_reason_for(self, basis: str) -> bool:
        return bool(self.sources) and basis not in ("", self.sources[0])


@dataclass(frozen=True)
class NumberList(Field):
    symbol: str
    kind: Kind
    _: KW_ONLY
    fewest: int = 1
    most: int = 1000


@dataclass(frozen=True)
class Points(Field):
    """Pairs of bare numbers, such as load and efficiency."""

    headings: tuple[str, str]
    kinds: tuple[Kind, Kind]
    _: KW_ONLY
    fewest: int = 1


@dataclass(frozen=True)
class Group(Field):
    fields: tuple[Field, ...]
    _: KW_ONLY
    checks: tuple[Check, ...] = ()


@dataclass(frozen=True)
class Collection(Field):
    """Entries under names that the user chooses. `entry.label` says what one is: "boiler"."""

    entry: "Group | Either"
    _: KW_ONLY
    # The key of a fraction that must add up to 1 over the entries.
    shares: str = ""
    # The same for a fraction that may be read from a log. The equations check its sum.
    logged_shares: str = ""


@dataclass(frozen=True)
class Rows(Field):
    """A list of entries without names, such as calibrations."""

    entry: Group
    _: KW_ONLY
    shares: str = ""


@dataclass(frozen=True)
class Keyed(Field):
    """One `item`, whose key is "", for any of the entries of the top-level collection `names`."""

    names: str
    item: Field


@dataclass(frozen=True)
class Either(Field):
    """One of several shapes.

    A Group variant is chosen by a mapping that holds the key of the Group's first field.
    Anything else is read as the Number variant.
    """

    variants: tuple[Number | Group, ...]


# A group with a NumberList or Points adds this, and the trace shows it as their source.
LIST_SOURCE = Text(
    "list_source",
    "Source of these values",
    required=False,
    help="The records or data sheets that the values come from. The trace shows this source.",
)


F = TypeVar("F", bound=Field)


def declaring(effect: Effect, field: F, in_shutdown: InShutdown = InShutdown.STOPS) -> F:
    """A copy of the field in which every series that has no effect of its own has this one."""
    declared: Field = field
    if isinstance(field, Number) and field.takes_series and field.effect is None:
        declared = replace(field, effect=effect, in_shutdown=in_shutdown)
    elif isinstance(field, Group):
        members = tuple(declaring(effect, member, in_shutdown) for member in field.fields)
        declared = replace(field, fields=members)
    elif isinstance(field, Either):
        variants = tuple(declaring(effect, variant, in_shutdown) for variant in field.variants)
        declared = replace(field, variants=variants)
    elif isinstance(field, Collection):
        declared = replace(field, entry=declaring(effect, field.entry, in_shutdown))
    return cast(F, declared)


def entry(label: str, *fields: Field, checks: tuple[Check, ...] = ()) -> Group:
    return Group("", label, fields, checks=checks)
