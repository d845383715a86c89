"""Each monitored parameter's measurement and QA/QC text. Later periods reuse an earlier text."""

from dataclasses import dataclass

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.inputs import fields as f
from calculations.inputs.conditions import leaves
from calculations.inputs.places import place_words
from calculations.problems import KeyPath
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.common.errors import input_error
from projects.inputs.monitored import monitored_in
from projects.inputs.stored import top_scope
from projects.periods.models import Period
from projects.project.models import Project
from reports.documents.content import ParameterProcedures
from reports.documents.models import ParameterText
from reports.documents.narrative import require_open

MAX_CHARACTERS = 2_000


@dataclass(frozen=True)
class MonitoredParameter:
    parameter: str
    name: str
    paths: list[KeyPath]
    measurement: str
    quality: str
    # 0 if the period has no text of its own.
    version: int
    carried_from: Period | None


def _monitored(project: Project) -> dict[str, tuple[str, list[KeyPath]]]:
    """Each series, and each stated value that could be logged, with its name and its inputs."""
    named = {
        f"series:{key}": (monitored.name, monitored.paths)
        for key, monitored in monitored_in(project, with_wholes=True).items()
        if not monitored.is_cross_check
    }
    for leaf in leaves(top_scope(project)):
        forms = leaf.raw if isinstance(leaf.raw, dict) else {}
        if not isinstance(leaf.field, f.Number) or "series" in forms:
            continue
        if leaf.field.takes_series or "by_year" in forms:
            name = " › ".join(place_words(project.methodology.inputs, leaf.path[1:]))
            named["input:" + ".".join(leaf.path[1:])] = (name, [leaf.path])
    return named


def parameters_in(period: Period) -> dict[str, MonitoredParameter]:
    """The design is period 0, so its texts carry over to the first monitoring period."""
    so_far = ParameterText.objects.filter(
        period__project=period.project_id, period__number__lte=period.number
    )
    latest = {
        text.parameter: text for text in so_far.select_related("period").order_by("period__number")
    }
    parameters = {}
    for key, (name, paths) in _monitored(period.project).items():
        text = latest.get(key) or ParameterText(period=period, version=0)
        is_own = text.period_id == period.pk
        parameters[key] = MonitoredParameter(
            parameter=key,
            name=name,
            paths=paths,
            measurement=text.measurement,
            quality=text.quality,
            version=text.version if is_own else 0,
            carried_from=None if is_own else text.period,
        )
    return parameters


def frozen_texts(period: Period) -> list[ParameterProcedures]:
    return [
        {
            "name": parameter.name,
            "paths": [".".join(path[1:]) for path in parameter.paths],
            "measurement": parameter.measurement,
            "quality": parameter.quality,
        }
        for parameter in parameters_in(period).values()
    ]


def write_parameter_text(
    actor: User,
    period: Period,
    parameter: str,
    measurement: str,
    quality: str,
    *,
    version: int | None = None,
) -> None:
    texts = {"measurement": measurement, "quality": quality}
    texts = {field: text.replace("\r\n", "\n").strip() for field, text in texts.items()}
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.periods_and_design(), pk=period.pk)
        require_open(period)
        monitored = _monitored(access.project)
        if parameter not in monitored:
            message = _("The project monitors no such parameter.")
            raise input_error(parameter, message, _("Choose a listed parameter."), "parameter")
        for field, text in texts.items():
            if len(text) > MAX_CHARACTERS:
                most = f"{MAX_CHARACTERS:,}"
                message = _("The text is over %(most)s characters.") % {"most": most}
                remedy = _("Shorten the text, and attach the details as evidence.")
                raise input_error(monitored[parameter][0], message, remedy, field)
        own = period.parameter_texts.filter(parameter=parameter).first()
        target = own or ParameterText(period=period, parameter=parameter)
        action = "Wrote a parameter's procedures"
        apply_edit(actor, access.project, target, texts, version=version, action=action)
