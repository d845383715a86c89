from argparse import ArgumentParser, Namespace

from cdmportal.operations.processes import BEAT, replace_process_with


def add_arguments(parser: ArgumentParser) -> None:
    """The scheduler has no options. Its settings come from the environment."""


def run(options: Namespace) -> int:
    replace_process_with(BEAT)
