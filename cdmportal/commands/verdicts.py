"""What the commands that check a package, a report or a log have in common."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterable
from pathlib import Path

from calculations.problems import BadValue, InputError, Problem
from reports.seals.keys import Signer, read_fingerprint

AGREES = 0
DIFFERS = 1


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        message = f"The file can't be read: {error.strerror}."
        raise InputError(Problem(str(path), message, "Check the file's path.")) from None


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        # A checked file's text must not be able to steer the terminal that shows the verdict.
        print("".join(character if character.isprintable() else " " for character in line))


def add_signer_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--signer",
        type=_fingerprint,
        metavar="FINGERPRINT",
        help="fail unless the key with this fingerprint sealed the file",
    )


def _fingerprint(text: str) -> str:
    try:
        return read_fingerprint(text)
    except BadValue as fault:
        raise ArgumentTypeError(f"{fault.message} {fault.remedy}") from None


def seal_lines(signer: Signer | None, expected: str | None, kind: str) -> list[str]:
    if signer is None:
        return [
            f"WARNING: NOT SEALED. Nobody has sealed this {kind}, so anyone could have made it, "
            "from any inputs."
        ]
    lines = [f"Seal fingerprint: {signer.fingerprint}", f"Sealed by: {signer.name}"]
    if expected is None:
        lines.append(
            "Note: Anyone can seal under any name. Compare the fingerprint with the one on the "
            "portal's Seal page, or pass that one with --signer."
        )
    return lines


def wrong_signer(signer: Signer | None, expected: str | None, kind: str) -> str:
    """The conclusion to print if --signer named a key that didn't seal the file."""
    if expected is None or (signer and signer.fingerprint == expected):
        return ""
    return f"FAILED: the signer {expected} didn't seal this {kind}."
