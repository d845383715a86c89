"""A net import is deducted, whatever limits the credit."""

from calculations.equations import Node, Ruling, minimum
from calculations.metering.missing_rows import touching
from calculations.metering.running_time import without
from calculations.methodologies.acm0012.rulings import NET_IMPORT
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


def with_whole_import(credited: Node, displaced: Node) -> tuple[Node, Ruling | None]:
    """A factor below 1 would shrink a negative sum, and so raise the reductions."""
    if displaced.value >= 0:
        return credited, None
    return minimum(credited, displaced), NET_IMPORT


def supplying(project: Section, normal: Section) -> Section:
    """The project as its recipients' energy is read: what earns credit, and every import."""
    abnormal_time = without(project.counted, normal.counted)
    if not abnormal_time:
        return normal.earning()
    for recipient in each_credited(project, "recipients"):
        if recipient.has("EG"):
            EG = recipient.readings_in_use("EG", recipient.span, in_use=())
            if (touching(EG.rows, abnormal_time) & (EG.values < 0)).any():
                # Time that is left out keeps its negative rows. Time that isn't counted doesn't.
                return project.leaving_out(abnormal_time).earning()
    return normal.earning()
