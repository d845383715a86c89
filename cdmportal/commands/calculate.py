import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from calculations.cases.case import load_case
from calculations.engine import calculate
from calculations.results.result import FIGURES, Result


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, help="case.yaml, or the folder that holds it")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(options: Namespace) -> int:
    path = options.case / "case.yaml" if options.case.is_dir() else options.case
    result = calculate(load_case(path))
    print(json.dumps(result.summary(), indent=2) if options.json else _as_table(result))
    return 0


def _as_table(result: Result) -> str:
    rows = [(str(vintage.year), vintage.figures) for vintage in result.vintages]
    lines = [result.title, f"{result.methodology}, {result.span}", ""]
    lines.append(f"{'tCO2e':8}" + "".join(f"{name:>16}" for name in FIGURES))
    for name, figures in (*rows, ("Total", result.totals)):
        lines.append(f"{name:8}" + "".join(f"{figures[key].value:16,.1f}" for key in FIGURES))
    lines += ["", f"Claim: {result.claim.value:,.0f} t"]
    lines += [f"{remark.level.capitalize()}: {remark.text}" for remark in result.remarks]
    return "\n".join(lines).lstrip()
