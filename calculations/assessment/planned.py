"""The planned values from which the ex ante estimate is calculated."""

from dataclasses import dataclass

from calculations.assessment.parameters import Parameter, parameters
from calculations.design.given import Given
from calculations.design.outcome import Outcome, Table
from calculations.design.rules import Context, Part, Planning, RowLength, section
from calculations.inputs import fields as f
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.methodologies.base import Methodology

KEY = "planned"
_HELP = (
    "One planned value for each monitored input: an amount for a whole year, or a typical "
    "property. They go through the same equations as readings will."
)
_BASIS = f.Choice(
    "basis",
    "The estimate is",
    {"calculated": "Calculated from planned values", "typed": "Typed from a design document"},
    assumed="calculated",
    help="A typed estimate is entered with the project's details.",
)
_CALCULATED = f.when("basis", "calculated")
_DAYS = f.Integer(
    "operating_days",
    "Days of operation a year",
    highest=366,
    help="The year's amounts are spread evenly over them. Write 366 for every day.",
    when=_CALCULATED,
)
_BATCHES = f.Integer(
    "batches",
    "Batches a year",
    highest=10_000,
    when=_CALCULATED,
    help="Each year's amounts are shared evenly among them.",
)


@dataclass(frozen=True)
class Plan:
    planning: Planning
    # Every Number that applies to a plan and isn't fixed.
    inputs: list[tuple[Parameter, f.Number]]

    @classmethod
    def of(cls, methodology: Methodology, inputs: Given) -> "Plan":
        rules = methodology.design
        planning = rules.planning(inputs)
        found = [
            (each, each.field)
            for each in parameters(methodology, inputs)
            if isinstance(each.field, f.Number) and each.field.role is not f.Role.FIXED
            if not each.is_historical and each.path[1] not in (*rules.events, *planning.unplanned)
        ]
        return cls(planning, found)

    @property
    def lengths(self) -> set[RowLength]:
        return {self.planning.rows_for(field) for each, field in self.inputs if each.is_metered}

    @property
    def part(self) -> Part:
        fields = [
            _planned(each, field)
            for each, field in self.inputs
            if each.is_monitored or each.holds("grid_factor")
        ]
        is_fine = self.lengths & {"hour", "shift"}
        pace = [_BATCHES] if "batch" in self.lengths else [_DAYS] if is_fine else []
        declared = section("estimate", KEY, "Planned values", _HELP, _BASIS, *pace, *fields)
        return Part(declared, self._judge)

    def _judge(self, values: Values, context: Context, outcome: Outcome) -> None:
        if values.text("basis") == "typed":
            if not context.estimate:
                message = "There is no typed estimate for each year of the crediting period."
                outcome.lack((KEY, "basis"), message, "Enter it with the project's details.")
            return
        rows = []
        for key, item in values.items.items():
            if isinstance(item, ByYear) and context.period:
                years = range(context.period[0].year, context.period[1].year + 1)
                if absent := [str(year) for year in years if year not in item.years]:
                    outcome.lack((KEY, key), f"It has no value for {', '.join(absent)}.", "Add it.")
            if key != _BASIS.key:
                rows.append([values.fields[key].label, _shown(item), getattr(item, "source", "")])
        outcome.tables.append(Table("Planned values", ["Input", "Value", "Source"], rows))
        if self.planning.judge:
            self.planning.judge(values, context, outcome)


def _planned(each: Parameter, field: f.Number) -> f.Number:
    hint = "For a whole year." if field.role is f.Role.AMOUNT else "A typical value."
    return f.Number(
        each.key,
        each.label,
        field.symbol,
        field.kind,
        f.Role.YEARLY,
        required=each.is_metered,
        help=hint if each.is_metered else "Only if the inputs don't cover every year.",
        when=_CALCULATED,
    )


def _shown(item: Quantity | ByYear | int) -> str:
    if isinstance(item, ByYear):
        return "; ".join(f"{year}: {_shown(value)}" for year, value in sorted(item.years.items()))
    return f"{item.value:,.12g} {item.unit}".strip() if isinstance(item, Quantity) else str(item)
