"""How the ex ante estimate turns a year's planned output into shifts or batches."""

from dataclasses import dataclass
from datetime import date, timedelta

from calculations.design.draft_inputs import DraftInputs
from calculations.design.results import SectionAssessment
from calculations.design.rules import DesignContext, Pace, Planning, RowLength
from calculations.inputs import fields as f
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.methodologies.am0018.inputs.shifts import SHIFTS_PER_DAY, nameplate

_NORMAL_RANGE = 0.05
_NAMEPLATE = nameplate("", "")


def planning(inputs: DraftInputs) -> Planning:
    stated = inputs.read(f.Integer(SHIFTS_PER_DAY.key, "", highest=SHIFTS_PER_DAY.highest))
    plant = _Plant(_nameplates(inputs), stated.items.get(SHIFTS_PER_DAY.key, 1))
    is_by_batch = inputs.text("operation") == "single_batches"

    def rows_for(field: f.Number) -> RowLength:
        if field.frequency == "Each shift or batch":
            return "batch" if is_by_batch else "shift"
        return "hour" if field.frequency.startswith("Hourly") else "day"

    return Planning(
        rows_for, plant.shifts_per_day, unplanned=("downtime",), judge=plant.judge, pace=plant.pace
    )


def _nameplates(inputs: DraftInputs) -> dict[date, Quantity]:
    """Each valid nameplate, by the first day on which it is in force."""
    nameplates = {}
    for owner in (inputs, *inputs.each("changes")):
        stated = owner.read(_NAMEPLATE, f.Day("start", ""))
        start = date.min if owner is inputs else stated.day("start")
        if start and stated.has(_NAMEPLATE.key):
            nameplates[start] = stated.get(_NAMEPLATE.key, Quantity)
    return nameplates


@dataclass(frozen=True)
class _Plant:
    nameplates: dict[date, Quantity]
    shifts_per_day: int

    def pace(self, planned: Values, day: date) -> Pace | None:
        """A year's output is shared among its days in proportion to the nameplate in force."""
        stated = planned.items.get("P")
        output = stated.years.get(day.year) if isinstance(stated, ByYear) else stated
        if not output or not output.value or date.min not in self.nameplates:
            return None
        if not all(rated.unit.is_like(output.unit) for rated in self.nameplates.values()):
            return None
        sizes = {
            start: rated.unit.convert(rated.value, output.unit)
            for start, rated in self.nameplates.items()
        }

        def size_on(when: date) -> float:
            return sizes[max(start for start in sizes if start <= when)]

        new_year = date(day.year, 1, 1)
        day_count = (date(day.year + 1, 1, 1) - new_year).days
        mean_size = sum(size_on(new_year + timedelta(n)) for n in range(day_count)) / day_count
        runs_a_year = output.value / size_on(day) / self.shifts_per_day
        return Pace(size_on(day) / mean_size, runs_a_year, _NORMAL_RANGE)

    def judge(self, planned: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        runs = planned.items.get("batches") or planned.items.get("operating_days")
        if context.period is None or not runs:
            return
        start, end = context.period
        loads = {}
        for year in range(start.year, end.year + 1):
            if pace := self.pace(planned, date(year, 1, 1)):
                loads[year] = round(pace.weight * pace.runs_a_year / runs, 9)
        if high_years := [year for year, load in loads.items() if load > 1 + _NORMAL_RANGE]:
            message = (
                f"The planned output for {high_years[0]} is {loads[high_years[0]]:.1%} of "
                "nameplate in each shift or batch. Output that is steadily over 5% above "
                "nameplate needs a re-verified nameplate."
            )
            remedy = "Check that year's planned output, the time in operation and the nameplate."
            outcome.fail((*planned.path, "P"), message, remedy)
        elif (lowest := min(loads.values(), default=1)) < 1 - _NORMAL_RANGE:
            outcome.conclusions.append(
                f"The planned output averages as little as {lowest:.1%} of nameplate. The estimate "
                "takes it as made in fewer shifts or batches, each within 5% of nameplate. If the "
                "plant will run steadily below that range, Option 2 applies."
            )
