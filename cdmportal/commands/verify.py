import hashlib
from argparse import ArgumentParser, Namespace
from pathlib import Path

from reports.documents.package.earlier_run import correction_notice
from reports.documents.package.verify import Verdict, verify_package

AGREES = 0
DIFFERS = 1
# The package is intact, but a corrected engine gives another figure or refuses its case.
ENGINE_CHANGED = 3


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("package", type=Path, help="the verification package, as a zip file")


def run(options: Namespace) -> int:
    verdict = verify_package(options.package)
    with options.package.open("rb") as file:
        lines = [f"Package SHA-256: {hashlib.file_digest(file, 'sha256').hexdigest()}"]
    if result := verdict.recalculated:
        lines.append(f"Recalculated: {result.methodology}, {result.span}")
        lines.append(f"Claim: {result.claim.value:,.0f} t")
    lines += [f"Note: {note}" for note in verdict.notes]
    lines += [f"Differs: {difference}" for difference in verdict.differences]
    # If the package was altered, a different figure says nothing about the engine.
    heading = "Also differs" if verdict.differences else "Engine change"
    lines += [f"{heading}: {change}" for change in verdict.engine_changes]
    status, conclusion = _conclude(verdict)
    for line in [*lines, conclusion]:
        # A package's text must not be able to steer the terminal that shows this verdict.
        print("".join(character if character.isprintable() else " " for character in line))
    return status


def _conclude(verdict: Verdict) -> tuple[int, str]:
    if verdict.differences:
        return DIFFERS, "FAILED: the package doesn't agree with its hashes or its recalculation."
    if verdict.engine_changes:
        notice = correction_notice(verdict.engine_version, is_refused=verdict.recalculated is None)
        return ENGINE_CHANGED, f"NOT CONFIRMED: {notice}"
    return AGREES, f"OK: all {verdict.file_count} hashes and the recalculation agree."
