from argparse import ArgumentParser, Namespace
from pathlib import Path

from cdmportal.commands import verdicts
from projects.audit.exported import check_exported_log


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("log", type=Path, help="a whole log, exported as CSV")
    parser.add_argument(
        "--hash",
        help="fail unless an entry has this hash, such as the one that the log's page shows",
    )


def run(options: Namespace) -> int:
    log = check_exported_log(verdicts.read_file(options.log), str(options.log))
    if log.fault:
        verdicts.print_lines([f"FAILED: {log.fault}"])
        return verdicts.DIFFERS
    count = len(log.hashes)
    lines = [f"Log: {log.chain}", f"Last entry: {count}, with the hash {log.hashes[-1]}"]
    if options.hash is None:
        lines.append(
            "Note: A log that was cut short, or rewritten as a whole, agrees with itself. "
            "Compare the last hash with the one on the log's page, or pass that one with --hash."
        )
    elif (expected := options.hash.strip().lower()) in log.hashes:
        lines.append(
            f"The hash that you gave vouches for entries 1 to {log.hashes.index(expected) + 1}."
        )
    else:
        lines.append(
            "FAILED: no entry has the hash that you gave. The log was cut short or rewritten."
        )
        verdicts.print_lines(lines)
        return verdicts.DIFFERS
    verdicts.print_lines([*lines, f"OK: all {count:,} entries agree with their hashes."])
    return verdicts.AGREES
