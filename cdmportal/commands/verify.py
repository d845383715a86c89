import hashlib
from argparse import ArgumentParser, Namespace
from pathlib import Path

from reports.package.verify import verify_package

DIFFERS = 1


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
    if verdict.differences:
        lines.append("FAILED: the package doesn't agree with its hashes or its recalculation.")
    else:
        lines.append(f"OK: all {verdict.file_count} hashes and the recalculation agree.")
    # A package's text must not be able to steer the terminal that shows this verdict.
    print(*("".join(c if c.isprintable() else " " for c in line) for line in lines), sep="\n")
    return DIFFERS if verdict.differences else 0
