"""The design document's table for each monitored parameter, and its monitoring diagram."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from calculations.assessment.monitoring import GENERAL_CHECKS, planned_monitoring
from calculations.assessment.parameters import parameters
from calculations.assessment.planned import KEY as PLANNED
from calculations.design.draft_inputs import DraftInputs, as_mapping
from calculations.design.results import Assessment
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.base import Methodology
from calculations.problems import KeyPath
from reports.documents.content import Content, ParameterProcedures
from reports.documents.drawings.plant import Panel, Point, plant_diagram
from reports.documents.monitoring_report.diagram import point_name
from reports.documents.monitoring_report.parameters import Parameter, procedures_by_path
from reports.documents.planned_values import printed_label


@dataclass(frozen=True)
class PlannedMeasurement:
    """A row of the section's table "Monitored inputs"."""

    name: str
    symbol: str
    unit: str
    frequency: str
    source: str
    checks: str


@dataclass(frozen=True)
class PlanCard:
    path: KeyPath
    measurement: PlannedMeasurement
    # The series that it is made from.
    terms: list[PlannedMeasurement]
    # Each meter's record, by its name.
    meters: dict[str, Mapping[str, Any]]
    # The values that the estimate applies.
    applied: list[str]
    is_yearly_amount: bool
    # The methodology gives it a frequency, but the design fixes one value for it.
    is_fixed: bool
    procedures: ParameterProcedures | None
    # None if the estimate doesn't use it.
    in_estimate: Parameter | None


def number_metered_points(
    methodology: Methodology, content: Content, monitored: list[Parameter]
) -> None:
    """The estimate makes rows of a stated value, but no monitoring report gives that a point."""
    inputs = DraftInputs.of(methodology.inputs, content["design"]["document"]["inputs"])
    metered = {each.path for each in parameters(methodology, inputs) if each.is_metered}
    numbers = count(1)
    for parameter in monitored:
        parameter.point = next(numbers) if parameter.point and parameter.path in metered else 0


def plan_cards(
    methodology: Methodology,
    content: Content,
    assessment: Assessment,
    fixed: list[Parameter],
    monitored: list[Parameter],
    wording: Mapping[str, str],
) -> list[PlanCard]:
    """In the order of the diagram's points. `fixed` and `monitored` are those of the estimate."""
    estimated = [*monitored, *fixed]
    fixed_paths = {each.path for each in fixed} - {each.path for each in monitored}
    design = content["design"]["document"]
    register = as_mapping(design["frame"].get("meters"))
    in_estimate = {parameter.path: parameter for parameter in reversed(estimated)}
    procedures = procedures_by_path(content)
    # As they were typed, since the estimate spreads a planned value over its rows.
    planned = {
        row[0]: row[1] for table in assessment.outcomes[PLANNED].tables for row in table.rows
    }
    cards = []
    for parameter, rows in planned_monitoring(
        methodology, design["inputs"], design["answers"], register
    ):
        own, *terms = (PlannedMeasurement(*row) for row in rows)
        used, field = in_estimate.get(parameter.path), parameter.field
        texts = procedures.get(".".join(parameter.path[1:]))
        if used and not parameter.is_metered:
            unit = used.units.replace("none", "fraction")
            own = replace(own, unit=unit, source=used.source or own.source)
        elif used and parameter.holds("times"):
            own = replace(own, unit=f"{used.units}, from readings in {own.unit}")
        if texts and texts["quality"] and own.checks == GENERAL_CHECKS:
            own = replace(own, checks="")
        cards.append(
            PlanCard(
                path=parameter.path,
                measurement=replace(own, name=printed_label(own.name, wording)),
                terms=[replace(t, name=t.name.removeprefix(f"{own.name}: ")) for t in terms],
                meters={name: as_mapping(register.get(name)) for name in _meters(parameter.value)},
                applied=[planned[own.name]] if own.name in planned else _stated(used),
                is_yearly_amount=isinstance(field, f.Number) and field.role is f.Role.AMOUNT,
                is_fixed=parameter.path in fixed_paths and not parameter.is_monitored,
                procedures=texts,
                in_estimate=used,
            )
        )
    return sorted(cards, key=lambda card: _point(card) or len(estimated) + 1)


def _point(card: PlanCard) -> int:
    return card.in_estimate.point if card.in_estimate else 0


def _stated(used: Parameter | None) -> list[str]:
    """Without the count of the rows over which the estimate repeats a value."""
    values = (re.sub(r" \([0-9,]+ values?\)$", "", value) for value in used.values) if used else ()
    return list(dict.fromkeys(values))


def _meters(raw: Any) -> Iterator[str]:
    """Those of a series, and of the series that it is made from."""
    if isinstance(raw, Mapping):
        yield from raw.get("meters") or ()
        raw = list(raw.values())
    for child in raw if isinstance(raw, list) else ():
        yield from _meters(child)


def plan_diagram(methodology: Methodology, inputs: Values, cards: list[PlanCard]) -> list[Panel]:
    points = [
        Point(used.point, card.path, point_name(used), tuple(card.meters))
        for card in cards
        if (used := card.in_estimate) and used.point
    ]
    return plant_diagram(methodology.flows(inputs), points)
