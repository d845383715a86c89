"""The planned values from which the ex ante estimate is calculated."""

from dataclasses import dataclass

from calculations.assessment.parameters import Parameter, parameters
from calculations.design.draft_inputs import DraftInputs
from calculations.design.results import DesignTable, SectionAssessment, format_number
from calculations.design.rules import DesignContext, Part, Planning, RowLength, section
from calculations.inputs import fields as f
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.methodologies.base import Methodology

KEY = "planned"
PLANNED_TABLE = "Planned values"
_HELP = (
    "Enter one planned value for each monitored input: the amount for a whole year, or the typical "
    "value of a property. The estimate uses the same equations as the readings will."
)
_BASIS = f.Choice(
    "basis",
    "Source of the estimate",
    {"calculated": "Calculated from planned values", "typed": "Typed from a design document"},
    assumed="calculated",
    help="Enter a typed estimate in the project's details.",
)
_CALCULATED = f.when("basis", "calculated")
_DAYS = f.Integer(
    "operating_days",
    "Days of operation a year",
    highest=366,
    help="The year's amounts are spread evenly over these days. Write 366 for every day.",
    when=_CALCULATED,
)
_BATCHES = f.Integer(
    "batches",
    "Batches a year",
    highest=10_000,
    when=_CALCULATED,
    help="Each year's amounts are shared evenly among the batches.",
)


@dataclass(frozen=True)
class Plan:
    planning: Planning
    # Every Number that applies to a plan and isn't fixed.
    inputs: list[tuple[Parameter, f.Number]]

    @classmethod
    def of(cls, methodology: Methodology, inputs: DraftInputs) -> "Plan":
        rules = methodology.design
        planning = rules.planning(inputs)
        plannable = [
            (parameter, parameter.field)
            for parameter in parameters(methodology, inputs)
            if isinstance(parameter.field, f.Number) and parameter.field.role is not f.Role.FIXED
            if not parameter.is_historical
            and parameter.path[1] not in (*rules.events, *planning.unplanned)
        ]
        return cls(planning, plannable)

    @property
    def lengths(self) -> set[RowLength]:
        return {
            self.planning.rows_for(field)
            for parameter, field in self.inputs
            if parameter.is_metered
        }

    @property
    def part(self) -> Part:
        fields = [
            _planned(parameter, field)
            for parameter, field in self.inputs
            if parameter.is_monitored or parameter.holds("grid_factor")
        ]
        has_short_rows = self.lengths & {"hour", "shift"}
        if "batch" in self.lengths:
            schedule_fields = [_BATCHES]
        else:
            schedule_fields = [_DAYS] if has_short_rows else []
        declared = section(
            "estimate", KEY, "Planned values", _HELP, _BASIS, *schedule_fields, *fields
        )
        return Part(declared, self._judge)

    def _judge(self, values: Values, context: DesignContext, outcome: SectionAssessment) -> None:
        if values.text("basis") == "typed":
            if not context.estimate:
                message = "There is no typed estimate for each year of the crediting period."
                outcome.add_missing(
                    (KEY, "basis"), message, "Enter the estimate in the project's details."
                )
            return
        rows = []
        for key, item in values.items.items():
            if isinstance(item, ByYear) and context.period:
                start, end = context.period
                years = range(start.year, end.year + 1)
                if missing_years := [str(year) for year in years if year not in item.years]:
                    outcome.add_missing(
                        (KEY, key),
                        f"This input has no value for {', '.join(missing_years)}.",
                        "Enter a planned value for each year.",
                    )
            if key != _BASIS.key:
                rows.append([values.fields[key].label, _shown(item), getattr(item, "source", "")])
        headings, caption = ["Input", "Value", "Source"], "Each amount is for a whole year."
        outcome.tables.append(DesignTable(PLANNED_TABLE, headings, rows, caption))
        if self.planning.judge:
            self.planning.judge(values, context, outcome)


def _planned(parameter: Parameter, field: f.Number) -> f.Number:
    hint = (
        "The planned amount for a whole year."
        if field.role is f.Role.AMOUNT
        else "The typical value that you expect."
    )
    return f.Number(
        parameter.key,
        parameter.label,
        field.symbol,
        field.kind,
        f.Role.YEARLY,
        required=parameter.is_metered,
        help=hint
        if parameter.is_metered
        else "Needed only if the project's inputs don't cover every year.",
        when=_CALCULATED,
    )


def _shown(item: Quantity | ByYear | int) -> str:
    if isinstance(item, ByYear):
        return "; ".join(f"{year}: {_shown(value)}" for year, value in sorted(item.years.items()))
    if isinstance(item, Quantity):
        return f"{format_number(item.value, 12)} {item.unit}".strip()
    return str(item)
