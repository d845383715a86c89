from argparse import ArgumentParser, Namespace

from cdmportal.operations.processes import WORKER, replace_process_with


def add_arguments(parser: ArgumentParser) -> None:
    """The worker has no options. Its settings come from the environment."""


def run(options: Namespace) -> int:
    replace_process_with(WORKER)
