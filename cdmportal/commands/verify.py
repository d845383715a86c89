import hashlib
from argparse import ArgumentParser, Namespace
from pathlib import Path

from cdmportal.commands import verdicts
from cdmportal.commands.verdicts import AGREES, DIFFERS
from reports.documents.package.earlier_run import correction_notice
from reports.documents.package.verify import Verdict, verify_package

# The package is intact, but a corrected engine gives another figure or refuses its case.
ENGINE_CHANGED = 3


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("package", type=Path, help="the verification package, as a zip file")
    verdicts.add_signer_argument(parser)


def run(options: Namespace) -> int:
    verdict = verify_package(options.package)
    with options.package.open("rb") as file:
        lines = [f"Package SHA-256: {hashlib.file_digest(file, 'sha256').hexdigest()}"]
    if not verdict.has_broken_seal:
        lines += verdicts.seal_lines(verdict.signer, options.signer, "package")
    if result := verdict.recalculated:
        lines.append(f"Recalculated: {result.methodology}, {result.span}")
        lines.append(f"Claim: {result.claim.value:,.0f} t")
    lines += [f"Note: {note}" for note in verdict.notes]
    lines += [f"Differs: {difference}" for difference in verdict.differences]
    # If the package was altered, a different figure says nothing about the engine.
    heading = "Also differs" if verdict.differences else "Engine change"
    lines += [f"{heading}: {change}" for change in verdict.engine_changes]
    status, conclusion = _conclude(verdict, options.signer)
    verdicts.print_lines([*lines, conclusion])
    return status


def _conclude(verdict: Verdict, expected_signer: str | None) -> tuple[int, str]:
    if verdict.differences:
        return DIFFERS, "FAILED: the package doesn't agree with its hashes or its recalculation."
    if failure := verdicts.wrong_signer(verdict.signer, expected_signer, "package"):
        return DIFFERS, failure
    if verdict.engine_changes:
        notice = correction_notice(verdict.engine_version, is_refused=verdict.recalculated is None)
        return ENGINE_CHANGED, f"NOT CONFIRMED: {notice}"
    conclusion = f"OK: all {verdict.file_count} hashes and the recalculation agree."
    return AGREES, conclusion if verdict.signer else f"{conclusion} But the package is NOT SEALED."
