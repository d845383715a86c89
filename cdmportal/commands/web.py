import os
from argparse import ArgumentParser, Namespace

from cdmportal.operations.processes import migrate, replace_process_with, web_command


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--bind",
        default=os.environ.get("CDMPORTAL_BIND", "127.0.0.1:8000"),
        help="the address and port to listen on (CDMPORTAL_BIND, or 127.0.0.1:8000)",
    )


def run(options: Namespace) -> int:
    migrate()
    replace_process_with(web_command(options.bind))
