"""What a methodology's package provides, and the declarations that all methodologies share."""

from collections.abc import Callable
from dataclasses import dataclass, field

from calculations.design.rules import DesignRules
from calculations.equations import Node, Ruling
from calculations.inputs import fields as f
from calculations.inputs.flows import Flow, flows_to_recipients
from calculations.inputs.starting_points import StartingPoint
from calculations.inputs.values import Values
from calculations.inputs.wording import Wording
from calculations.vintages import Section


@dataclass(frozen=True)
class Methodology:
    code: str
    version: str
    title: str
    # A few words that describe the methodology in a list of choices.
    summary: str
    sectoral_scopes: str
    inputs: f.Group
    # This function returns BE, PE, LE and ER for one vintage.
    calculate: Callable[[Section], dict[str, Node]]
    # The interpretations of passages that the text leaves unclear.
    rulings: tuple[Ruling, ...]
    # The rules for applicability, the baseline and additionality.
    design: DesignRules
    # Whether `calculate` reads all that earns credit through `Section.earning`. If it doesn't, the
    # engine takes a share of the baseline emissions for each exclusion.
    marks_what_earns: bool = False
    # Whether it has yearly caps, which follow the case's `cap_year`. If not, that key does nothing.
    follows_cap_year: bool = False
    # The inputs whose readings count on the day on which their shift or batch starts, and are
    # never split at midnight. The rows of the first are the shifts.
    shift_log: tuple[str, ...] = ()
    # The words in which documents state its rules, and name what a project of its kind uses.
    wording: Wording = field(default_factory=Wording)
    # The plant's equipment and flows, for the monitoring diagram.
    flows: Callable[[Values], list[Flow]] = flows_to_recipients
    # The common kinds of project that the page “New project” offers.
    starting_points: tuple[StartingPoint, ...] = ()

    @property
    def key(self) -> str:
        return f"{self.code} {self.version}"


LOCATION = f.Text("location", "Location", required=False, help="Address or coordinates.")


def facilities(
    *fields: f.Field,
    required: bool = False,
    help_text: str = "The project's own sites. A data provider can be limited to one facility.",
) -> f.Collection:
    """The portal keeps `facilities` and `recipients` as records of their own."""
    entry = f.entry("facility", LOCATION, *fields)
    return f.Collection(
        "facilities",
        "Facilities",
        entry,
        required=required,
        help=help_text,
    )
