"""`cdmportal inspect FILE`: says how a meter file would be read."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from calculations.cases.files import FolderFiles
from calculations.problems import BadValue, InputError, Problem
from calculations.tables import Proposal, ProposedColumn, TableFile, propose
from calculations.tables.proposal_report import proposal_report


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a CSV, xlsx, xls or ods file of readings")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="answer a question with a key of the table, such as date_order=day-first",
    )


def run(options: Namespace) -> int:
    path: Path = options.file
    try:
        data = FolderFiles(path.parent).read(path.name)
    except BadValue as fault:
        raise InputError(Problem(str(path), fault.message, fault.remedy)) from None
    proposal = propose(TableFile(data, path.name), dict(map(_answer, options.set)))
    if proposal.table is None and not proposal.questions:
        raise InputError(*proposal.problems)
    report = proposal_report(proposal, path.name)
    if options.json:
        print(json.dumps(report, indent=2, ensure_ascii=False))
    else:
        print(*_lines(proposal, report), sep="\n")
    return 0


def _answer(setting: str) -> tuple[str, object]:
    key, _, text = setting.partition("=")
    if not text.startswith(("{", "[")):
        return key, text
    try:
        return key, yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError:
        remedy = "Write the value as in a case file, such as where={Kind: Power}."
        raise InputError(Problem(f"--set {key}", f"“{text}” can't be read.", remedy)) from None


def _lines(proposal: Proposal, report: dict[str, Any]) -> Iterator[str]:
    yield f"Table: {_as_yaml(report['table'])}"
    if report["start"]:
        yield f"The readings run from {report['start']} to {report['end']}."
    yield from map(_column_line, proposal.columns)
    for question in proposal.questions:
        yield f"Question: {question.text}"
        for answer in question.answers:
            yield f"  {_as_yaml({question.key: answer.value})[1:-1]}  ({answer.label})"
    for level, key in (("Problem", "problems"), ("Warning", "warnings"), ("Note", "notes")):
        yield from (f"{level}: {text}" for text in report[key])


def _column_line(column: ProposedColumn) -> str:
    name = f"“{column.column}”" + (f" where {_as_yaml(column.where)}" if column.where else "")
    if column.total is None:
        return f"Column {name}: the total is not known yet."
    total = f"{column.total:,.12g} {column.total_unit or '(no known unit is stated)'}"
    unit = f" in {column.unit}" if column.is_rate else ""
    return f"Column {name}: {column.reading_count:,} readings{unit}, total {total}"


def _as_yaml(value: object) -> str:
    text = yaml.safe_dump(
        value, default_flow_style=True, sort_keys=False, allow_unicode=True, width=10_000
    )
    return text.strip()
