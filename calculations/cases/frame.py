"""The keys of a case that are the same for every methodology."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache
from zoneinfo import available_timezones

from dateutil.relativedelta import relativedelta

from calculations.cases.earlier_periods import EARLIER_PERIODS, check_earlier_periods
from calculations.cases.estimate_parts import ESTIMATE_PARTS, check_parts
from calculations.cases.give_backs import GIVE_BACKS, check_give_backs
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.shutdowns import SHUTDOWNS
from calculations.inputs.values import Values
from calculations.metering.calibration import METER
from calculations.problems import Problem, suggest
from calculations.programmes import PROGRAMMES
from calculations.tools.grid import GRID_FACTOR

LONGEST_CREDITING_YEARS = 10


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def _check_order(period: Values) -> Iterator[Problem]:
    if period.get("end", date) < period.get("start", date):
        yield period.problem("end", "The period ends before it starts.", "Correct the dates.")


def last_crediting_day(start: date, years: int = LONGEST_CREDITING_YEARS) -> date:
    return start + relativedelta(years=years) - timedelta(days=1)


def _check_length(period: Values) -> Iterator[Problem]:
    latest = last_crediting_day(period.get("start", date))
    if period.get("end", date) > latest:
        message = f"A crediting period lasts at most {LONGEST_CREDITING_YEARS} years."
        yield period.problem("end", message, f"End the period by {latest}.")


def _check_frame(frame: Values) -> Iterator[Problem]:
    zone = frame.text("timezone")
    if zone and zone not in time_zones():
        message = f"The time zone “{zone}” isn't known."
        yield frame.problem("timezone", message, suggest(zone, time_zones()))
    credited = frame.group("crediting_period")
    monitored = frame.group("monitoring_period")
    start, end = credited.get("start", date), credited.get("end", date)
    if monitored.get("end", date) < start or monitored.get("start", date) > end:
        message = f"The monitoring period lies outside the crediting period, {start} to {end}."
        yield frame.problem(
            "monitoring_period", message, "Choose dates within the crediting period."
        )


def _period(key: str, label: str, hint: str, *checks: f.Check) -> f.Group:
    days = (
        f.Day(
            "start",
            "First day",
            help="The period starts at the beginning of this day, on the plant's clock.",
        ),
        f.Day("end", "Last day", help="The whole of this day is included."),
    )
    return f.Group(key, label, days, help=hint, checks=(_check_order, *checks))


FRAME = f.Group(
    "",
    "Case",
    (
        f.Choice("format", "Format", {"1": "1"}, help="The version of the case format."),
        f.Text(
            "title", "Title", required=False, help="The project's name, as its documents print it."
        ),
        f.Text(
            "methodology",
            "Methodology",
            help="The methodology's code and version, with a space between them.",
        ),
        f.Text(
            "timezone",
            "Time zone",
            required=False,
            help="The plant's time zone, such as Asia/Kolkata. Days and years start at midnight in "
            "this zone. If you leave it empty, UTC is used.",
        ),
        _period(
            "crediting_period",
            "Crediting period",
            "Only days within this period earn credits.",
            _check_length,
        ),
        _period("monitoring_period", "Monitoring period", "The days that this case reports."),
        f.Choice(
            "programme",
            "Programme",
            {key: programme.name for key, programme in PROGRAMMES.items()},
            required=False,
            help="The programme under which the period is claimed. It decides which days are "
            "credited, the warming potential of methane and how the claim is split.",
        ),
        f.Choice(
            "cap_year",
            "Year that a cap covers",
            {
                "calendar": "The calendar year",
                "monitoring": "Each twelve months from the monitoring period's first day",
            },
            required=False,
            assumed="calendar",
            help="For the yearly caps of ACM0012 and AM0048. Twelve months suit a plant whose "
            "season crosses New Year.",
        ),
        f.Number(
            "negative_balance",
            "Negative balance left by earlier periods",
            "ER_owed",
            kinds.EMISSIONS,
            required=False,
            help="Negative reductions of earlier periods that are not yet compensated. They are "
            "deducted from the next claim.",
        ),
        f.Number(
            "estimate",
            "Reductions estimated ex ante, for a whole year",
            "ER_est",
            kinds.EMISSIONS,
            f.Role.YEARLY,
            required=False,
            help="The estimate in the design document. A result above the estimate needs an "
            "explanation.",
        ),
        SHUTDOWNS,
        ESTIMATE_PARTS,
        EARLIER_PERIODS,
        GIVE_BACKS,
        f.Collection(
            "meters",
            "Meters",
            METER,
            required=False,
            help="If a series names a meter, its readings are corrected for the days on which the "
            "meter's calibration was overdue.",
        ),
        f.Collection(
            "grid_factors",
            "Grid factors",
            GRID_FACTOR,
            required=False,
            help="Grid emission factors calculated by TOOL07. An input refers to a factor by name.",
        ),
    ),
    checks=(_check_frame, check_parts, check_earlier_periods, check_give_backs),
)
