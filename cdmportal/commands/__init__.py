"""Each module is a command: `add_arguments(parser)` and `run(options) -> exit status`."""
