import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from calculations.cases.files import FolderFiles
from calculations.grid_factors import calculate_grid_factor, default_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("units", type=Path, help="the list of power units")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument("--year", type=int, help="the year of data to use (default: the latest)")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="an option of a grid factor, such as om_method=average; KEY= removes the option",
    )


def run(options: Namespace) -> int:
    units: Path = options.units
    inputs = default_options(units.name)
    for setting in options.set:
        key, _, value = setting.partition("=")
        inputs[key] = value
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
