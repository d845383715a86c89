import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from calculations.cases.case import load_case
from calculations.engine import calculate
from calculations.problems import InputError, Problem
from calculations.programmes.claim_split import part_label
from calculations.results.result import FIGURES, Result
from reports.documents.content import BuiltDocument, Material


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, help="case.yaml, or the folder that holds it")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument("--pdf", type=Path, metavar="FILE", help="write the monitoring report")
    parser.add_argument(
        "--docx", type=Path, metavar="FILE", help="write the monitoring report as a Word file"
    )
    parser.add_argument("--xlsx", type=Path, metavar="FILE", help="write the workbook")
    parser.add_argument(
        "--package", type=Path, metavar="FILE", help="write the verification package"
    )


def run(options: Namespace) -> int:
    path = options.case / "case.yaml" if options.case.is_dir() else options.case
    case = load_case(path)
    result = calculate(case)
    requested = {
        "report": options.pdf,
        "word": options.docx,
        "workbook": options.xlsx,
        "package": options.package,
    }
    paths = {kind: target for kind, target in requested.items() if target}
    if paths:
        _check_paths(paths, [path, *(path.parent / name for name in case.document["sha256"])])
        _write_documents(Material(result, case.document, case.files, {}), paths)
    print(json.dumps(result.summary(), indent=2) if options.json else _as_table(result))
    return 0


def _check_paths(paths: dict[str, Path], inputs: list[Path]) -> None:
    taken = {path.resolve() for path in inputs}
    for path in paths.values():
        if path.resolve() in taken:
            message = "This document would overwrite a file of the case, or another document."
            raise InputError(Problem(str(path), message, "Choose another file name."))
        taken.add(path.resolve())


def _build(material: Material, paths: dict[str, Path]) -> dict[str, BuiltDocument]:
    # Imported here, so that a plain calculation loads neither Django nor WeasyPrint.
    if paths.keys() == {"workbook"}:
        from reports.workbook import build_workbook

        return {"workbook": BuiltDocument(build_workbook(material.result))}
    from reports.documents.build import build_documents, build_report_alone

    if paths.keys() <= {"report", "word"}:
        built = {"report": build_report_alone(material)}
    else:
        built = build_documents(material)
    if "word" in paths:
        from reports.documents.word.build import build_word

        built["word"] = BuiltDocument(build_word(built["report"].html, built["report"].data))
    return built


def _write_documents(material: Material, paths: dict[str, Path]) -> None:
    built = _build(material, paths)
    for note in dict.fromkeys(note for document in built.values() for note in document.notes):
        print(f"Warning: {note}", file=sys.stderr)
    for kind in paths.keys() & built.keys():
        try:
            paths[kind].write_bytes(built[kind].data)
        except OSError as error:
            message = f"The file can't be written: {error.strerror}."
            remedy = "Choose a folder that exists and that you may write to."
            raise InputError(Problem(str(paths[kind]), message, remedy)) from None
    if "workbook" in paths.keys() - built.keys():
        message = "The workbook is too large, so only the other documents were written."
        raise InputError(Problem(str(paths["workbook"]), message, "Leave out --xlsx."))


def _as_table(result: Result) -> str:
    rows = [(str(vintage.year), vintage.figures) for vintage in result.vintages]
    lines = [result.title, f"{result.methodology}, {result.span}", ""]
    lines.append(f"{'tCO2e':8}" + "".join(f"{name:>16}" for name in FIGURES))
    for name, figures in (*rows, ("Total", result.totals)):
        lines.append(f"{name:8}" + "".join(f"{figures[key].value:16,.1f}" for key in FIGURES))
    lines += ["", f"Claim: {result.claim.value:,.0f} t"]
    lines += [
        f"  {part_label(part)}: {tonnes:,} {result.rules.unit}s under {result.rules}"
        for part, tonnes in result.claim_parts.items()
        if result.programme
    ]
    lines += [f"{remark.level.capitalize()}: {remark.text}" for remark in result.remarks]
    return "\n".join(lines).lstrip()
