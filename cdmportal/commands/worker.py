from argparse import ArgumentParser, Namespace

from cdmportal.operations.processes import WORKER, become


def add_arguments(parser: ArgumentParser) -> None:
    """The worker has no options. Its settings come from the environment."""


def run(options: Namespace) -> int:
    become(WORKER)
