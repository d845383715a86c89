from argparse import ArgumentParser, Namespace
from pathlib import Path

from calculations.problems import BadValue, InputError, Problem
from cdmportal.commands import verdicts
from reports.seals.pdf import check_pdf_seal


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("report", type=Path, help="the final report of a DOE, as a PDF")
    verdicts.add_signer_argument(parser)


def run(options: Namespace) -> int:
    data = verdicts.read_file(options.report)
    if not data.startswith(b"%PDF-"):
        remedy = "Choose the report's PDF. A Word copy has no seal."
        raise InputError(Problem(str(options.report), "The file isn't a PDF.", remedy))
    try:
        signer = check_pdf_seal(data)
    except BadValue as fault:
        verdicts.print_lines([f"FAILED: {fault.message} {fault.remedy}"])
        return verdicts.DIFFERS
    failure = verdicts.wrong_signer(signer, options.signer, "report")
    if signer is None:
        failure = "FAILED: there is no seal to check."
    conclusion = failure or "OK: the report is unchanged since it was sealed."
    verdicts.print_lines([*verdicts.seal_lines(signer, options.signer, "report"), conclusion])
    return verdicts.DIFFERS if failure else verdicts.AGREES
