"""How the process runs, and what is logged for each shift or batch."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values

# Electricity is the output where the project only improves a turbine (footnote 16).
OUTPUT = replace(
    kinds.PRODUCT, units=(*kinds.PRODUCT.units, "MWh"), also=(*kinds.PRODUCT.also, "kWh")
)
WITH_TURBINE_METERS = ("efficient_turbine", "turbine_in_project")
OPERATION = f.Choice(
    "operation",
    "The process runs in",
    {
        "shifts": "Shifts",
        "batches": "Batches, a whole number of them a day",
        "single_batches": "Batches that last over 24 hours or don't divide a day",
    },
    assumed="shifts",
    help="Each shift needs a row, even when the plant is shut. Batches may have time between them.",
)
SHIFTS_PER_DAY = f.Integer(
    "shifts_per_day",
    "Most shifts or batches in a day",
    symbol="A",
    highest=1440,
    when=f.unless("operation", "single_batches"),
    help="For example, enter 3 for shifts of eight hours.",
)
CAP_EVERY_SHIFT = f.Flag(
    "cap_at_nameplate",
    "Stricter option: count no shift above nameplate",
    help="AM0018 itself caps only shifts that are more than 5% above nameplate.",
)


def nameplate(label: str, help_text: str) -> f.Number:
    return f.Number("P_nameplate", label, "P_nameplate", OUTPUT.above_zero(), help=help_text)


@dataclass(frozen=True)
class Scenario:
    """The baseline or the project. Both keep the same log, under different names."""

    name: str
    # The subscript of its symbols, as in SSCR_BL.
    subscript: str
    # The symbol for a day's number of normal shifts.
    count_symbol: str
    reach: f.Reach
    # What more steam does to ER.
    steam_effect: f.Effect


BASELINE = Scenario(
    name="baseline",
    subscript="BL",
    count_symbol="n_d",
    reach=f.Reach.ALL,
    steam_effect=f.Effect.EARNS,
)
PROJECT = Scenario(
    name="project",
    subscript="PR",
    count_symbol="m_d",
    reach=f.Reach.WITH_YEAR_BEFORE,
    steam_effect=f.Effect.LIMITS,
)


def _effect_of_output(log: Values) -> f.Effect:
    """unknown_shifts.py bounds the ratios. Only equation (8) needs a gap's output at capacity."""
    key = "additional_electricity"
    return f.Effect.EMITS if log.has(key) and log.group(key).has("turbine") else f.Effect.MIXED


def shift_log(scenario: Scenario, turbine_meters_for: tuple[str, ...]) -> tuple[f.Field, ...]:
    """The series of one log. Meters 2 and 3 are asked for in the named cases of `supply`."""

    def amount(
        key: str,
        label: str,
        *,
        symbol: str,
        help_text: str,
        kind: kinds.Kind = kinds.MASS,
        when: tuple[f.When, ...] = (),
        required: bool = True,
        effect: f.Effect | Callable[[Values], f.Effect] = scenario.steam_effect,
        in_shutdown: f.InShutdown = f.InShutdown.STOPS,
    ) -> f.Number:
        return f.Number(
            key,
            f"{label} in the {scenario.name}",
            f"{symbol}{scenario.subscript}",
            kind,
            f.Role.AMOUNT,
            help=help_text,
            frequency="Each shift or batch",
            reach=scenario.reach,
            when=when,
            required=required,
            effect=effect,
            in_shutdown=in_shutdown,
        )

    has_turbine_meters = f.when("/supply", *turbine_meters_for)
    return (
        amount(
            "P",
            "Output",
            symbol="P_",
            help_text="From the production log, with one row for each shift or batch.",
            kind=OUTPUT,
            effect=_effect_of_output,
        ),
        amount(
            "S",
            "Steam used",
            symbol="S_",
            help_text="The steam that the process uses. Behind a turbine, this is meter 1.",
            when=f.unless("/supply", "turbine_in_project"),
        ),
        amount(
            "S_inlet",
            "Turbine inlet steam (meter 2)",
            symbol="S_2,",
            help_text="All the steam that enters the turbine.",
            when=has_turbine_meters,
        ),
        amount(
            "S_other",
            "Steam to other processes (meter 3)",
            symbol="S_3,",
            help_text="This steam is subtracted from the turbine's inlet steam.",
            effect=scenario.steam_effect.opposite,
            when=has_turbine_meters,
        ),
        amount(
            "downtime",
            "Downtime",
            symbol="t_down,",
            help_text="A shift or batch with any downtime didn't run in full, so it isn't normal.",
            kind=kinds.DURATION,
            effect=f.Effect.MIXED,
            in_shutdown=f.InShutdown.MAY_RUN,
            required=False,
        ),
    )


PROJECT_LOG = shift_log(PROJECT, WITH_TURBINE_METERS)
