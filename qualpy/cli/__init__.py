"""The `qualpy` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

from qualpy.cli.entry import main

__all__ = ["main"]
