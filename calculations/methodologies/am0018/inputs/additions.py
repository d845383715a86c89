"""Steps 9 and 10: the electricity, steam and fuel that the project adds."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.methodologies.am0018.inputs.shifts import OUTPUT
from calculations.problems import Problem
from calculations.tools.project_electricity import (
    ELECTRICITY_SUPPLY,
    IS_METERED,
    RATED_CAPACITY,
    check_supply,
)
from calculations.tools.project_fuel import project_fuel


def _check_use(electricity: Values) -> Iterator[Problem]:
    if not any(map(electricity.has, ("EC_PJ", "turbine", "rated_capacity"))):
        message = "Neither additional electricity nor a turbine's generation is given."
        remedy = "Add one of the two, or remove the section “Additional electricity”."
        yield electricity.problem("EC_PJ", message, remedy)


_TURBINE = f.Group(
    "turbine",
    "Generation lost at the turbine",
    (
        f.Number(
            "EG_Tur_BL",
            "Turbine's generation in the year before the project",
            "EG_Tur,BL",
            kinds.ELECTRICITY,
            help="The twelve months' total from the generator's meter.",
        ),
        f.Number(
            "P_act_BL",
            "Output in the year before the project",
            "P_act,BL",
            OUTPUT.above_zero(),
            help="For the same twelve months, and the product that the steam ratio is for.",
        ),
        f.Number(
            "EG_Tur_PR",
            "Turbine's generation in the project",
            "EG_Tur,PR",
            kinds.ELECTRICITY,
            f.Role.AMOUNT,
            frequency="Daily",
            effect=f.Effect.EARNS,
            help="From the generator's meter. A shortfall counts as electricity used.",
        ),
    ),
    required=False,
    help="Fill this in if the steam passes through a turbine that generates electricity.",
    when=IS_METERED,
)
ADDITIONS = (
    f.Group(
        "additional_electricity",
        "Additional electricity",
        (
            RATED_CAPACITY,
            f.Number(
                "EC_PJ",
                "Additional electricity used",
                "EC_PJ",
                kinds.ELECTRICITY,
                f.Role.AMOUNT,
                required=False,
                help="The electricity used by the project's pumps, drives and other equipment.",
                frequency="Each shift or batch",
                effect=f.Effect.EMITS,
                when=IS_METERED,
            ),
            _TURBINE,
            *ELECTRICITY_SUPPLY,
        ),
        required=False,
        checks=(_check_use, check_supply),
        help="Tick this if the project uses more power, or a turbine now generates less.",
    ),
    f.Number(
        "additional_steam",
        "Additional steam used",
        "S_add",
        kinds.MASS,
        f.Role.AMOUNT,
        required=False,
        help="Only steam that the process's own meter doesn't already count.",
        frequency="Each shift or batch",
        effect=f.Effect.EMITS,
    ),
    f.Collection(
        "additional_fuels",
        "Additional fuels",
        project_fuel(),
        required=False,
        help="Fossil fuel that the project burns outside the boiler.",
    ),
)
