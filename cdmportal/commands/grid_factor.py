import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from calculations.cases.files import FolderFiles
from calculations.grid_factors import calculate_grid_factor, default_options
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, replaced
from calculations.problems import InputError, Problem
from calculations.tools.grid import GRID_FACTOR

_LISTS = {field.key for field in GRID_FACTOR.fields if isinstance(field, f.NumberList)}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("units", type=Path, help="the list of power units")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument("--year", type=int, help="the year of data to use (default: the latest)")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="an option of a grid factor, such as om_method=average or columns.unit=Plant; "
        "a list is separated by commas; KEY= removes the option",
    )


def _inputs(file_name: str, settings: list[str]) -> dict[str, Any]:
    """The default options with the settings. A default that a setting rules out is dropped."""
    defaults = default_options(file_name)
    inputs = defaults
    for setting in settings:
        key, equals, text = setting.partition("=")
        if not equals:
            message = f"“{setting}” has no value."
            raise InputError(Problem("--set", message, "Write KEY=VALUE, or KEY= to remove it."))
        value = text.strip("[]").split(",") if key in _LISTS and text else text
        inputs = replaced(inputs, tuple(key.split(".")), value)
    unset = defaults.keys() - {setting.partition("=")[0] for setting in settings}
    scope = Scope(GRID_FACTOR, inputs)
    ruled_out = {key for key in unset if scope.unmet(scope.field(key))}
    return {key: value for key, value in inputs.items() if key not in ruled_out}


def run(options: Namespace) -> int:
    units: Path = options.units
    inputs = _inputs(units.name, options.set)
    result = calculate_grid_factor(units.stem, inputs, FolderFiles(units.parent), options.year)
    margins = {name: node.value for name, node in result.totals.items()}
    if options.json:
        warnings = [remark.text for remark in result.remarks if remark.level != "note"]
        remarks = [remark.summary() for remark in result.remarks]
        print(json.dumps(margins | {"warnings": warnings, "remarks": remarks}, indent=2))
    else:
        for name, value in margins.items():
            print(f"{name}  {value:.6f} tCO2/MWh")
        for remark in result.remarks:
            print(f"{remark.level.capitalize()}: {remark.text}")
    return 0
