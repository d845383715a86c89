"""Each loss of an outlook in words, with the page on which it is mended."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.equations import Span
from calculations.problems import Problem
from projects.inputs.problem_links import ProblemLinker
from projects.plant.models import Meter
from projects.project.models import Project
from reports.outlook.shapes import Loss


@dataclass(frozen=True)
class Remedy:
    loss: Loss
    days: Span | None
    title: str
    advice: str
    url: str
    action: str


def remedies_for(project: Project, losses: list[Loss]) -> list[Remedy]:
    linker = ProblemLinker(project)
    meters = {meter.name: meter for meter in Meter.objects.filter(project=project)}
    remedies = []
    for loss in losses:
        path = tuple(loss["path"])
        edges = (loss["span"][0], loss["span"][1]) if loss["span"] else None
        url, action = linker.link(path, edges)
        if loss["kind"] == "untreated_gap":
            (linked,) = linker.explain([Problem("", "", "", path, span=edges)])
            url, action = linked.url, linked.action
        elif loss["kind"] == "late_calibration":
            meter = meters.get(loss["name"])
            url = meter.get_absolute_url() if meter else reverse("meters", args=[project.pk])
            action = _("Record a calibration")
        elif loss["kind"] == "cap":
            # AM0048's caps are its recipients' capacities. The others' are parameters.
            keys = {field.key for field in project.methodology.inputs.fields}
            url = reverse(
                "parameters" if keys & {"cap", "P_nameplate"} else "plant", args=[project.pk]
            )
            action = _("Check the caps' inputs")
        days = Span(*edges, project.timezone) if edges else None
        remedies.append(Remedy(loss, days, *_words(loss["kind"]), url, action))
    return remedies


def _words(kind: str) -> tuple[str, str]:
    """The kind's title, and what its tonnes are compared with and what can be done."""
    return {
        "cap": (
            _("Caps"),
            _(
                "Compared with no cap. A cap is the methodology's rule, so only a wrong input or "
                "reading can be mended. Lower output in the rest of its year leaves more room."
            ),
        ),
        "untreated_gap": (
            _("Gap with no treatment"),
            _(
                "Counted conservatively here, and compared with the series' mean. The period "
                "can't be calculated until you load the readings or treat the gap."
            ),
        ),
        "gap": (
            _("Gap, treated conservatively"),
            _(
                "Compared with the series' mean. The missing readings, a check meter or a value "
                "with evidence would take the treatment's place."
            ),
        ),
        "exclusion": (
            _("Excluded time"),
            _("Compared with no exclusion. A correction with evidence would take its place."),
        ),
        "late_calibration": (
            _("Late calibration"),
            _(
                "Compared with the readings as read. The lapse ends when the meter is calibrated. "
                "Its days come back only with a calibration that was made in time."
            ),
        ),
    }[kind]
