"""The boundary: its extent, its sources and gases, and the flows within it."""

from collections.abc import Iterable
from dataclasses import dataclass

from calculations.design.results import DesignTable, Flow, SectionAssessment
from calculations.design.rules import DesignContext, Part, section
from calculations.inputs import fields as f
from calculations.inputs.values import Values

EXCLUDED_AS_CONSERVATIVE = "Left out for simplicity, which lowers the baseline."
EXCLUDED_FOR_SIMPLICITY = "Left out for simplicity."


@dataclass(frozen=True)
class EmissionSource:
    """A source of which only the CO2 is counted."""

    side: str
    name: str
    is_present: bool
    # Why CH4 and N2O are left out.
    other_gases: str

    def rows(self) -> list[list[str]]:
        if not self.is_present:
            return [[self.side, self.name, "All", "No", "This project has no such source."]]
        return [
            [self.side, self.name, "CO2", "Yes", "Counted in the calculation."],
            *([self.side, self.name, gas, "No", self.other_gases] for gas in ("CH4", "N2O")),
        ]


def boundary(extent: str, sources: Iterable[EmissionSource], flows: Iterable[Flow]) -> Part:
    rows = [row for source in sources for row in source.rows()]
    arrows = list(dict.fromkeys(flows))

    def judge(values: Values, _: DesignContext, outcome: SectionAssessment) -> None:
        outcome.conclusions += filter(None, [extent, values.text("description")])
        outcome.flows += arrows
        headings = ["Scenario", "Source", "Gas", "Included", "Why"]
        outcome.tables.append(DesignTable("Sources and gases", headings, rows))
        flow_rows = [[flow.source, flow.target, flow.carries] for flow in arrows]
        outcome.tables.append(DesignTable("Flows", ["From", "To", "What flows"], flow_rows))

    description = f.Text(
        "description",
        "Sites and equipment within the boundary",
        help="Name each site, plant and network whose emissions are counted.",
    )
    declared = section("boundary", "boundary", "Sources, gases and flows", extent, description)
    return Part(declared, judge, judges_unfinished=True)
