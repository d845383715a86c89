"""ACM0012's inputs, and the combinations that it forbids."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.acm0012.inputs.abnormal import ABNORMAL_EVENTS, ABNORMAL_GAS
from calculations.methodologies.acm0012.inputs.flaring import FACILITY_FLARE, FLARE
from calculations.methodologies.acm0012.inputs.project_emissions import (
    AUXILIARY_FUELS,
    GAS_CLEANING,
)
from calculations.methodologies.acm0012.inputs.recipients import (
    COGENERATION_BASELINE,
    GENERATOR,
    RECIPIENTS,
)
from calculations.methodologies.acm0012.inputs.streams import WASTE_STREAMS
from calculations.methodologies.acm0012.inputs.waste_energy import (
    CAP,
    ONE_STREAM,
    WASTE_FRACTION,
    WASTE_USED,
    is_from_new_facility,
    needs_method_2,
)
from calculations.methodologies.base import facilities
from calculations.problems import Problem


def _check_scenario(project: Values) -> Iterator[Problem]:
    recipients = project.entries("recipients")
    has_power = any(recipient.has("EG") for recipient in recipients)
    has_heat = any(recipient.has("HG") for recipient in recipients)
    if project.text("scenario") == "2" and not (has_power and has_heat):
        message = "Scenario 2 is only for projects that supply both electricity and heat."
        remedy = "Choose scenario 1, or add the missing electricity or heat to a recipient."
        yield project.problem("scenario", message, remedy)
    if project.text("waste_energy") == "pressure" and has_heat:
        message = "Waste pressure earns credit only for electricity, under scenario 1."
        yield project.problem("waste_energy", message, "Remove the recipients' heat.")


def _check_caps(project: Values) -> Iterator[Problem]:
    for stream in project.entries("waste_streams") or [project]:
        cap = stream.group("cap")
        if cap.text("method") == "history" and needs_method_2(stream):
            message = "ACM0012 requires method 2 for a new facility and for waste pressure."
            yield cap.problem("method", message, "Choose method 2, which uses production.")
        is_short = cap.has("Q_BL_product") and len(cap.get("Q_BL_product", list)) < 3
        if is_short and not is_from_new_facility(stream):
            message = "An existing facility's production is the mean of three years."
            remedy = "Enter the production of all three years, or mark the facility as new."
            yield cap.problem("Q_BL_product", message, remedy)


def _check_new_streams(project: Values) -> Iterator[Problem]:
    streams = project.entries("waste_streams")
    if streams and is_from_new_facility(project) and not any(map(is_from_new_facility, streams)):
        message = "The project has a new facility, but no waste stream comes from one."
        yield project.problem("waste_streams", message, "Mark the new facility's stream as new.")


def _check_flares(project: Values) -> Iterator[Problem]:
    sites = project.entries("facilities")
    if project.has("flare") and any(site.has("flare") for site in sites):
        message = "The project and a facility both claim a flare, so gas would count twice."
        remedy = "Keep either the project's flare or the facilities' flares, and remove the other."
        yield project.problem("flare", message, remedy)
    for owner in filter(is_from_new_facility, [project, *sites, *project.entries("waste_streams")]):
        if owner.has("flare") and owner.group("flare").text("method") != "no_history":
            message = (
                "A new facility has no records of flaring, so its gas earns no flaring credit."
            )
            remedy = "Remove the flare, or enter it under an existing facility."
            yield owner.problem("flare", message, remedy)


def _check_fuels(project: Values) -> Iterator[Problem]:
    is_cofired = project.has("f_wg") and project.group("f_wg").text("method") == "fuel_shares"
    if is_cofired and not project.has("auxiliary_fuels"):
        message = (
            "Equation (1d) shares the energy between waste gas and other fuels, but no auxiliary "
            "fuel is listed."
        )
        remedy = "Add the auxiliary fuels, or choose “Only waste energy is used”."
        yield project.problem("auxiliary_fuels", message, remedy)


INPUTS = f.Group(
    "inputs",
    "ACM0012",
    (
        f.Choice(
            "scenario",
            "Baseline scenario",
            {
                "1": "1: power from the grid or a captive plant, heat from boilers",
                "2": "2: power and heat from one fossil-fuelled cogeneration plant",
            },
            help="Where the recipients' energy would have come from without the project.",
        ),
        f.Choice(
            "waste_energy",
            "Waste energy used",
            {"gas": "Waste gas", "heat": "Waste heat", "pressure": "Waste pressure"},
            assumed="gas",
            help="Only waste gas can earn credit for flaring. Waste pressure earns credit only "
            "for electricity.",
        ),
        replace(WASTE_USED, when=ONE_STREAM),
        f.declaring(f.Effect.EARNS, WASTE_FRACTION),
        replace(CAP, when=ONE_STREAM),
        WASTE_STREAMS,
        COGENERATION_BASELINE,
        facilities(
            f.Flag(
                "new",
                "This facility is a new source of waste energy",
                help="Tick this if the facility was not yet in commercial production when the "
                "project was submitted for validation.",
            ),
            f.declaring(f.Effect.EARNS, FACILITY_FLARE),
        ),
        f.declaring(f.Effect.EARNS, RECIPIENTS),
        f.declaring(f.Effect.EARNS, GENERATOR),
        replace(FLARE, when=FLARE.when + ONE_STREAM),
        f.Flag(
            "cap_flaring",
            "Stricter option: apply f_cap to the flaring credit",
            help="ACM0012 doesn't require this option. It lowers the claim in a year when the "
            "waste gas used is above the cap.",
            when=f.when("waste_energy", "gas"),
        ),
        f.declaring(f.Effect.EMITS, AUXILIARY_FUELS),
        f.declaring(f.Effect.EMITS, GAS_CLEANING),
        ABNORMAL_EVENTS,
        replace(ABNORMAL_GAS, when=ONE_STREAM),
    ),
    checks=(_check_scenario, _check_caps, _check_new_streams, _check_flares, _check_fuels),
)
